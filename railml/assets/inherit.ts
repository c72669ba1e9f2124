import type { Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import type { Graph, Origins } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { sourcesOf, type Inquiry } from './ancestry.ts';
import { depthFirst } from './cycles.ts';

export const INHERITS_BY = ['belongsToParent', 'basedOnTemplate'] as const;

/** A name's language and description go with that name. */
const GOES_WITH_NAME = /^(name\.|otherNames)/;

const FIELDS: Inquiry = {
  ways: INHERITS_BY,
  topicsOf: (model, node) =>
    fieldsOfTag(model.dialect.version, node.tag)
      .filter(({ key, place, inheritable }) => place && inheritable !== false && ownValues(node)[key] !== undefined)
      .map(({ key }) => key),
  excludes: (stronger, key) => 'name' in stronger && GOES_WITH_NAME.test(key),
};

/** All that a node inherits from, strongest first: its parent's line, then its template's. Each comes once. */
export function ancestorsOf(model: Graph, node: Node, ways: readonly string[] = INHERITS_BY, limit = Infinity): Node[] {
  const next = (each: Node): Node[] => sourcesOf(model, each.tag, ownValues(each), ways);
  const found: Node[] = [];
  for (const ancestor of depthFirst(next(node), next)) if (found.push(ancestor) >= limit) break;
  return found;
}

export function inheritsFromItself(model: Graph, node: Node): boolean {
  return model.kinship.ancestry(FIELDS).isOwnAncestor(node);
}

/** A giver as it now stands. Where nodes cannot be asked for by key, they cannot be edited either. */
export function asItStands(model: Graph, giver: Node): Node {
  return model.node(giver.key) ?? giver;
}

/** Fills in the values that the node does not state, and notes where each came from. */
export function inherit(model: Graph, node: Node, values: Values, origins: Origins): void {
  if (!values['belongsToParent'] && !values['basedOnTemplate']) return;
  const isNamed = values['name'] !== undefined;
  for (const [key, giver] of Object.entries(model.kinship.ancestry(FIELDS).giversFor(node))) {
    if (values[key] !== undefined || (isNamed && GOES_WITH_NAME.test(key))) continue;
    values[key] = ownValues(asItStands(model, giver))[key] ?? null;
    origins[key] = giver.key;
  }
}
