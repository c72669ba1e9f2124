import type { Model } from '../../model.ts';
import { findNode, referringNodes, type Node } from '../../nodes.ts';

/** A crossing ties two lines together that no relation does. */
function withCrossed(model: Model, relation: Node): Node[] {
  const ways = referringNodes(model, relation.id, 'netRelationRef', 'crossing').flatMap(({ key }) => model.links(key));
  return [relation, ...ways.flatMap(([id]) => findNode(model, id, 'netRelation') ?? [])];
}

/** The keys of the elements that touch one, whether or not a train can pass between them. */
export function neighboursOf(model: Model, key: number): number[] {
  const element = model.topology.element(key);
  const ports = element?.node.details.geometry?.ports;
  if (ports) return ports.flatMap(({ ref }) => model.trackWithPort(ref)?.key ?? []);
  return ['elementA', 'elementB']
    .flatMap((via) => referringNodes(model, element?.id ?? null, via, 'netRelation'))
    .flatMap((relation) => withCrossed(model, relation))
    .flatMap(({ details }) => details.joint ?? details.touch ?? [])
    .flatMap(([id]) => model.topology.elementWithId(id)?.key ?? []);
}
