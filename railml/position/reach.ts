import type { Details } from '../document/facts.ts';
import type { Graph } from '../model.ts';
import type { Node } from '../nodes.ts';
import { FURTHEST_NEIGHBOUR } from './direction.ts';
import type { NetElement } from './element.ts';
import { measuresItself, pairsOf } from './statements.ts';

// An edit of one asset or track can change the length or the mileage of elements, and so the km of other assets.

function statesTheSame(tag: string, before: Details | undefined, after: Details | undefined): boolean {
  const said = (details: Details = {}): string =>
    JSON.stringify(
      tag === 'track' ? [details.geometry, details.stretches, details.values?.['length']] : pairsOf(tag, details),
    );
  return said(before) === said(after);
}

type State = Pick<Node, 'key' | 'host' | 'tag' | 'details'>;

function elementsToldOf(model: Graph, { key, host, tag, details }: State): NetElement[] {
  const { topology } = model;
  if (details.geometry) return [topology.element(key) ?? []].flat();
  if (tag === 'track') return (details.stretches ?? []).flatMap(({ element }) => topology.elementWithId(element) ?? []);
  return pairsOf(tag, details).flatMap(({ netElementRef, positioningSystemRef: system = '' }) => {
    const element = netElementRef === undefined ? topology.element(host) : topology.elementWithId(netElementRef);
    const geometry = element?.node.details.geometry;
    return element && geometry && !measuresItself(geometry, system, topology.line(system).scale) ? element : [];
  });
}

/** The elements whose model can differ once a node goes from one state to another. */
export function elementsInReach(model: Graph, before: State | undefined, after: State | undefined): Set<number> {
  const tag = (before ?? after)?.tag ?? '';
  if (before?.host === after?.host && statesTheSame(tag, before?.details, after?.details)) return new Set();
  let front = [before, after].flatMap((state) => (state ? elementsToldOf(model, state) : []));
  const reached = new Set(front.map(({ key }) => key));
  for (let joints = 0; joints < FURTHEST_NEIGHBOUR; joints++) {
    const next = new Set(front.flatMap((element) => model.topology.exits(element, 1).map(({ to }) => to.element)));
    front = [...next].flatMap((key) => (reached.has(key) ? [] : (model.topology.element(key) ?? [])));
    for (const key of next) reached.add(key);
  }
  return reached;
}

/** A text that differs whenever anything that an element says of places does. */
export function modelText(element: NetElement | undefined): string {
  const systems = element?.systems.map((system) => [system, element.gradeOf(system), element.mileage(system)]);
  return JSON.stringify([element?.length, element?.lengthSource, systems]);
}
