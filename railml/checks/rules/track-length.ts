import { metres } from '../../catalogue/display.ts';
import { numberOf, round } from '../../catalogue/values.ts';
import { ownValues } from '../../nodes.ts';
import { extentOf } from '../../position/extent.ts';
import type { Rule } from '../rule.ts';

const TOLERANCE = 1;

export const trackLength: Rule = {
  id: 'track-length',
  title: 'A track’s length disagrees with its extent',
  source: 'railML track: length and linearLocation',
  on: 'tracks',
  check(_track, { model }, { node }) {
    const [stated, { length, parts }] = [numberOf(ownValues(node)['length']), extentOf(model, node)];
    if (parts.some(({ element }) => element.lengthSource === 'estimate')) return undefined;
    if (stated === null || length === null || Math.abs(stated - length) <= TOLERANCE + 1e-9) return undefined;
    return {
      severity: 'warning',
      field: 'length',
      measure: round(stated - length, 3),
      message: `Its length is stated as ${metres(stated)}, but the net elements that it covers add up to ${metres(length)}.`,
      fix: { label: `State ${metres(length)}`, values: { length: round(length, 2) } },
    };
  },
};
