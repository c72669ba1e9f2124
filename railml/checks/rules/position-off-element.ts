import { placingOf } from '../../assets/place.ts';
import { metres } from '../../catalogue/display.ts';
import { round } from '../../catalogue/values.ts';
import type { Model } from '../../model.ts';
import { ownValues } from '../../nodes.ts';
import { twofoldKm } from '../../position/forms.ts';
import { elementName, kmText, rangeText } from '../../position/names.ts';
import { elementOf, statedKm } from '../../position/position.ts';
import { hasLocation, spotsOf, type Spot } from '../../position/spots.ts';
import type { Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';

function offItsElement(model: Model, host: number | null, spot: Spot): Omit<Issue, 'severity'> | undefined {
  const [element, { pos, intrinsicCoord: share }] = [elementOf(model, host, spot), spot];
  if (share !== undefined && (share < 0 || share > 1)) {
    const [beyond, end] = share < 0 ? [-share, 'before the start'] : [share - 1, 'beyond the end'];
    const distance = element?.length ? `${metres(beyond * element.length)} ` : '';
    const message = `It lies ${distance}${end} of ${element ? elementName(element) : 'its net element'} (intrinsicCoord is ${share}, and must be from 0 to 1).`;
    return { field: 'intrinsicCoord', message };
  }
  if (!element) return undefined;
  const { start, length } = element;
  if (pos !== undefined && !element.holds(pos - start) && (element.lengthSource !== 'estimate' || pos < start)) {
    const runs = length === null ? `starts at ${start} m` : `runs from ${start} to ${round(start + length, 3)} m`;
    return { field: 'pos', message: `Its position is ${pos} m, but ${elementName(element)} ${runs}.` };
  }
  const km = pos === undefined && share === undefined ? statedKm(model, spot) : undefined;
  const mileage = km && element.lengthSource !== 'estimate' ? element.mileage(km.system) : undefined;
  const range = mileage?.risingAt(0) ? mileage.range() : null;
  if (!km || !range || mileage?.offsetsOf(km.metres, true).length) return undefined;
  const isInGap = km.metres > range[0] && km.metres < range[1];
  const but = isInGap
    ? 'that lies in a gap of the mileage'
    : `${elementName(element)} runs from ${rangeText(model, km.system, range)}`;
  return { field: 'mileage', message: `It is at ${kmText(model, km)}, but ${but}.` };
}

export const positionOffElement: Rule = {
  id: 'position-off-element',
  title: 'A position that is not one place on its track',
  source: 'railML spotLocation: pos and intrinsicCoord lie on the element',
  on: 'assets',
  check(_asset, { model }, { node }) {
    const own = ownValues(node);
    for (const spot of hasLocation(own) || own['intrinsicCoord'] !== undefined ? spotsOf(own) : []) {
      const issue = offItsElement(model, node.host, spot);
      if (issue) return { severity: 'error', ...issue };
    }
    const open = hasLocation(own) ? twofoldKm(model, placingOf(node)) : undefined;
    if (!open) return undefined;
    const message = `It states only ${kmText(model, open)}, which occurs twice where the mileage overlaps. Give it its position.`;
    return { severity: 'warning', field: 'mileage', mark: 'twice', message };
  },
};
