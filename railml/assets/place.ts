import type { Values } from '../catalogue/field.ts';
import type { Graph, Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import type { Placing } from '../position/displace.ts';
import { pointOf, positionOf, positionOfSpots, type Position } from '../position/position.ts';
import { hasLocation, spotsOf } from '../position/spots.ts';
import type { Point } from '../position/types.ts';
import type { Inquiry } from './ancestry.ts';
import { groupOf, isGroup, membersInService, positionInGroup } from './groups.ts';
import { asItStands } from './inherit.ts';

/** The search for a carrier ends at the first parent that has a location, or is a group. */
const PLACE: Inquiry = {
  ways: ['belongsToParent'],
  topicsOf: (_model, node) => (isGroup(node) || hasLocation(ownValues(node)) ? ['place'] : []),
};

/** The parent whose place a part without one shares, as the heads of a signal do that of their mast. */
export function carrierOf(model: Graph, node: Node, values: Values = ownValues(node)): Node | undefined {
  if (node.tag === 'track' || hasLocation(values)) return undefined;
  const { place: parent } = model.kinship.ancestry(PLACE).giversFor(node, values);
  return parent && parent.key !== node.key && !isGroup(parent) ? asItStands(model, parent) : undefined;
}

/** In railML 2 it is at an end of its track. Where both ends have one with its id, which end is unknown. */
function placeOfBufferStop(model: Graph, { id, host }: Node): Position {
  const [only, other] = model.node(host ?? -1)?.details.bufferStops?.filter(([each]) => each === (id ?? '')) ?? [];
  return { ...positionOfSpots(model, host, [only && !other ? only[1] : {}]), isMileageStated: false };
}

/** Where an asset with these values is. Without a location, its first balise, its group or its parent may tell. */
export function placeOf(model: Graph, node: Node, values: Values = ownValues(node)): Position {
  if (hasLocation(values)) return positionOf(model, node, values);
  if (node.tag === 'bufferStop' && node.host !== null) return placeOfBufferStop(model, node);
  const lender = (isGroup(node) ? membersInService(model, node)[0] : undefined) ?? carrierOf(model, node, values);
  if (lender) return { ...positionOf(model, lender, ownValues(lender)), spot: 0, isMileageStated: false };
  const group = node.host === null ? groupOf(model, node) : undefined;
  return group ? positionInGroup(model, node, group) : positionOf(model, node, values);
}

export function placingOf(node: Node): Placing {
  return { host: node.host, spots: spotsOf(ownValues(node)) };
}

/** Undefined for an asset that was added since. */
export function importedPlacing(model: Model, key: number): Placing | undefined {
  if (model.sourceXml(key) === null) return undefined;
  return { host: model.firstHost(key), spots: spotsOf(model.sourceValues(key)) };
}

export function importedPlace(model: Model, node: Node): Position | undefined {
  if (model.sourceXml(node.key) === null) return undefined;
  return placeOf(model, { ...node, host: model.firstHost(node.key) }, model.sourceValues(node.key));
}

export function importedPoint(model: Model, node: Node): Point | null {
  const place = importedPlace(model, node);
  return place ? pointOf(place) : null;
}
