import { itemsOf, numberOf } from '../catalogue/values.ts';
import { findNode, ownValues, referringNodes, type Graph, type Node } from '../model.ts';
import { NOWHERE, pointOf, positionAt, positionOf, type Position } from '../position/position.ts';
import type { Heading } from '../position/types.ts';
import { opposite, placesAhead } from '../position/walk.ts';
import { isRailml2 } from '../version.ts';

export const PIG = 'isEurobalise.positionInGroup';
export const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';
export const COUNT = 'numberOfBalisesInGroup';
export const NID_C = 'isEurobaliseGroup.countryID';
export const NID_BG = 'isEurobaliseGroup.groupID';

export function isGroup(node: Node): boolean {
  return node.tag === 'baliseGroup' || (node.tag === 'balise' && ownValues(node)['isBaliseGroup'] === true);
}

/** A balise names its group or, in the older form, its parent. In railML 2 the group names its balises. */
export function groupOf(model: Graph, balise: Node): Node | undefined {
  if (balise.tag !== 'balise' || isGroup(balise)) return undefined;
  if (isRailml2(model.dialect.version)) return referringNodes(model, balise.id, 'baliseRef', 'baliseGroup')[0];
  const values = ownValues(balise);
  const group = findNode(model, values['belongsToBaliseGroup'] ?? values['belongsToParent'], 'baliseGroup', 'balise');
  return group && isGroup(group) ? group : undefined;
}

/** A railML 2 group's balise ids, by their sequence numbers. */
export function listedBalises(group: Node): string[] {
  return itemsOf(ownValues(group)['baliseRef'])
    .map((item, index) => ({
      id: item.replace(/@[^@]*$/, ''),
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

/** The heading along its net element in which a group's positions rise, if the file says. */
export function statedHeading(group: Node, position: Position): Heading | null {
  const direction = ownValues(group)['mileageDirection'];
  const rising =
    position.share === null ? null : (position.element?.risingHeading(position.share, position.system) ?? null);
  if (rising === null || (direction !== 'nominal' && direction !== 'reverse')) return null;
  return direction === 'nominal' ? rising : opposite(rising);
}

/** Where a balise without a location of its own lies, by its group's location and the stated distances. */
export function positionInGroup(model: Graph, balise: Node, group: Node): Position {
  const origin = positionOf(model, group, ownValues(group));
  const members = membersOf(model, group);
  const index = members.findIndex((member) => member.key === balise.key);
  if (index === 0) return { ...origin, isMileageStated: false };
  const distances = members.slice(1, index + 1).map((member) => numberOf(ownValues(member)[DISTANCE]));
  const [start, heading] = [pointOf(origin), statedHeading(group, origin)];
  if (!start || !heading || index < 0 || distances.includes(null)) return NOWHERE;
  const total = distances.reduce((sum: number, distance) => sum + (distance ?? 0), 0);
  const [place, ...others] = placesAhead(model.topology, start, heading, total);
  const element = place && others.length === 0 ? model.topology.element(place.element) : undefined;
  return place && element?.length ? positionAt(element, place.offset / element.length) : NOWHERE;
}
