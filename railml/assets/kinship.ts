import { Cache } from '../cache.ts';
import { DISTANCE, PIG } from '../catalogue/keys.ts';
import { ownValues, type Node } from '../nodes.ts';
import type { NodesWithTopology } from '../position/topology.ts';
import { Ancestry, type Inquiry } from './ancestry.ts';
import { changedKeys } from './footprint.ts';

/** Of other fields, an ancestry knows only whether they are stated. */
const TIES = ['belongsToParent', 'basedOnTemplate', 'isBaliseGroup', 'elementState', 'isValid'];

/** These tell which balises make up a group, in which order and how far apart. */
const LINEUP = [...TIES, 'belongsToBaliseGroup', 'baliseRef', PIG, DISTANCE];

/** Each balise's distance from the first of its group, by its key. Null where the stated distances do not tell. */
export type Distances = Map<number, number | null>;

/** What has been worked out about ancestors and groups, for as long as no edit outdates it. */
export class Kinship {
  readonly distances = new Cache<number, Distances>(({ size }) => size);
  readonly #model: NodesWithTopology;
  readonly #ancestries = new Map<Inquiry, Ancestry>();

  constructor(model: NodesWithTopology) {
    this.#model = model;
  }

  ancestry(inquiry: Inquiry): Ancestry {
    let ancestry = this.#ancestries.get(inquiry);
    if (!ancestry) this.#ancestries.set(inquiry, (ancestry = new Ancestry(this.#model, inquiry)));
    return ancestry;
  }

  forget(): void {
    this.#ancestries.clear();
    this.distances.clear();
  }

  noteWrite(before: Node | undefined, after: Node | undefined): void {
    if (!before || !after || before.id !== after.id) return this.forget();
    const [was, is] = [ownValues(before), ownValues(after)];
    const changed = changedKeys(before, after);
    if (changed.some((key) => LINEUP.includes(key))) this.distances.clear();
    if (changed.some((key) => !(key in was && key in is) || TIES.includes(key)))
      for (const ancestry of this.#ancestries.values()) ancestry.forget(after.key);
  }
}
