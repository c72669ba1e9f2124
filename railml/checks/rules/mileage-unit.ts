import { metres } from '../../catalogue/display.ts';
import type { NetElement } from '../../position/element.ts';
import { lengthByMileage } from '../../position/length.ts';
import { ownStatements } from '../../position/statements.ts';
import { unitNamed } from '../../position/units.ts';
import type { CheckedModel } from '../checked-model.ts';
import type { Rule } from '../rule.ts';

const SAMPLE = 50;

/** An element whose mileage is far from its length, if that is typical of the system. */
function misfitIn(model: CheckedModel, system: string): { element: NetElement; span: number } | undefined {
  const spans = model.elementsMeasuredIn(system, SAMPLE).flatMap((key) => {
    const element = model.topology.element(key);
    const span = element?.hasStatedLength
      ? lengthByMileage(model, element.node, ownStatements(model, element.node), system)
      : null;
    return element?.length && span ? { element, span, ratio: span / element.length } : [];
  });
  const typical = spans.sort((a, b) => a.ratio - b.ratio)[spans.length >> 1];
  if (!typical) return undefined;
  // A wrong unit is off by one factor everywhere. A jump or a wrong length is off on its own element.
  const alike = spans.filter(({ ratio }) => Math.abs(ratio / typical.ratio - 1) <= 0.05).length;
  const factor = Math.max(typical.ratio, 1 / typical.ratio);
  return factor >= 20 || (factor >= 3 && alike > 1 && alike > spans.length / 2) ? typical : undefined;
}

export function hasImplausibleUnit(model: CheckedModel, system: string): boolean {
  return system !== '' && model.topology.remember(`misfit ${system}`, () => misfitIn(model, system)) !== undefined;
}

export const mileageUnit: Rule = {
  id: 'mileage-unit',
  title: 'An unknown or implausible unit of mileage',
  source: 'railML linearPositioningSystem: units',
  on: 'nodes',
  check({ node }, { model }) {
    const unit = node.details.line?.unit;
    if (unit === undefined) return undefined;
    if (unitNamed(unit) === undefined)
      return {
        severity: 'warning',
        mark: 'unknown',
        message: `The unit "${unit}" is unknown, so this system’s mileage is read as metres.`,
      };
    const typical = misfitIn(model, node.id ?? '');
    if (!typical) return undefined;
    const example = `${typical.element.id} is ${metres(typical.element.length ?? 0)} long, but would span ${metres(typical.span)} of mileage`;
    return {
      severity: 'warning',
      mark: 'implausible',
      message: `The unit "${unit}" does not fit the lengths: ${example}.`,
    };
  },
};
