import { itemsOf } from '../catalogue/values.ts';
import { boundsOf, holdsOn, today } from '../document/validity.ts';
import type { Graph } from '../model.ts';
import { ownValues, referringNodes, type Node } from '../nodes.ts';
import type { NodesWithTopology } from '../position/topology.ts';
import { isRailml2 } from '../version.ts';
import type { Inquiry } from './ancestry.ts';

/** Whether an asset is in service, and from when to when that holds. Dates are as in 2020-01-31. */
export interface Standing {
  state: string | null;
  from: string | null;
  to: string | null;
}

const UNSTATED: Standing = { state: null, from: null, to: null };
const YET_TO_COME = ['planned', 'conceptual'];
const OUT_OF_SERVICE = ['disabled', 'closed', 'dismantled', 'withdrawn'];

/** The period that holds today, or else the next to come, or else the last. */
function current(periods: string[]): string | undefined {
  const date = today();
  const inOrder = periods.toSorted((a, b) => (boundsOf(a).from ?? '').localeCompare(boundsOf(b).from ?? ''));
  return (
    inOrder.findLast((each) => holdsOn(each, date)) ??
    inOrder.find((each) => (boundsOf(each).from ?? '') > date) ??
    inOrder.at(-1)
  );
}

/** The state of the whole file, where it gives just one. */
function generalStates(model: NodesWithTopology): string[] {
  return model.topology.remember('general states', () => {
    const holders = model.nodesWithTag(
      isRailml2(model.dialect.version) || model.dialect.version === '3.3' ? 'state' : 'infrastructureState',
    );
    const general = holders.filter((node) => {
      const list = model.node(node.parent ?? -1);
      return ['common', 'infrastructure'].includes(model.node(list?.parent ?? -1)?.tag ?? '');
    });
    const states = general.flatMap(({ details }) => details.states ?? []);
    return general.length === 1 || states.every((state) => !state.endsWith('@/')) ? states : [];
  });
}

function statesOf(model: NodesWithTopology, node: Node): string[] {
  const own = ownValues(node)['elementState'];
  if (own) return itemsOf(own);
  const hasLists = model.topology.remember('state lists', () => model.nodesWithTag('infrastructureState').length > 0);
  if (!hasLists) return [];
  return referringNodes(model, node.id, 'refersToElement', 'elementState').flatMap(({ parent, details }) =>
    details.states?.length ? details.states : (model.node(parent ?? -1)?.details.states ?? []),
  );
}

const STANDING: Inquiry = {
  ways: ['belongsToParent'],
  topicsOf: (model, node) => [
    ...(statesOf(model, node).length > 0 ? ['state'] : []),
    ...(itemsOf(ownValues(node)['isValid']).length > 0 ? ['period'] : []),
  ],
};

/** An asset that states nothing is as what it is part of: its group, parent or railML 2 track, or else the file. */
export function standingOf(model: Graph, node: Node, group: Node | undefined): Standing {
  const parents = ownValues(node)['belongsToParent']
    ? Object.values(model.kinship.ancestry(STANDING).giversFor(node))
    : [];
  const host = node.host === null ? undefined : model.node(node.host);
  let states: string[] = [];
  let periods: string[] = [];
  for (const holder of [node, group, ...parents, host]) {
    if (holder && states.length === 0) states = statesOf(model, holder);
    if (holder && periods.length === 0) periods = itemsOf(ownValues(holder)['isValid']);
  }
  if (states.length === 0) states = generalStates(model);
  if (states.length + periods.length === 0) return UNSTATED;
  const state = current(states);
  return { state: state?.slice(0, state.lastIndexOf('@')) ?? null, ...boundsOf(current(periods) ?? state ?? '/') };
}

/** Whether two assets are ever in service together. One that is planned or gone is not, with the one that replaces it. */
export function coexist(a: Standing, b: Standing): boolean {
  if (OUT_OF_SERVICE.includes(a.state ?? '') || OUT_OF_SERVICE.includes(b.state ?? '')) return false;
  if (YET_TO_COME.includes(a.state ?? '') !== YET_TO_COME.includes(b.state ?? '')) return false;
  const endsBefore = (first: Standing, second: Standing): boolean =>
    first.to !== null && second.from !== null && first.to <= second.from;
  return !endsBefore(a, b) && !endsBefore(b, a);
}

export const SERVICE = { now: 0, toCome: 1, gone: 2 } as const;

export function serviceOf({ state, from, to }: Standing): number {
  if (state === null && from === null && to === null) return SERVICE.now;
  if (OUT_OF_SERVICE.includes(state ?? '') || (to ?? '9') < today()) return SERVICE.gone;
  return YET_TO_COME.includes(state ?? '') || (from ?? '') > today() ? SERVICE.toCome : SERVICE.now;
}

/** Of a group's balises, those that make it up: not one that has been replaced, nor one that is only planned to. */
export function inService<T>(members: T[], standing: (member: T) => Standing): T[] {
  const ranks = members.map((member) => serviceOf(standing(member)));
  const best = ranks.reduce((least, each) => Math.min(least, each), SERVICE.gone);
  return members.filter((_, index) => ranks[index] === best);
}
