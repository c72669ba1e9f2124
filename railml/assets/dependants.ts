import type { Model } from '../model.ts';
import type { NetElement } from '../position/element.ts';

/** A node takes values from what it refers to in these ways, or gives values to it. */
const DEPENDS_BY = new Set(['refersTo', 'belongsToBaliseGroup', 'belongsToParent', 'basedOnTemplate', 'baliseRef']);
const AFFECTS_BY = new Set(['refersTo', 'refersToSignal', 'belongsToBaliseGroup', 'belongsToParent', 'baliseRef']);

function keysWithId(model: Model, id: string): number[] {
  return model.nodesWithId(id).map((node) => node.key);
}

function affectedTargets(model: Model, key: number): number[] {
  return model.links(key).flatMap(([target, via]) => (AFFECTS_BY.has(via) ? keysWithId(model, target) : []));
}

function standingOn(model: Model, element: NetElement | undefined): number[] {
  if (!element) return [];
  const tracks = model.topology.covers(element, 'track').map(({ node }) => node.key);
  return [...model.keysOn(element.key), ...tracks];
}

/**
 * The nodes whose table rows can depend on this one. Asked before and after a write, it names
 * every row that the write can change.
 */
export function dependantsOf(model: Model, key: number): Set<number> {
  const node = model.node(key);
  if (!node) return new Set([key]);
  const found = new Set([key, ...(node.id === null ? [] : keysWithId(model, node.id))]);
  if (node.tag === 'track') {
    for (const hosted of model.hosted(key)) found.add(hosted.key);
    for (const { element } of node.details.stretches ?? [])
      for (const each of standingOn(model, model.topology.elementWithId(element))) found.add(each);
  }
  return withFollowers(model, found);
}

/** The nodes whose table rows can depend on the length or the mileage of these elements. */
export function dependantsOfElements(model: Model, elements: number[]): Set<number> {
  return withFollowers(model, new Set(elements.flatMap((key) => standingOn(model, model.topology.element(key)))));
}

function withFollowers(model: Model, found: Set<number>): Set<number> {
  for (const seed of [...found]) for (const target of affectedTargets(model, seed)) found.add(target);
  // A set's iterator also visits what is added meanwhile, so this follows chains to their end.
  for (const each of found) {
    const id = model.node(each)?.id;
    for (const referrer of id ? model.referrers(id) : []) if (DEPENDS_BY.has(referrer.via)) found.add(referrer.node);
  }
  for (const each of [...found]) for (const target of affectedTargets(model, each)) found.add(target);
  return found;
}
