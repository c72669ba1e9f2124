import { DISTANCE, PIG } from '../catalogue/keys.ts';
import { itemsOf, numberOf, round, withoutSecond } from '../catalogue/values.ts';
import type { Graph } from '../model.ts';
import { findNode, ownValues, referringNodes, type Node } from '../nodes.ts';
import { NOWHERE, pointOf, positionAt, positionOf, type Position } from '../position/position.ts';
import { hasLocation } from '../position/spots.ts';
import type { Heading } from '../position/types.ts';
import { opposite, routeBetween, waysAhead } from '../position/walk.ts';
import { isRailml2 } from '../version.ts';
import type { Distances } from './kinship.ts';
import { inService, standingOf } from './state.ts';

/** Metres: eight balises, 12 m apart. */
const LONGEST_GROUP = 84;

export function isGroup(node: Node): boolean {
  return node.tag === 'baliseGroup' || (node.tag === 'balise' && ownValues(node)['isBaliseGroup'] === true);
}

/** A balise names its group or, in the older form, its parent. In railML 2 the group names its balises. */
export function groupOf(model: Graph, balise: Node): Node | undefined {
  if (balise.tag !== 'balise' || isGroup(balise)) return undefined;
  if (isRailml2(model.dialect.version)) return referringNodes(model, balise.id, 'baliseRef', 'baliseGroup', 1)[0];
  const values = ownValues(balise);
  const group = findNode(model, values['belongsToBaliseGroup'] ?? values['belongsToParent'], 'baliseGroup', 'balise');
  return group && isGroup(group) ? group : undefined;
}

/** A railML 2 group's balise ids, by their sequence numbers. */
export function listedBalises(group: Node): string[] {
  return itemsOf(ownValues(group)['baliseRef'])
    .map((item, index) => ({
      id: withoutSecond(item),
      sequence: numberOf(/@([^@]*)$/.exec(item)?.[1]) ?? index + 1,
    }))
    .sort((a, b) => a.sequence - b.sequence)
    .map(({ id }) => id);
}

/** A group's balises by their positions in group; those without one follow, in file order. */
export function membersOf(model: Graph, group: Node): Node[] {
  let members: Node[];
  if (isRailml2(model.dialect.version)) {
    members = [...new Set(listedBalises(group))].flatMap((id) => findNode(model, id, 'balise') ?? []);
  } else {
    if (findNode(model, group.id, 'baliseGroup', 'balise')?.key !== group.key) return [];
    const named = referringNodes(model, group.id, 'belongsToBaliseGroup', 'balise');
    const children = referringNodes(model, group.id, 'belongsToParent', 'balise');
    members = [...named, ...children.filter((node) => !ownValues(node)['belongsToBaliseGroup'])].filter(
      (node) => !isGroup(node),
    );
  }
  const rank = (node: Node): number => numberOf(ownValues(node)[PIG]) ?? 1e9;
  return members.sort((a, b) => rank(a) - rank(b));
}

/** The balises that make up a group as it stands. */
export function membersInService(model: Graph, group: Node): Node[] {
  return inService(membersOf(model, group), (member) => standingOf(model, member, group));
}

/** How far a group's location may lie from its first balise. */
export const GROUP_TOLERANCE = 0.5;
/** Plans record the distances within a group to a tenth of a metre. */
export const DISTANCE_TOLERANCE = 0.1;

/**
 * The balise that a group should be located at, and how far away that is: Infinity if no track leads there. Where
 * the balises have no positions in group, any of them may be the first.
 */
export function gapToBalises(model: Graph, group: Node): { balise: Node; distance: number } | undefined {
  const members = membersInService(model, group);
  const position = numberOf(ownValues(members[0])[PIG]);
  const origin =
    members.length > 0 && hasLocation(ownValues(group)) ? pointOf(positionOf(model, group, ownValues(group))) : null;
  if (!origin) return undefined;
  const gaps = (position === 0 ? members.slice(0, 1) : members).flatMap((balise) => {
    const point = hasLocation(ownValues(balise)) ? pointOf(positionOf(model, balise, ownValues(balise))) : null;
    const isComparable =
      point && model.topology.element(point.element)?.isCoarse === model.topology.element(origin.element)?.isCoarse;
    return isComparable
      ? { balise, distance: round(routeBetween(model.topology, origin, point)?.distance ?? Infinity, 3) }
      : [];
  });
  const [nearest] = gaps.sort((a, b) => a.distance - b.distance);
  // The first balise may be one that the file does not list or does not locate, some metres before the others.
  const isFirstUnknown = (position !== null && position !== 0) || (position === null && gaps.length < members.length);
  return nearest && isFirstUnknown && nearest.distance <= LONGEST_GROUP ? undefined : nearest;
}

/** The heading along its net element in which a group's positions rise, if the file says. */
export function statedHeading(group: Node, position: Position): Heading | null {
  const direction = ownValues(group)['mileageDirection'];
  const rising =
    position.offset === null ? null : (position.element?.risingAt(position.offset, position.system) ?? null);
  if (rising === null || (direction !== 'nominal' && direction !== 'reverse')) return null;
  return direction === 'nominal' ? rising : opposite(rising);
}

function statedDistances(model: Graph, group: Node): Distances {
  let total: number | null = 0;
  return new Map(
    membersInService(model, group).map((member, index) => {
      const distance = index === 0 ? 0 : numberOf(ownValues(member)[DISTANCE]);
      total = total === null || distance === null ? null : total + distance;
      return [member.key, total];
    }),
  );
}

/** Where a balise without a location of its own lies, by its group's location and the stated distances. */
export function positionInGroup(model: Graph, balise: Node, group: Node): Position {
  const origin = positionOf(model, group, ownValues(group));
  const distances = model.kinship.distances.get(group.key, () => statedDistances(model, group));
  const [first] = distances.keys();
  if (first === balise.key) return { ...origin, spot: 0, isMileageStated: false };
  const [start, heading, total = null] = [pointOf(origin), statedHeading(group, origin), distances.get(balise.key)];
  if (!start || !heading || total === null) return NOWHERE;
  const [place, ...others] = waysAhead(model.topology, start, heading, total);
  const element = place && others.length === 0 ? model.topology.element(place.element) : undefined;
  if (!place || !element) return NOWHERE;
  return positionAt(element, place.offset, element.mileage(origin.system) ? origin.system : undefined);
}
