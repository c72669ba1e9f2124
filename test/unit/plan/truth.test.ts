import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { planJson } from '../../../service/plan/json.ts';
import { RUNS, SEED } from '../../support/arbitrary.ts';
import { open } from '../../support/desk.ts';
import { corpus, hasCorpus, SAMPLE } from '../../support/files.ts';
import { faultsOf, viewpointOf } from '../../support/plan/faults.ts';
import { randomStation } from '../../support/plan/random-station.ts';

async function truePlan(content, viewpoint) {
  const desk = await open(content);
  const plan = await planJson(desk.workspace);
  expect(faultsOf(String(content), plan, viewpoint)).toEqual([]);
}

test('the plan of the sample is true', () => truePlan(readFileSync(SAMPLE)));

describe.skipIf(!hasCorpus)('the plan of a corpus file is true', () => {
  test.for(hasCorpus ? corpus() : [{}])('$name', ({ path }) => truePlan(readFileSync(path), viewpointOf(path)));
});

describe.each(['3.2', '2.4'])('the plan of a random railML %s station is true, with no needless bridge', (version) => {
  test.for(Array.from({ length: 20 * RUNS }, (_, index) => SEED + index))('seed %i', async (seed) => {
    const { xml, flyovers } = randomStation(seed, version);
    const plan = await planJson((await open(xml)).workspace);
    const { sheets } = plan;
    // Now and then a station with a flyover reads as one without from the other viewpoint. The plan must then say so.
    const isReread = flyovers > 0 && sheets.some(({ notes }) => notes.join().includes('seen along its track'));
    expect(faultsOf(xml, plan, isReread ? 'track' : 'tip')).toEqual([]);
    if (flyovers === 0) expect(sheets.flatMap(({ bridges }) => bridges)).toEqual([]);
  });
});
