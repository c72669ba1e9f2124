import { sameValue } from '../catalogue/values.ts';
import type { Facts, Link } from '../document/facts.ts';
import { ownValues, type Node } from '../nodes.ts';
import { pairsOf } from '../position/statements.ts';

/** What other nodes' rows and findings can depend on. */
export interface Footprint {
  node: Node | undefined;
  innerIds: Facts['innerIds'];
  links: Link[];
}

export function idsIn({ node, innerIds }: Footprint): string[] {
  const inner = innerIds.map(([id]) => id);
  return node && node.id !== null ? [node.id, ...inner] : inner;
}

/** A text that differs whenever anything does that a node is found by. */
export function tiesOf({ node, innerIds, links }: Footprint): string {
  const paired = node && pairsOf(node.tag, node.details).map((spot) => [spot.netElementRef, spot.positioningSystemRef]);
  return JSON.stringify([node?.id, node?.parent, node?.host, innerIds, links.map(String).sort(), paired]);
}

export function shapeOf({ node }: Footprint): string {
  return node?.tag === 'track' ? JSON.stringify([node.details.geometry, node.details.stretches]) : '';
}

export function idsThatCameOrWent(before: Footprint, after: Footprint): string[] {
  const [was, is] = [new Set(idsIn(before)), new Set(idsIn(after))];
  return [...was, ...is].filter((id) => was.has(id) !== is.has(id));
}

export function changedKeys(before: Node, after: Node): string[] {
  const [was, is] = [ownValues(before), ownValues(after)];
  return Object.keys({ ...was, ...is }).filter((key) => !sameValue(was[key], is[key]));
}

/** Whether an asset has only been given other names. Nothing is judged or placed by them. */
export function isRenaming(before: Node | undefined, after: Node | undefined): boolean {
  if (!before || !after?.details.values) return false;
  const keys = changedKeys(before, after);
  return keys.length > 0 && keys.every((key) => /^(name|name\..*|otherNames|designator|code)$/.test(key));
}
