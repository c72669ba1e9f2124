import type { Dialect } from '../../railml/document/dialect.ts';
import type { Facts } from '../../railml/document/facts.ts';
import type { Graph, Node, Referrer } from '../../railml/model.ts';
import { Topology } from '../../railml/position/topology.ts';
import type { Placement } from './rows.ts';

/** The links that deriving an asset follows backwards. */
const FOLLOWED = new Set([
  'belongsToBaliseGroup',
  'belongsToParent',
  'baliseRef',
  'refersTo',
  'refersToSignal',
  'netElementRef',
  'elementA',
  'elementB',
]);
/** Stored values that no other is derived from. They need not take up memory. */
const IDLE = ['spotLocation.id', 'linearLocation.id'];
const NONE: never[] = [];

/** A file's nodes as they are read, so that deriving its assets needs no query. */
export class MemoryGraph implements Graph {
  readonly dialect: Dialect;
  readonly topology: Topology = new Topology(this);
  readonly assetNodes: Node[] = [];
  readonly #nodes = new Map<number, Node>();
  readonly #byId = new Map<string, Node | Node[]>();
  readonly #referrers = new Map<string, Referrer[]>();

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  add({ key, parent, host, tag }: Placement, facts: Facts): void {
    const { id, name, details, links } = facts;
    const node: Node = { key, parent, host, tag, id, name, details };
    if (details.values) {
      this.assetNodes.push(node);
      for (const idle of IDLE) if (details.values[idle]) details.values[idle] = '';
    }
    this.#nodes.set(key, node);
    if (id !== null) {
      const twins = this.#byId.get(id);
      this.#byId.set(id, twins ? [twins, node].flat().sort((a, b) => a.key - b.key) : node);
    }
    for (const [target, via] of links) {
      if (!FOLLOWED.has(via)) continue;
      const known = this.#referrers.get(target);
      if (known) known.push({ node: key, tag, via });
      else this.#referrers.set(target, [{ node: key, tag, via }]);
    }
  }

  node(key: number): Node | undefined {
    return this.#nodes.get(key);
  }

  nodesWithId(id: string): Node[] {
    const found = this.#byId.get(id) ?? NONE;
    return Array.isArray(found) ? found : [found];
  }

  referrers(id: string, via?: string): Referrer[] {
    return this.#referrers.get(id)?.filter((referrer) => referrer.via === via) ?? NONE;
  }

  /** Only a walk along railML 2 tracks asks this, which deriving their assets does not take. */
  holders(): never {
    throw new Error('The nodes in memory have no inner ids.');
  }
}
