import { itemsOf } from '../catalogue/values.ts';
import type { Asset, Graph, Model } from '../model.ts';
import { findNode, ownValues, referringNodes, type Node } from '../nodes.ts';

/** A signalIS's interlocking half: the first signalIL that refers to it. Any further one is a signal of its own. */
export function halfOf(model: Graph, signal: Node): Node | undefined {
  const half = signal.tag === 'signalIS' ? referringNodes(model, signal.id, 'refersTo', 'signalIL', 1)[0] : undefined;
  return half && findNode(model, signal.id, 'signalIS')?.key === signal.key ? half : undefined;
}

/** The main node of the asset that this node is part of. */
export function ownerOf(model: Graph, node: Node): Node {
  const signal =
    node.tag === 'signalIL' ? findNode(model, ownValues(node)['signalIL.refersTo'], 'signalIS') : undefined;
  return signal && halfOf(model, signal)?.key === node.key ? signal : node;
}

export function assetOfNode(model: Model, key: number): Asset | undefined {
  const node = model.node(key);
  return node?.details.values && model.asset(ownerOf(model, node).key);
}

/** The aspects that a signalIL lists, then those that signal plans have it show. */
export function aspectsOf(model: Graph, half: Node): string[] {
  const planned = referringNodes(model, half.id, 'refersToSignal', 'aspectRelation')
    .flatMap((relation) => relation.details.showings ?? [])
    .flatMap(([signal, aspect]) => (signal === half.id ? aspect : []));
  return [...new Set([...itemsOf(ownValues(half)['signalIL.allowsAspect']), ...planned])];
}

/** The keys of the signals that show an aspect. */
export function signalsShowing(model: Model, aspect: string): number[] {
  const listing = referringNodes(model, aspect, 'allowsAspect', 'signalIL');
  const planned = referringNodes(model, aspect, 'showsAspect', 'aspectRelation')
    .flatMap((relation) => relation.details.showings ?? [])
    .flatMap(([signal, shown]) => (shown === aspect ? signal : []));
  const halves = [...listing, ...[...new Set(planned)].flatMap((id) => findNode(model, id, 'signalIL') ?? [])];
  return [...new Set(halves.map((half) => ownerOf(model, half).key))];
}
