import type { Values } from '../catalogue/field.ts';
import { findNode, ownValues, type Node } from '../nodes.ts';
import type { NodesWithTopology } from '../position/topology.ts';
import { cyclesFrom, depthFirst } from './cycles.ts';

/** For each topic, the strongest of a line of nodes that has something to say on it. */
export type Givers = Readonly<Record<string, Node>>;

/** What is asked of an asset's ancestors. */
export interface Inquiry {
  /** The fields that name them, the strongest first. */
  ways: readonly string[];
  topicsOf(model: NodesWithTopology, node: Node): string[];
  /** Whether what stronger ancestors have said rules a topic out. */
  excludes?(stronger: Givers, topic: string): boolean;
}

/** What a node and its ancestors pass on together. */
interface Legacy {
  givers: Givers;
  isOnCycle: boolean;
  /** The nodes whose legacies were made from this one. */
  heirs: Set<number> | undefined;
}

/** In a longer cycle, where the members have further ancestors, all rank those as the first member does. */
const LONGEST_WALKED = 32;

export function sourcesOf(model: NodesWithTopology, tag: string, values: Values, ways: readonly string[]): Node[] {
  return ways.flatMap((key) => findNode(model, values[key], tag) ?? []);
}

/** Answers one inquiry. Each ancestor is looked at once, however many descend from it. */
export class Ancestry {
  readonly #model: NodesWithTopology;
  readonly #inquiry: Inquiry;
  readonly #legacies = new Map<number, Legacy>();

  constructor(model: NodesWithTopology, inquiry: Inquiry) {
    this.#model = model;
    this.#inquiry = inquiry;
  }

  /** The givers among the ancestors of a node with these values. Their values may have been edited since. */
  giversFor(node: Node, values: Values = ownValues(node)): Givers {
    return this.#joined(this.#sourcesOf(node, values).map((source) => this.#legacyOf(source).givers));
  }

  isOwnAncestor(node: Node): boolean {
    // Working out a source's legacy also works out that of each node on a cycle with it.
    for (const source of this.#sourcesOf(node)) this.#legacyOf(source);
    return this.#legacies.get(node.key)?.isOnCycle ?? false;
  }

  /** Drops what was made from a node whose topics or sources have changed. */
  forget(key: number): void {
    const waiting = [key];
    for (const each of waiting) {
      for (const heir of this.#legacies.get(each)?.heirs ?? []) waiting.push(heir);
      this.#legacies.delete(each);
    }
  }

  #sourcesOf(node: Node, values: Values = ownValues(node)): Node[] {
    return sourcesOf(this.#model, node.tag, values, this.#inquiry.ways);
  }

  #own(node: Node): Givers {
    return Object.fromEntries(this.#inquiry.topicsOf(this.#model, node).map((topic) => [topic, node]));
  }

  /** `parts` come strongest first. */
  #joined(parts: Givers[]): Givers {
    if (parts.length === 1 && parts[0]) return parts[0];
    const all: Record<string, Node> = {};
    for (const part of parts) {
      const added = Object.entries(part).filter(([topic]) => !all[topic] && !this.#inquiry.excludes?.(all, topic));
      for (const [topic, giver] of added) all[topic] = giver;
    }
    return all;
  }

  #legacyOf(node: Node): Legacy {
    const known = this.#legacies.get(node.key);
    if (known) return known;
    const unknownSources = (each: Node): Node[] => this.#sourcesOf(each).filter(({ key }) => !this.#legacies.has(key));
    for (const members of cyclesFrom(node, unknownSources)) this.#workOut(members);
    return this.#legacyOf(node);
  }

  /** For one node or one cycle, whose other sources are all known. */
  #workOut(members: Node[]): void {
    const sources = new Map(members.map((member) => [member.key, this.#sourcesOf(member)]));
    const next = ({ key }: Node): Node[] => sources.get(key) ?? [];
    const passedOn = (node: Node): Givers | undefined => this.#legacies.get(node.key)?.givers;
    const walked = (start: Node): Givers =>
      this.#joined(
        [...depthFirst([start], next)].map((each) =>
          sources.has(each.key) ? this.#own(each) : (passedOn(each) ?? {}),
        ),
      );
    const isOnCycle = members.some((member) => next(member).some(({ key }) => sources.has(key)));
    const keep = ({ key }: Node, givers: Givers): void =>
      void this.#legacies.set(key, { givers, isOnCycle, heirs: undefined });

    if (members.length <= LONGEST_WALKED) for (const member of members) keep(member, walked(member));
    else {
      const first = members.reduce((a, b) => (a.key < b.key ? a : b));
      const whole = walked(first);
      keep(first, whole);
      for (const member of [...depthFirst([first], next)].filter((each) => !passedOn(each)).reverse())
        keep(member, this.#joined([this.#own(member), ...next(member).map((source) => passedOn(source) ?? whole)]));
    }
    for (const member of members)
      for (const source of next(member)) (this.#legacyOf(source).heirs ??= new Set()).add(member.key);
  }
}
