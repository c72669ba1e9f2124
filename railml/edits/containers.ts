import { elementNamed, isAssetTag } from '../catalogue/elements.ts';
import { needsChild } from '../catalogue/required.ts';
import type { Model, Store } from '../model.ts';
import type { Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { emptyElement } from '../xml/editor.ts';
import { prefixOf } from '../xml/element.ts';
import { newId } from './entity.ts';

const NEEDS_ID = ['infrastructure', 'assetsForIL', 'assetsForInterlocking'];

/** The name for a new child, with the prefix that its parent is written with. */
export function qualified(model: Model, parent: number, name: string): string {
  return prefixOf(/^<([^\s/>]+)/.exec(model.xml(parent) ?? '')?.[1] ?? '') + name;
}

function createFrame(store: Store, parent: number, tag: string): number {
  const [removed] = store.removedChildren(parent, tag);
  const imported = removed === undefined ? null : store.sourceXml(removed);
  const key = removed ?? store.reserve(parent, tag);
  const name = qualified(store, parent, tag);
  const empty = emptyElement(name, NEEDS_ID.includes(tag) ? { id: newId('x') } : {}, store.dialect);
  store.write(key, imported ?? `${empty.slice(0, -2)}></${name}>`);
  return key;
}

function existingEnd(model: Model, from: number, path: string[]): number | undefined {
  const [step, ...rest] = path;
  if (step === undefined) return from;
  for (const child of model.children(from, step)) {
    const end = existingEnd(model, child.key, rest);
    if (end !== undefined) return end;
  }
  return undefined;
}

/** The container that a new element goes into, created if it is missing. `host` is its railML 2 track. */
export function containerFor(store: Store, tag: string, host?: Node): number {
  const root = host ?? store.children(null)[0];
  if (!root) throw new Error('The file has no root.');
  const { container: whole = [], containerIsOffices } = elementNamed(store.dialect.version, tag) ?? {};
  if (!host && !/^railml$/i.test(root.tag) && root.tag !== whole[0]) {
    throw new Refusal(`This file holds only <${root.tag}>, so there is no place in it for <${tag}>.`);
  }
  const path = root.tag === whole[0] ? whole.slice(1) : whole;
  const existing = existingEnd(store, root.key, path);
  if (existing !== undefined) return existing;
  if (containerIsOffices) throw new Refusal(containerIsOffices);
  let key = root.key;
  for (const step of path) {
    // Some exporters leave out the innermost container. New elements then join their like.
    if (store.children(key, tag, 1).length > 0) break;
    key = store.children(key, step, 1)[0]?.key ?? createFrame(store, key, step);
  }
  return key;
}

/** After a child has gone: removes its container if that was ours and is empty, or needs such a child. And so on outwards. */
export function removeIfEmptied(store: Store, key: number | null, goneTag: string): void {
  const { version } = store.dialect;
  const container = key === null ? undefined : store.node(key);
  if (!container || container.parent === null || isAssetTag(container.tag, version)) return;
  if (store.children(container.key, goneTag, 1).length > 0) return;
  const others = store.children(container.key);
  const isOursAndEmpty = others.length === 0 && store.sourceXml(container.key) === null;
  // A container that the file had empty was none of our doing. One with other assets in it is the caller's to refuse.
  const isInvalid =
    needsChild(version, container.tag, goneTag) &&
    store.hadChildren(container.key) &&
    !others.some((other) => isAssetTag(other.tag, version));
  if (isOursAndEmpty || isInvalid) removeNode(store, container);
}

export function removeNode(store: Store, node: Node): void {
  store.write(node.key, null);
  removeIfEmptied(store, node.parent, node.tag);
}
