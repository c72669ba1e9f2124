import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { open } from '../support/desk.ts';
import { locationsIn } from '../support/locations.ts';
import { Railway, railways, secondKmAt } from '../support/railway.ts';

const VERSIONS = ['2.4', '3.1', '3.3'];
const settings = { seed: SEED, numRuns: 50 * RUNS };
const distances = fc.oneof(fc.constantFrom(1, -1, 2, -2), fc.integer({ min: -700, max: 700 }).filter(Boolean));

/** Every form of every location in the exported file names the true place, and the signal faces as it did. */
function expectAt(desk, railway, signal, along) {
  const section = railway.sectionAt(along);
  const locations = locationsIn(desk.text()).get(signal.id);
  for (const { element, pos, share, system = 'A', measure, isNormal } of locations) {
    const isMeso = element === 'meso';
    const [offset, length] = isMeso ? [along, railway.length] : [railway.offsetAt(along), section.length];
    if (!isMeso) expect(element).toBe(section.id);
    expect(isNormal).toBe(signal.facesOnward !== (!isMeso && section.isReversed));
    if (pos !== undefined) expect(pos).toBeCloseTo(offset, 2);
    if (share !== undefined) expect(share * length).toBeCloseTo(offset, 2);
    if (measure !== undefined && system === 'B') expect(measure).toBeCloseTo(secondKmAt(along), 2);
    else if (measure !== undefined && railway.isDetermined(along))
      expect(measure * (railway.unit === 'km' ? 1000 : 1)).toBeCloseTo(railway.kmAt(along), 2);
  }
}

test.for(VERSIONS)('in railML %s the km shown is the true one, or is marked as uncertain', async (version) => {
  const seen = { certain: 0, uncertain: 0 };
  await fc.assert(
    fc.asyncProperty(railways, async (plan) => {
      const railway = new Railway(plan, version);
      const desk = await open(railway.xml());
      for (const { id, along } of railway.signals) {
        const { mileage, isMileageUncertain } = desk.show(id);
        expect(isMileageUncertain).toBe(!railway.isDetermined(along));
        if (!isMileageUncertain) expect(mileage).toBeCloseTo(railway.kmAt(along), 2);
        seen[isMileageUncertain ? 'uncertain' : 'certain']++;
      }
      const hidden = railway.sections.filter(({ jump }) => jump && !jump.isDeclared);
      expect(desk.found().sort()).toEqual(hidden.map(({ id }) => `${version < '3' ? '' : 't'}${id} mileage-jump`));
      await desk.session.end();
    }),
    settings,
  );
  expect(Math.min(seen.certain, seen.uncertain)).toBeGreaterThan(0);
});

test.for(VERSIONS)(
  'in railML %s a move goes its distance in every form, and moving back restores the bytes',
  async (version) => {
    const seen = { refused: 0, within: 0, across: 0 };
    await fc.assert(
      fc.asyncProperty(railways, distances, async (plan, by) => {
        const railway = new Railway(plan, version);
        const desk = await open(railway.xml());
        for (const signal of railway.signals) {
          const along = signal.along + railway.rising * by;
          if (along < 0 || along > railway.length) {
            expect(() => desk.move(signal.id, { by })).toThrow(/the track ends/);
            seen.refused++;
            continue;
          }
          desk.move(signal.id, { by });
          expectAt(desk, railway, signal, along);
          desk.move(signal.id, { by: -by });
          expect(desk.text()).toBe(railway.xml());
          seen[railway.sectionAt(along) === railway.sectionAt(signal.along) ? 'within' : 'across']++;
        }
        await desk.session.end();
      }),
      settings,
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  },
);

test.for(VERSIONS)('in railML %s a typed km leads to its true place, and the old km back', async (version) => {
  let moved = 0;
  await fc.assert(
    fc.asyncProperty(railways, fc.integer({ min: -9, max: 9 }).filter(Boolean), async (plan, step) => {
      const railway = new Railway(plan, version);
      const desk = await open(railway.xml());
      for (const signal of railway.signals) {
        const along = signal.along + step;
        const isOnLine = along > 0 && along < railway.length;
        const isUnbroken = Math.abs(railway.kmAt(along) - railway.kmAt(signal.along)) === Math.abs(step);
        if (!isOnLine || !isUnbroken || !railway.isDetermined(signal.along)) continue;
        desk.set(signal.id, { mileage: railway.kmAt(along) });
        expectAt(desk, railway, signal, along);
        desk.set(signal.id, { mileage: railway.kmAt(signal.along) });
        expect(desk.text()).toBe(railway.xml());
        moved++;
      }
      await desk.session.end();
    }),
    settings,
  );
  expect(moved).toBeGreaterThan(0);
});
