import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { planJson } from '../../../service/plan/json.ts';
import { open } from '../../support/desk.ts';
import { corpus, hasCorpus, SAMPLE } from '../../support/files.ts';
import { faultsOf, viewpointOf } from '../../support/plan/faults.ts';

/** Opened anew, so that nothing is the same merely because it was kept. */
async function planOf(desk) {
  const [{ lines, symbols }] = (await planJson(desk.reopen().workspace)).sheets;
  return { lines, places: Object.fromEntries(symbols.map(({ id, x, y }) => [id, [x, y]])) };
}

async function editWithoutRearranging(path) {
  const desk = await open(readFileSync(path));
  const before = await planOf(desk);
  const signals = desk.list('signals').filter(({ id, track, mileage }) => id in before.places && track && mileage);
  const [renamed, removed, ...others] = signals;
  const canMove = ({ id }) => {
    const { refusal, ways } = desk.call('previewMove', { key: desk.key(id), place: { by: 40 } });
    return !refusal && ways.length === 0;
  };
  const moved = others.find(canMove);
  desk.move(moved.id, { by: 40 });
  desk.set(renamed.id, {
    name: 'A much longer name than before',
    applicationDirection: renamed.applicationDirection === 'normal' ? 'reverse' : 'normal',
  });
  desk.remove(removed.id, { detach: true });
  desk.set(renamed.track, { name: 'Renamed', type: 'sidingTrack' });
  expect(faultsOf(desk.text(), await planJson(desk.workspace), viewpointOf(path))).toEqual([]);
  const added = desk.add('signals', {
    name: 'New',
    track: renamed.track,
    mileage: renamed.mileage,
    isSwitchable: true,
  });

  const after = await planOf(desk);
  expect(after.lines).toEqual(before.lines);
  const untouched = ({ places }) =>
    Object.entries(places).filter(([id]) => ![moved.id, removed.id, added].includes(id));
  expect(untouched(after)).toEqual(untouched(before));
  expect(after.places[added]).not.toEqual(after.places[renamed.id]);
  expect(after.places[removed.id]).toBeUndefined();
}

test('edits of assets move no line and no other symbol of the sample', () => editWithoutRearranging(SAMPLE));

describe.skipIf(!hasCorpus)('nor of the corpus', () => {
  const files = hasCorpus
    ? corpus().filter(({ name }) => /arna-|asker|eidsvoll|rtc|v13|v11|railaid|advanced/.test(name))
    : [{}];
  test.for(files)('$name', ({ path }) => editWithoutRearranging(path));
});
