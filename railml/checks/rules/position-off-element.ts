import { kilometres } from '../../catalogue/display.ts';
import { numberOf, round, textOf } from '../../catalogue/values.ts';
import { ownValues } from '../../model.ts';
import { elementOf, statedMileage } from '../../position/position.ts';
import type { Rule } from '../finding.ts';

/** What rounding in a file can add to a length. */
const SLACK = 0.005;

export const positionOffElement: Rule = {
  id: 'position-off-element',
  title: 'A position beyond its net element',
  source: 'railML spotLocation: pos and intrinsicCoord lie on the element',
  on: 'assets',
  check(asset, { model }, { node }) {
    const own = ownValues(node);
    const [pos, share] = [numberOf(own['pos']), numberOf(own['intrinsicCoord'])];
    if (share !== null && (share < 0 || share > 1)) {
      return {
        severity: 'error',
        field: 'intrinsicCoord',
        message: `Its share of the element is ${share}, outside 0 to 1.`,
      };
    }
    const element = asset.element === null ? undefined : elementOf(model, node.host, own);
    if (!element) return undefined;
    const end = element.start + (element.length ?? Infinity);
    if (pos !== null && (pos < element.start - SLACK || pos > end + SLACK)) {
      const runs = element.length === null ? 'starts at 0 m' : `runs from ${element.start} to ${round(end, 3)} m`;
      return { severity: 'error', field: 'pos', message: `Its position is ${pos} m, but ${element.id} ${runs}.` };
    }
    const mileage = pos === null && share === null ? statedMileage(model, own) : null;
    const range = mileage === null ? null : element.mileageRange(textOf(own['positioningSystemRef']) ?? element.system);
    if (mileage === null || !range || (mileage >= range[0] - SLACK && mileage <= range[1] + SLACK)) return undefined;
    const message = `It is at km ${kilometres(mileage)}, but ${element.id} runs from km ${kilometres(range[0])} to km ${kilometres(range[1])}.`;
    return { severity: 'error', field: 'mileage', message };
  },
};
