import type { Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { findNode, ownValues, type Graph, type Node, type Origins } from '../model.ts';

export const INHERITS_BY = ['belongsToParent', 'basedOnTemplate'] as const;

function sourcesOf(model: Graph, node: Node, ways: readonly string[]): Node[] {
  const values = ownValues(node);
  return ways.flatMap((key) => findNode(model, values[key], node.tag) ?? []);
}

/** All that a node inherits from, strongest first: its parent's line, then its template's. Each comes once. */
export function ancestorsOf(model: Graph, node: Node, ways: readonly string[] = INHERITS_BY): Node[] {
  const found = new Map<number, Node>();
  const waiting = sourcesOf(model, node, ways).reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (found.has(next.key)) continue;
    found.set(next.key, next);
    waiting.push(...sourcesOf(model, next, ways).reverse());
  }
  return [...found.values()];
}

/** Fills in the values that the node does not state, and notes where each came from. */
export function inherit(model: Graph, node: Node, values: Values, origins: Origins): void {
  if (!values['belongsToParent'] && !values['basedOnTemplate']) return;
  const fields = fieldsOfTag(model.dialect.version, node.tag).filter(
    (field) => field.place && field.inheritable !== false,
  );
  for (const ancestor of ancestorsOf(model, node)) {
    const theirs = ownValues(ancestor);
    // A name's language and description go with that name.
    const named = values['name'] !== undefined;
    for (const { key } of fields) {
      const value = theirs[key];
      if (value === undefined || values[key] !== undefined || (named && /^(name\.|otherNames)/.test(key))) continue;
      values[key] = value;
      origins[key] = ancestor.key;
    }
  }
}
