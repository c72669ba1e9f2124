import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACTIONS, attempt, sequences } from '../support/actions.ts';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { open } from '../support/desk.ts';
import { hasSchemas, schemaErrors } from '../support/files.ts';
import { station } from '../support/station.ts';

const said = (problems) =>
  problems.map(({ id, rule, severity, message }) => `${id} ${rule} ${severity} ${message}`).sort();

test.for(['2.4', '3.1', '3.2', '3.3'])(
  'random actions on railML %s keep the file, the tables and the findings right',
  async (version, { skip }) => {
    const original = station(version);
    const exports = [];
    const succeeded = new Set();
    await fc.assert(
      fc.asyncProperty(sequences(Object.keys(ACTIONS), 24), async (steps) => {
        const desk = await open(original);
        expect(desk.problems().filter(({ severity }) => severity !== 'info')).toEqual([]);
        for (const step of steps) {
          if (attempt(desk, step)) succeeded.add(step[0]);
          desk.workspace.finishChecks();
          exports.push(desk.text());
        }
        const fresh = await open(desk.bytes());
        expect(desk.tables()).toEqual(fresh.tables());
        expect(said(desk.problems())).toEqual(said(fresh.problems()));
        expect(desk.problems({ origin: 'imported' })).toEqual([]);
        desk.undoAll();
        expect(desk.text()).toBe(original);
        expect([desk.changes(), desk.problems()]).toEqual([[], []]);
      }),
      { seed: SEED, numRuns: 40 * RUNS, endOnFailure: RUNS === 1 },
    );
    // Only these versions let a group declare balises that it does not list.
    const possible = Object.keys(ACTIONS).filter(
      (name) => version >= '3.2' || !['createBalises', 'fix'].includes(name),
    );
    expect(possible.filter((name) => !succeeded.has(name))).toEqual([]);
    skip(!hasSchemas, 'the schemas or xmllint are absent');
    expect(schemaErrors(version, ...exports)).toEqual([]);
  },
);
