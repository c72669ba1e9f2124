import { metres } from '../../catalogue/display.ts';
import { metresPer } from '../../position/units.ts';
import type { Rule } from '../finding.ts';

const SAMPLE = 50;

export const mileageUnit: Rule = {
  id: 'mileage-unit',
  title: 'An unknown or implausible unit of mileage',
  source: 'railML linearPositioningSystem: units',
  on: 'nodes',
  check({ node }, { model }) {
    const { unit } = node.details;
    if (unit === undefined) return undefined;
    if (metresPer(unit) === undefined)
      return {
        severity: 'warning',
        mark: 'unknown',
        message: `The unit "${unit}" is unknown, so this system’s mileage is read as metres.`,
      };
    const spans = model.elementsMeasuredIn(node.id ?? '', SAMPLE).flatMap((key) => {
      const element = model.topology.element(key);
      const span = element?.hasStatedLength ? element.mileageLength(node.id ?? '') : null;
      return element?.length && span ? { element, span, ratio: span / element.length } : [];
    });
    // The middle one, so that a single element with a wrong length does not condemn the unit.
    const typical = spans.sort((a, b) => a.ratio - b.ratio)[spans.length >> 1];
    if (!typical || (typical.ratio > 0.4 && typical.ratio < 2.5)) return undefined;
    const example = `${typical.element.id} is ${metres(typical.element.length ?? 0)} long, but would span ${metres(typical.span)} of mileage`;
    return {
      severity: 'warning',
      mark: 'implausible',
      message: `The unit "${unit}" does not fit the lengths: ${example}.`,
    };
  },
};
