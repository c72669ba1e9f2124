import { inWords } from './catalogue/display.ts';
import { wordsForTag } from './catalogue/elements.ts';
import type { Values } from './catalogue/field.ts';
import type { Dialect } from './document/dialect.ts';
import type { Details } from './document/facts.ts';

/** An entity or frame of the file as it now stands. */
export interface Node {
  key: number;
  parent: number | null;
  /** The railML 2 track that it lies in. */
  host: number | null;
  tag: string;
  id: string | null;
  name: string | null;
  details: Details;
}

/** The nodes and their references. Lists come in file order, without what was removed. */
export interface Nodes {
  readonly dialect: Dialect;
  node(key: number): Node | undefined;
  /** The first node with this id that is this element. */
  firstWithId(id: string, tag: string): Node | undefined;
  nodesWithTag(tag: string): Node[];
  /** The railML 2 track that has a connection with this id. */
  trackWithPort(id: string): Node | undefined;
  /** The nodes that state both a place on an element and its mileage. Those that can add nothing may be left out. */
  statingPairsOn(element: Node): Node[];
  /** The nodes of one element that refer to an id in one way, each once. */
  referringNodes(id: string, via: string, tag: string, limit?: number): Node[];
}

export function ownValues(node: Node | undefined): Values {
  return node?.details.values ?? {};
}

export function labelOf(subject: { name: string | null; id: string | null; tag: string }): string {
  return subject.name ?? subject.id ?? `unnamed ${wordsForTag(subject.tag) ?? inWords(subject.tag)}`;
}

/** The node with this id that is the first of these elements to have one. */
export function findNode(model: Nodes, id: unknown, ...tags: string[]): Node | undefined {
  if (typeof id !== 'string') return undefined;
  for (const tag of tags) {
    const node = model.firstWithId(id, tag);
    if (node) return node;
  }
  return undefined;
}

export function referringNodes(model: Nodes, id: string | null, via: string, tag: string, limit?: number): Node[] {
  return id === null ? [] : model.referringNodes(id, via, tag, limit);
}
