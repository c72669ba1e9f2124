import { kilometres, metres } from '../../catalogue/display.ts';
import { numberOf, round, textOf } from '../../catalogue/values.ts';
import { ownValues } from '../../model.ts';
import { elementOf, statedMileage } from '../../position/position.ts';
import type { Rule } from '../finding.ts';

/** Files round mileage to the metre. */
const TOLERANCE = 1;

/** A share that was rounded to few digits can be off by half of its last one. Under three, it is taken as exact. */
function roundingOf(share: number): number {
  return 0.5 / 10 ** Math.max(3, String(share).split('.')[1]?.length ?? 0);
}

export const contradictoryPosition: Rule = {
  id: 'contradictory-position',
  title: 'Forms of a position that disagree',
  source: 'railML spotLocation: pos, intrinsicCoord and measure give one place',
  on: 'assets',
  check(asset, { model }, { node }) {
    const own = ownValues(node);
    const element = asset.element === null ? undefined : elementOf(model, node.host, own);
    if (!element?.length) return undefined;
    const { length } = element;
    const [pos, intrinsic, mileage] = [
      numberOf(own['pos']),
      numberOf(own['intrinsicCoord']),
      statedMileage(model, own),
    ];
    const share = pos === null ? intrinsic : (pos - element.start) / length;
    if (share === null || share < 0 || share > 1) return undefined;
    const slack = intrinsic === null ? 0 : roundingOf(intrinsic) * length;
    if (pos !== null && intrinsic !== null && Math.abs(intrinsic - share) * length > TOLERANCE + slack) {
      const message = `Its position is ${pos} m, but its share of the element (${intrinsic}) means ${metres(intrinsic * length)}.`;
      return { severity: 'warning', field: 'pos', mark: 'share', measure: round(intrinsic - share, 6), message };
    }
    const implied =
      mileage === null ? [] : element.mileagesAt(share, textOf(own['positioningSystemRef']) ?? element.system);
    const apart = Math.min(...implied.map((each) => Math.abs(each - (mileage ?? 0))));
    if (mileage === null || implied.length === 0 || apart <= TOLERANCE + (pos === null ? slack : 0) + 1e-9)
      return undefined;
    const form = pos === null ? `share of the element (${intrinsic})` : `position (${pos} m)`;
    const message = `Its mileage is km ${kilometres(mileage)}, but its ${form} means km ${kilometres(round(implied[0] ?? 0, 1))}, ${metres(apart)} away.`;
    return { severity: 'warning', field: 'mileage', mark: 'mileage', measure: round(apart, 3), message };
  },
};
