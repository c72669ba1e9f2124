import { isAssetTag, withoutHalf } from '../catalogue/elements.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { itemsOf, sameValue, splitItem } from '../catalogue/values.ts';
import { factsOf } from '../document/facts.ts';
import { isTrackPart } from '../document/track-parts.ts';
import { removeIfEmptied } from '../edits/containers.ts';
import { change, rewrite } from '../edits/entity.ts';
import { alignParts, followTrack, partsOf } from '../edits/track-parts.ts';
import type { Store } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { parseElement } from '../xml/parse.ts';
import { detach } from './detach.ts';
import { dropReferences, idsIn, removeNodes } from './remove.ts';

/** Puts a node back as it was imported, with the containers that went with it. Unless `isWhole`, it stays on the track that it has moved to. */
export function restoreNode(store: Store, key: number, isWhole = true): void {
  const xml = store.sourceXml(key);
  if (xml === null) throw new Refusal('That was not in the imported file.');
  const { id } = factsOf(parseElement(xml, store.dialect), store.dialect.version);
  if (!store.node(key) && id !== null && store.holders(id).some(({ node }) => store.sourceXml(node) === null)) {
    throw new Refusal(`The id "${id}" has been given to a new asset since. Change that one’s id first.`);
  }
  const [parent, current] = [store.parentOf(key), store.node(key)];
  if (parent !== null && !store.node(parent) && isWhole) restoreNode(store, parent);
  store.write(key, xml, isWhole ? null : undefined);
  const isPart = isTrackPart(store.node(key) ?? { tag: '', parent, host: null }, store.dialect.version);
  alignParts(store, [isPart ? (parent ?? key) : key]);
  if (current && current.parent !== parent) removeIfEmptied(store, current.parent, current.tag);
}

function idsOfParts(store: Store, track: number): string[] {
  return partsOf(store, track).flatMap(({ id }) => id ?? []);
}

/** Brings back what went with removed assets that stay after all: projections, references in routes, a track's contents. */
export function reattach(store: Store, restored: number[]): void {
  const { dialect } = store;
  const back = new Set(restored.flatMap((key) => [...idsIn(store, key), ...idsOfParts(store, key)]));
  const linksOf = (key: number): string[] =>
    factsOf(parseElement(store.sourceXml(key) ?? '', dialect), dialect.version).links.map(([id]) => id);
  const stillLost = new Set(restored.flatMap((key) => store.links(key).map(([id]) => id)));
  const waiting = new Map(store.patched().map(({ key, tag }) => [key, { tag, links: linksOf(key) }]));
  const isInside = (key: number | null): boolean =>
    key !== null && (restored.includes(key) || isInside(store.parentOf(key)));
  for (let found = true; found;) {
    found = false;
    for (const [key, { tag, links }] of waiting) {
      const [node, isAsset] = [store.node(key), isAssetTag(tag, dialect.version)];
      const wasContent = !node && !isAsset && store.span(key)?.stop === store.span(key)?.end && isInside(key);
      if ((isAsset && !node) || !(wasContent || links.some((id) => back.has(id)))) continue;
      restoreNode(store, key, !isAsset);
      if (isAsset) rewrite(store, key, tag, ownValues(node));
      for (const id of idsIn(store, key)) if (!node) back.add(id);
      for (const id of idsOfParts(store, key)) back.add(id);
      for (const id of links) stillLost.add(id);
      found = waiting.delete(key);
    }
  }
  // What came back may also refer to what stays removed.
  const removed = store
    .patched()
    .flatMap(({ key }) => (store.node(key) ? [] : idsIn(store, key, store.sourceXml(key))));
  removeNodes(
    store,
    dropReferences(store, new Set(removed.filter((id) => stillLost.has(id) && store.holders(id).length === 0))),
  );
}

/** A railML 2 track that comes back, or from elsewhere, may connect to tracks that have let go of it here. */
export function openLooseEnds(store: Store, track: Node | undefined): void {
  const ports = track?.details.geometry?.ports ?? [];
  const loose = ports.map(({ ref }) => ref).filter((id) => store.holders(id)[0]?.tag !== 'connection');
  if (!track || loose.length === 0) return;
  detach(store, track, new Set(loose));
  removeNodes(store, followTrack(store, track.key));
}

/** Putting these back would make an asset part of another again, which has consequences of its own. */
const MEMBERSHIPS = ['belongsToBaliseGroup', 'belongsToParent', 'baliseRef', 'refersTo'];

/** Gives a field its imported value again, where all that it lacks are references to what has come back. */
function relink(store: Store, back: Set<string>): void {
  for (const node of back.size > 0 ? store.patched().flatMap(({ key }) => store.node(key) ?? []) : []) {
    const fields = fieldsOfTag(store.dialect.version, node.tag).filter(
      ({ key, type, place, readOnly }) =>
        type === 'reference' && place && !readOnly && !MEMBERSHIPS.includes(withoutHalf(key)),
    );
    for (const field of fields) {
      const imported = store.sourceValues(node.key)[field.key];
      const rest = itemsOf(imported).filter((item) => !back.has(splitItem(field, item)[0]));
      const isLacking = rest.length < itemsOf(imported).length && sameValue(rest, itemsOf(ownValues(node)[field.key]));
      if (isLacking) change(store, node, { [field.key]: imported ?? null });
    }
  }
}

/** Takes back the removal of a node, or a change that is not one of its fields. */
export function restoreWhole(store: Store, key: number): void {
  const [before, absent] = [store.xml(key), [] as number[]];
  for (let each: number | null = key; each !== null && !store.node(each); each = store.parentOf(each))
    absent.push(each);
  restoreNode(store, key);
  reattach(store, absent.length > 0 ? absent : [key]);
  relink(store, new Set(absent.flatMap((each) => idsIn(store, each))));
  for (const each of absent) openLooseEnds(store, store.node(each));
  if (store.xml(key) === before)
    throw new Refusal('That followed from the removal of something it refers to. Revert that removal instead.');
}
