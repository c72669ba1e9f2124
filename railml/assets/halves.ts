import { elementNamed, isHalfTag, ownerIdIn } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import type { Asset, Graph, Model } from '../model.ts';
import { findNode, ownValues, referringNodes, type Node } from '../nodes.ts';

/** The physical element that a half with these values names. */
export function physicalOf(model: Graph, halfTag: string, values: Values): Node | undefined {
  return findNode(
    model,
    ownerIdIn(halfTag, values),
    ...(elementNamed(model.dialect.version, halfTag)?.ownerTags ?? []),
  );
}

/** A physical element's interlocking half: the first that refers to it. */
export function halfOf(model: Graph, node: Node): Node | undefined {
  const tag = elementNamed(model.dialect.version, node.tag)?.half?.tag;
  const [half] = tag === undefined ? [] : referringNodes(model, node.id, 'refersTo', tag, 1);
  return half && physicalOf(model, half.tag, ownValues(half))?.key === node.key ? half : undefined;
}

/** The main node of the asset that this node is part of. */
export function ownerOf(model: Graph, node: Node): Node {
  const physical = isHalfTag(node.tag) ? physicalOf(model, node.tag, ownValues(node)) : undefined;
  return physical && halfOf(model, physical)?.key === node.key ? physical : node;
}

/** Whether a half is not the first of its asset, and is reached from that rather than from a table. A slip has two. */
export function isFurtherHalf(model: Graph, node: Node): boolean {
  if (!isHalfTag(node.tag) || elementNamed(model.dialect.version, node.tag)?.isSecondListed) return false;
  return physicalOf(model, node.tag, ownValues(node)) !== undefined && ownerOf(model, node).key === node.key;
}

export function furtherHalvesOf(model: Graph, node: Node): Node[] {
  const tag = elementNamed(model.dialect.version, node.tag)?.half?.tag;
  const halves = tag === undefined ? [] : referringNodes(model, node.id, 'refersTo', tag);
  return halves.filter(
    (half) => isFurtherHalf(model, half) && physicalOf(model, half.tag, ownValues(half))?.key === node.key,
  );
}

export function assetOfNode(model: Model, key: number): Asset | undefined {
  const node = model.node(key);
  return node?.details.values && model.asset(ownerOf(model, node).key);
}
