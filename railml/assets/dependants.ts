import type { Link } from '../document/facts.ts';
import type { Model } from '../model.ts';
import type { Node } from '../nodes.ts';
import type { NetElement } from '../position/element.ts';
import { homeOfTrack, OWNS_BY } from '../position/stations.ts';
import { INHERITS_BY } from './inherit.ts';

/** A node takes values from what it refers to in these ways, or gives values to it. */
const DEPENDS_BY = ['refersTo', 'belongsToBaliseGroup', 'belongsToParent', 'basedOnTemplate', 'baliseRef'];
const AFFECTS_BY = new Set(['refersTo', 'refersToSignal', 'belongsToBaliseGroup', 'belongsToParent', 'baliseRef']);

/** A station or a railML 2 line gives its name to what it lists in these ways. */
const LISTS_BY = new Set([...OWNS_BY, 'trackRef']);

function affectedBy(links: Link[]): string[] {
  return links.filter(([, via]) => AFFECTS_BY.has(via)).map(([target]) => target);
}

function standingOn(model: Model, element: NetElement | undefined): number[] {
  if (!element) return [];
  const tracks = model.topology.covers(element, 'track').map(({ node }) => node.key);
  return [...model.keysOn(element.key), ...tracks];
}

/** A track's length bears on its station, so a change on one of its elements can reach the assets on the others. */
function sharingStation(model: Model, elements: (NetElement | undefined)[]): number[] {
  const tracks = new Map(
    elements
      .flatMap((element) => (element ? model.topology.covers(element, 'track') : []))
      .map(({ node }) => [node.key, node]),
  );
  return [...tracks.values()]
    .filter((track) => homeOfTrack(model, track).id ?? model.asset(track.key)?.values['station'])
    .flatMap((track) => onTrack(model, track));
}

function onTrack(model: Model, { key, details }: Node): number[] {
  if (details.geometry) return model.hosted(key).map((node) => node.key);
  return (details.stretches ?? []).flatMap(({ element }) => standingOn(model, model.topology.elementWithId(element)));
}

/** The questions about many nodes at once that finding dependants asks. */
export interface Relations extends Model {
  /** The nodes that have one of these ids. */
  keysWithIds(ids: string[]): number[];
  linksOfAll(keys: number[]): Link[];
  idsOfAll(keys: number[]): string[];
  /** The nodes that refer to one of these ids in one of these ways. */
  followersOf(ids: string[], ways: readonly string[]): [key: number, id: string | null][];
}

/** Adds what refers to the found nodes or to the ids in these ways, and what refers to that, to the end of each chain. */
function addFollowers(model: Relations, found: Set<number>, ids: Iterable<string>, ways: readonly string[]): void {
  const asked = new Set([...ids, ...model.idsOfAll([...found])]);
  for (let waiting = [...asked]; waiting.length > 0;) {
    const followers = model.followersOf(waiting, ways);
    waiting = [];
    for (const [key, id] of followers) {
      found.add(key);
      if (id === null || asked.has(id)) continue;
      asked.add(id);
      waiting.push(id);
    }
  }
}

/**
 * Collects what a run of writes has concerned, and then names every table row that they can have changed. However
 * many of the writes bear on one group or one template, its dependants are looked for once.
 */
export class Dependants {
  readonly #keys = new Set<number>();
  readonly #ids = new Set<string>();
  readonly #tracks = new Set<number>();
  readonly #elements = new Set<number>();
  readonly #elementIds = new Set<string>();
  /** The ids that have come onto or gone from a station's or a line's list, each under the entry that it makes there. */
  readonly #listed = new Map<string, string>();

  /** To be told of a node as it is before a write, and as it is after. */
  note(key: number, node: Node | undefined, links: Link[]): void {
    this.#keys.add(key);
    if (!node) return;
    for (const id of [node.id, ...affectedBy(links)]) if (id !== null) this.#ids.add(id);
    const listed = links.filter(([, via]) => LISTS_BY.has(via));
    // What is there both before and after cancels out.
    for (const [entry, id] of new Map(listed.map(([id, via]) => [`${key} ${node.id} ${via} ${id}`, id])))
      if (!this.#listed.delete(entry)) this.#listed.set(entry, id);
    if (node.tag !== 'track') return;
    this.#tracks.add(key);
    for (const { element } of node.details.stretches ?? []) this.#elementIds.add(element);
  }

  /** For an element whose length or mileage has changed. */
  noteElement(key: number): void {
    this.#elements.add(key);
  }

  /** The written nodes and those that inherit from them, which is all that a renaming can change. */
  heirs(model: Relations): Set<number> {
    const found = new Set(this.#keys);
    addFollowers(model, found, [], INHERITS_BY);
    return found;
  }

  keys(model: Relations): Set<number> {
    const { topology } = model;
    const elements = [
      ...[...this.#elements].map((key) => topology.element(key)),
      ...[...this.#elementIds].map((id) => topology.elementWithId(id)),
    ];
    const listed = [...this.#listed.values()].flatMap((id) => model.nodesWithId(id));
    const found = new Set([
      ...this.#keys,
      ...model.keysWithIds([...this.#ids]),
      ...[...this.#tracks].flatMap((track) => model.hosted(track).map(({ key }) => key)),
      ...elements.flatMap((element) => standingOn(model, element)),
      ...sharingStation(model, elements),
      ...listed.flatMap((node) => [node.key, ...(node.tag === 'track' ? onTrack(model, node) : [])]),
    ]);
    const addAffected = (keys: number[]): void => {
      for (const key of model.keysWithIds([...new Set(affectedBy(model.linksOfAll(keys)))])) found.add(key);
    };
    const seeds = new Set(found);
    addAffected([...seeds]);
    addFollowers(model, found, this.#ids, DEPENDS_BY);
    addAffected([...found].filter((key) => !seeds.has(key)));
    return found;
  }
}
