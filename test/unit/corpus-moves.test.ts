import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pointOf } from '../../railml/position/position.ts';
import { routeBetween } from '../../railml/position/walk.ts';
import { Refusal } from '../../railml/refusal.ts';
import { open } from '../support/desk.ts';
import { corpus, hasCorpus } from '../support/files.ts';
import { locationsIn } from '../support/locations.ts';

/** The refusals that are right. A railML 2 group is only a list of balises, so it has no mileage to type. */
const AGREED = /^Mileage is worked out from other values, so it cannot be set\. Use Move/;

/** A small mismatch of km and length is spread, so 2 m of the one can be a little more of the other. */
const expectTwoMetres = (change, what) => expect(Math.abs(Math.abs(change) - 2), what).toBeLessThan(0.1);

function attributeOf(xml, tag, id, name) {
  const element = new RegExp(`<(?:\\w+:)?${tag}\\s[^>]*\\bid="${id}"[^>]*>`).exec(xml)?.[0];
  return new RegExp(`\\s${name}="([^"]*)"`).exec(element ?? '')?.[1];
}

/** Compares the figures in the two files. Returns how many it could judge without knowing the topology. */
function expectFormsMoved(id, xml, before = [], after = []) {
  const changes = before.flatMap((was, index) => {
    const is = after[index];
    const metresPerUnit = /^km$/i.test(attributeOf(xml, 'linearPositioningSystem', was.system, 'units')) ? 1000 : 1;
    const length = Number(attributeOf(xml, 'netElement', was.element, 'length'));
    const along = was.element === is.element ? [is.pos - was.pos, (is.share - was.share) * length] : [];
    return [(is.measure - was.measure) * metresPerUnit, ...along].filter((change) => !Number.isNaN(change));
  });
  for (const change of changes) expectTwoMetres(change, id);
  return changes.length;
}

/** Reads the asset's own XML only, as the whole file takes too long. In railML 2 its track is written around it. */
function locationsNow(desk, key) {
  const { xml, values } = desk.call('detail', { key });
  return locationsIn(values.netElementRef ? xml[0].now : `<track id="${values.track}">${xml[0].now}</track>`);
}

function locatedAssets(desk) {
  const rowsOf = (kind) =>
    desk.call('rows', { query: { kind, search: '', filters: [], sort: null }, offset: 0, limit: 1000 }).rows;
  return ['balises', 'balise-groups', 'signals']
    .flatMap(rowsOf)
    .filter(({ values }) => (values.mileage ?? values.pos ?? values.intrinsicCoord ?? null) !== null);
}

describe.skipIf(!hasCorpus)('the corpus (skipped where it is absent)', () => {
  test('every located asset goes 2 m and back, by the action and by the field', { timeout: 300_000 }, async () => {
    const tally = { tried: 0, refused: 0, figures: 0 };
    for (const { path } of corpus()) {
      const desk = await open(readFileSync(path));
      const assets = locatedAssets(desk);
      const xml = desk.text();
      const imported = assets.length > 0 && locationsIn(xml);
      for (const { key, values } of assets) {
        const field = ['mileage', 'pos'].find((each) => (values[each] ?? null) !== null);
        const pointNow = () => desk.read((model) => pointOf(model.asset(key)));
        const start = pointNow();
        const [byAction, byField] = [
          (by) => desk.call('move', { key, place: { by } }),
          (by) => desk.call('set', { key, inputs: { [field]: values[field] + Math.max(0, by) } }),
        ];
        for (const go of field ? [byAction, byField] : [byAction]) {
          tally.tried++;
          try {
            go(2);
          } catch (error) {
            if (!(error instanceof Refusal && AGREED.test(error.message))) throw error;
            tally.refused++;
            continue;
          }
          if (field) expectTwoMetres(desk.call('detail', { key }).values[field] - values[field], values.id);
          const end = pointNow();
          const { distance, isEstimated } = desk.read(({ topology }) => ({
            distance: routeBetween(topology, start, end).distance,
            isEstimated: [start, end].some(({ element }) => topology.element(element).lengthSource === 'estimate'),
          }));
          // Where the file gives no length, the km is the only measure of a metre.
          if (!isEstimated || !field) expectTwoMetres(distance, values.id);
          const moved = locationsNow(desk, key);
          const isOnlyHolder = desk.read((model) => model.holders(values.id).length === 1);
          if (isOnlyHolder)
            tally.figures += expectFormsMoved(values.id, xml, imported.get(values.id), moved.get(values.id));
          go(-2);
          expect(desk.text() === xml, `${values.id} is back`).toBe(true);
        }
      }
    }
    expect(tally.refused / tally.tried).toBeLessThan(0.05);
    expect(tally.figures).toBeGreaterThan(tally.tried);
  });
});
