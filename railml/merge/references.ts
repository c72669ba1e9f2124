import { detach } from '../actions/detach.ts';
import { idsIn } from '../actions/remove.ts';
import { counted, inWords } from '../catalogue/display.ts';
import { alignParts } from '../edits/track-parts.ts';
import type { Model, Store } from '../model.ts';
import { findNode, labelOf, type Node } from '../nodes.ts';
import { contentOf } from './entry.ts';
import { refersByField } from './state.ts';
import { fitted } from './transplant.ts';

// An asset that stays although the newer file lacks it needs its place in routes, signal plans and drawings again.
// Those are the office's, so one is put back only if the reference is all that the office has taken out of it.

const MOST_NAMED = 5;

class Restorer {
  readonly #store: Store;
  readonly #other: Model;
  readonly #ids: Set<string>;

  constructor(store: Store, other: Model, ids: Set<string>) {
    [this.#store, this.#other, this.#ids] = [store, other, ids];
  }

  #targetsOf(model: Model, key: number): string[] {
    return model.links(key).map(([id]) => id);
  }

  /** What may stand for one of the other side's nodes here. */
  #candidates(node: Node | undefined): Node[] {
    if (!node) return [];
    if (node.parent === null) return this.#store.children(null);
    if (node.id !== null) return [findNode(this.#store, node.id, node.tag) ?? []].flat();
    return this.#candidates(this.#other.node(node.parent)).flatMap(({ key }) => this.#store.children(key, node.tag));
  }

  #saying(key: number): string {
    const store = this.#store;
    return contentOf(store, store.xml(key) ?? '') + this.#targetsOf(store, key).sort().join();
  }

  /** Writes the other side's node over this one, and keeps that if taking the references out again gives what `fits`. */
  #tryAt(key: number, donor: Node, fits: (effect: string) => boolean): boolean {
    const store = this.#store;
    const before = store.xml(key);
    const xml = fitted(store, key, '', { model: this.#other, key: donor.key });
    if (xml === undefined) return false;
    store.write(key, xml);
    const node = store.node(key);
    const isFitting = node !== undefined && fits(detach(store, node, this.#ids));
    store.write(key, isFitting ? xml : before);
    return isFitting;
  }

  restore(donor: Node): boolean {
    const store = this.#store;
    const targets = this.#targetsOf(this.#other, donor.key);
    const [kept, others] = [true, false].map((isKept) => targets.filter((id) => this.#ids.has(id) === isKept));
    const candidates = this.#candidates(donor);
    const hasAll = ({ key }: Node, ids: string[] = []): boolean =>
      ids.every((id) => this.#targetsOf(store, key).includes(id));
    if (candidates.some((node) => hasAll(node, donor.id === null ? targets : kept))) return true;

    const partner = candidates.find((node) => donor.id !== null || (others?.length && hasAll(node, others)));
    if (partner) {
      const before = this.#saying(partner.key);
      if (this.#tryAt(partner.key, donor, () => this.#saying(partner.key) === before)) return true;
      if (donor.id !== null) return false;
    }
    if (donor.details.values) return false;
    // It went as a whole. Only beside its like is it sure to stand where the schema wants it.
    const parent = this.#candidates(this.#other.node(donor.parent ?? -1)).find(
      ({ key }) => store.children(key, donor.tag, 1).length > 0,
    );
    const isFree = idsIn(this.#other, donor.key).every((id) => store.holders(id).length === 0);
    if (!parent || !isFree || targets.some((id) => store.holders(id).length === 0)) return false;
    return this.#tryAt(store.reserve(parent.key, donor.tag), donor, (effect) => effect === 'removed');
  }
}

/** Joins a railML 2 track that stays to its neighbours again, with the switches that lead to it. */
export function reconnect(store: Store, other: Model, track: Node): void {
  const loose = (track.details.geometry?.ports ?? []).filter(({ ref }) => store.holders(ref).length === 0);
  const restorer = new Restorer(store, other, new Set(loose.map(({ id }) => id)));
  for (const neighbour of loose.flatMap(({ ref }) => other.trackWithPort(ref) ?? [])) {
    const here = findNode(store, neighbour.id, 'track');
    if (here && restorer.restore(neighbour)) alignParts(store, [here.key]);
  }
}

/** An asset's fields and a railML 2 track's connections come back in other ways. */
function isOffices({ dialect }: Model, referrer: Node, id: string): boolean {
  return referrer.tag !== 'track' && !refersByField(dialect.version, referrer, id);
}

/** `kept` are the other side's entities that now exist here, and not in the source. Returns what could not be put back. */
export function restoreReferences(store: Store, other: Model, kept: Node[], idFor: (id: string) => string): string[] {
  const restorer = new Restorer(store, other, new Set(kept.flatMap(({ key }) => idsIn(other, key))));
  const restored = new Map<number, boolean>();
  const isRestored = (referrer: Node): boolean => {
    const ids = [...idsIn(other, referrer.key), ...other.links(referrer.key).map(([id]) => id)];
    if (!restored.has(referrer.key))
      restored.set(referrer.key, ids.every((id) => idFor(id) === id) && restorer.restore(referrer));
    return restored.get(referrer.key) === true;
  };
  return kept.flatMap((node) => {
    const referrers = new Map<number, Node>();
    for (const id of idsIn(other, node.key))
      for (const referrer of other.referrers(id).flatMap(({ node: key }) => other.node(key) ?? []))
        if (isOffices(other, referrer, id)) referrers.set(referrer.key, referrer);
    const lost = [...referrers.values()].filter((referrer) => !isRestored(referrer));
    if (lost.length === 0) return [];
    const named = lost.slice(0, MOST_NAMED).map(({ tag, id, name }) => `${inWords(tag)} ${name ?? id ?? ''}`.trim());
    const list = named.join(', ') + (lost.length > MOST_NAMED ? ' and more' : '');
    const parts = counted(lost.length, 'part');
    return `${labelOf(node)} stays, but the office has to put it back into ${parts} of the file: ${list}.`;
  });
}
