import { numberOf } from '../../catalogue/values.ts';
import type { Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';

/** In km/h. The release and malfunction speeds are those at which a signal at stop is approached or passed. */
const SPEEDS = [
  { field: 'signalIL.approachSpeed', name: 'approach speed', most: 500, isAtStop: false },
  { field: 'signalIL.passingSpeed', name: 'passing speed', most: 500, isAtStop: false },
  { field: 'signalIL.releaseSpeed', name: 'release speed', most: 100, isAtStop: true },
  { field: 'signalIL.malfunctionSpeed', name: 'malfunction speed', most: 100, isAtStop: true },
];

export const implausibleSpeed: Rule = {
  id: 'implausible-speed',
  title: 'An implausible speed',
  source: 'Unconfirmed: a guard against slips',
  on: 'signals',
  check({ values }) {
    // Exporters write 0 for a speed that they do not know.
    const approach = numberOf(values['signalIL.approachSpeed']) || Infinity;
    return SPEEDS.flatMap(({ field, name, most, isAtStop }): Issue[] => {
      const speed = numberOf(values[field]) ?? 0;
      const isAboveApproach = isAtStop && speed > approach;
      if (speed <= most && !isAboveApproach) return [];
      const limit = isAboveApproach
        ? `above its approach speed of ${approach} km/h`
        : `and more than ${most} km/h is hardly meant`;
      // Where many signals have one such figure, it is an exporter's default.
      const cause = isAboveApproach ? undefined : `The ${name} is ${speed} km/h, ${limit}.`;
      const message = `Its ${name} is ${speed} km/h, ${limit}.`;
      return [{ severity: 'warning', field, mark: field, measure: speed, cause, message }];
    });
  },
};
