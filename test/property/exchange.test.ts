import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import { ACTIONS, attempt, sequences } from '../support/actions.ts';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { open } from '../support/desk.ts';
import { bringIn, copyOf, crews } from '../support/exchange.ts';
import { hasSchemas, schemaErrors } from '../support/files.ts';
import { station } from '../support/station.ts';

const VERSIONS = ['2.4', '3.1', '3.2', '3.3'];
const work = sequences(Object.keys(ACTIONS), 5);
const sides = fc.constantFrom('mine', 'theirs');
const settings = { seed: SEED, numRuns: 25 * RUNS, endOnFailure: true };

function perform(desk, steps) {
  for (const step of steps) attempt(desk, step);
}

/** Lists are sets, and the id of a half that both sides added is either's. */
function meaning(desk) {
  const plain = (asset) =>
    Object.entries(asset).flatMap(([key, value]) =>
      key.endsWith('.id') ? [] : [[key, Array.isArray(value) ? value.toSorted() : value]],
    );
  return Object.values(desk.tables()).map((assets) => assets.map(plain));
}

function isReference({ kind, tag }, key, version) {
  return fieldsOfAsset(version, kind, tag).find((field) => field.key === key)?.type === 'reference';
}

/** The changes of one side that the result lacks. Dropping a reference to what was removed loses nothing. */
function lostOf(changes, result) {
  const holds = (id) => result.read((model) => model.holders(id).length > 0);
  const items = (value) => [value ?? []].flat().map(String).sort();
  return changes.filter(({ id, change, field, after }) => {
    if (id === null) return false;
    if (change !== 'changed') return holds(id) === (change === 'removed');
    if (field === null || /(^|\.)id$/.test(field)) return false;
    if (!holds(id)) return !result.changes().some((each) => each.before === id);
    const detail = result.detail(id);
    const own = field === 'track' || detail.origins[field] === undefined ? detail.values[field] : null;
    const now = items(own);
    const isKept = items(after || null).every(
      (item) =>
        now.includes(item) || (!holds(item.split('@')[0]) && isReference(detail, field, result.call('status').version)),
    );
    return !(isKept && now.length <= items(after).length);
  });
}

/** An office may remove all. */
const isStranger = (error) => /0 of its 0 assets/.test(error.message);

test.for(VERSIONS)(
  'merging random work on railML %s loses nothing, converges and stays valid',
  async (version, { skip }) => {
    const exports = [];
    const seen = { clean: 0, disputed: 0 };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(work, work, sides), { minLength: 1, maxLength: 2 }), async (rounds) => {
        const [a, b] = await crews(station(version));
        for (const [round, [ours, theirs, prefer]] of rounds.entries()) {
          perform(a, ours);
          perform(b, theirs);
          const [before, changes, other] = [a.text(), [...a.changes(), ...b.changes()], await copyOf(b)];
          const snapshot = await copyOf(a);
          const merged = await bringIn(a, b, prefer);
          exports.push(a.text());
          seen[merged.questions.length > 0 ? 'disputed' : 'clean']++;
          if (merged.questions.length === 0 && merged.notices.length === 0) {
            if (round === 0) expect(lostOf(changes, a)).toEqual([]);
            await bringIn(other, snapshot);
            expect(meaning(other)).toEqual(meaning(a));
          }
          expect(a.tables()).toEqual((await open(a.bytes())).tables());

          const after = a.text();
          expect(await bringIn(a, b)).toMatchObject({ changed: false, questions: [], arrivals: [] });
          if (merged.changed) {
            a.call('undo');
            expect(a.text()).toBe(before);
            a.call('redo');
          }
          expect(a.text()).toBe(after);
          await bringIn(b, a);
          expect(meaning(b)).toEqual(meaning(a));
          exports.push(b.text());
        }
      }),
      settings,
    );
    expect(Math.min(seen.clean, seen.disputed)).toBeGreaterThan(0);
    skip(!hasSchemas, 'the schemas or xmllint are absent');
    expect(schemaErrors(version, ...exports)).toEqual([]);
  },
);

test.for(VERSIONS)('updating random work on railML %s loses nothing and stays valid', async (version, { skip }) => {
  const exports = [];
  await fc.assert(
    fc.asyncProperty(work, work, sides, async (ours, theirs, prefer) => {
      const [field, office] = await crews(station(version));
      perform(field, ours);
      perform(office, theirs);
      const [before, changes] = [field.text(), [...field.changes(), ...office.changes()]];

      const own = await copyOf(field);
      await bringIn(own, before);
      expect([own.changes(), own.text()]).toEqual([[], before]);

      const updated = await bringIn(field, office.text(), prefer).catch(
        (error) => fc.pre(!isStranger(error)) ?? Promise.reject(error),
      );
      exports.push(field.text());
      if (updated.questions.length === 0 && updated.notices.length === 0) expect(lostOf(changes, field)).toEqual([]);
      expect(field.tables()).toEqual((await open(field.bytes())).tables());
      if (field.changes().length === 0) expect(field.text()).toBe(office.text());
      expect(await bringIn(field, office.text())).toMatchObject({ changed: false });
      if (updated.changed) await field.call('undo');
      expect(field.text()).toBe(before);
    }),
    settings,
  );
  skip(!hasSchemas, 'the schemas or xmllint are absent');
  expect(schemaErrors(version, ...exports)).toEqual([]);
});
