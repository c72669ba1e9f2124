import { itemsOf } from '../catalogue/values.ts';
import type { Graph, Model } from '../model.ts';
import { findNode, ownValues, referringNodes, type Node } from '../nodes.ts';
import { ownerOf } from './halves.ts';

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
