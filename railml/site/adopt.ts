import { hasDistances, headingAt, lineupOf } from '../actions/lineup.ts';
import { moveAsset } from '../actions/move.ts';
import { hasOwnPlace, pointAt, stepFrom } from '../actions/places.ts';
import { DISTANCE, groupOf } from '../assets/groups.ts';
import { numberOf, round, textOf } from '../catalogue/values.ts';
import { change } from '../edits/record.ts';
import { setFields } from '../edits/set.ts';
import { labelOf, ownValues, type Asset, type Node, type Store } from '../model.ts';
import { pointOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { Refusal } from '../refusal.ts';
import type { Measure } from './record.ts';

function placeAt(store: Store, asset: Asset, mileage: number): Point | undefined {
  const element = store.topology.element(asset.element);
  if (!element?.length || !element.mileageRange(element.system)) return undefined;
  const [share, another] = element.sharesAt(mileage, textOf(asset.values['positioningSystemRef']) ?? element.system);
  if (share !== undefined && another === undefined) return { element: element.key, offset: share * element.length };
  const track = textOf(asset.values['track']);
  return track === null ? undefined : pointAt(store, { track, mileage });
}

function adoptMileage(store: Store, asset: Asset, node: Node, mileage: number): string[] {
  const point = placeAt(store, asset, mileage);
  return point ? moveAsset(store, node, point) : setFields(store, asset, { mileage });
}

/** The balise moves to that distance from its predecessor. The others stay where they are. */
function adoptDistance(store: Store, asset: Asset, node: Node, distance: number): string[] {
  const group = groupOf(store, node);
  const lineup = group ? lineupOf(store, group) : [];
  const index = lineup.findIndex((slot) => slot.node.key === node.key);
  const [previous, next] = [lineup[index - 1], lineup[index + 1]];
  if (!group || !previous) throw new Refusal(`${labelOf(asset)} has no balise before it in a group.`);
  const heading = headingAt(store, group, lineup, index - 1);
  const point =
    previous.point && heading && hasOwnPlace(node) ? stepFrom(store, previous.point, heading, distance) : undefined;
  if (!point && !hasDistances(store))
    throw new Refusal(`This file has no distances, and gives no position to measure from ${labelOf(previous.node)}.`);

  const here = pointOf(asset);
  const moves = point && (point.element !== here?.element || Math.abs(point.offset - here.offset) > 0.0005);
  const notices = moves ? moveAsset(store, node, point) : [];
  const [before, onward] = [node, next?.node].map((each) => numberOf(ownValues(each)[DISTANCE]));
  if (!point && next && typeof before === 'number' && typeof onward === 'number' && before + onward > distance) {
    change(store, next.node, { [DISTANCE]: round(before + onward - distance, 3) });
  }
  if (hasDistances(store)) change(store, node, { [DISTANCE]: distance });
  return notices;
}

/** Makes a measured value the design value, and returns what the user should be told. */
export function adopt(store: Store, asset: Asset, measure: Measure, value: number): string[] {
  const node = store.node(asset.key);
  if (!node) throw new Refusal('That asset is no longer in the file.');
  return (measure === 'mileage' ? adoptMileage : adoptDistance)(store, asset, node, value);
}
