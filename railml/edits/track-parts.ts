import { fieldsOfTag } from '../catalogue/index.ts';
import { isTrackPart, pairParts, partsIn } from '../document/track-parts.ts';
import { readValues } from '../fields/read.ts';
import { writeValues } from '../fields/write.ts';
import type { Model, Store } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { isRailml2 } from '../version.ts';
import { XmlEditor } from '../xml/editor.ts';
import { childrenNamed, type XmlElement } from '../xml/element.ts';
import { parseElement } from '../xml/parse.ts';

// Keeps a railML 2 track and the nodes of its parts in step. See document/track-parts.ts.

interface Part {
  key: number;
  xml: string;
  element: XmlElement;
}

export function partsOf(model: Model, track: number): Node[] {
  const { version } = model.dialect;
  return isRailml2(version) ? model.children(track).filter((node) => isTrackPart(node, version)) : [];
}

function parsed(model: Model, key: number, xml: string | null): Part[] {
  return xml === null ? [] : [{ key, xml, element: parseElement(xml, model.dialect) }];
}

/** A node's XML as an export has it: a track's with the edits of its parts. */
export function xmlWithParts(model: Model, key: number): string | null {
  const xml = model.xml(key);
  const nodes = isRailml2(model.dialect.version) && model.node(key)?.tag === 'track' ? partsOf(model, key) : [];
  if (xml === null || nodes.every((node) => model.xml(node.key) === model.sourceXml(node.key))) return xml;
  const editor = new XmlEditor(xml, model.dialect, model.lead(key));
  const inTrack = partsIn(editor.root, model.dialect.version);
  const parts = pairParts(
    inTrack,
    nodes.flatMap((node) => parsed(model, node.key, model.xml(node.key))),
  );
  editor.replaceEach(
    inTrack,
    inTrack.map((element, at) => parts[at]?.xml ?? editor.textOf(element)),
  );
  return editor.xml;
}

function connectionsOf(part: XmlElement): string {
  return childrenNamed(part, 'connection')
    .map(({ attributes }) => attributes['ref'])
    .join();
}

/** The part as the track now connects it, with the values that were given to it. */
function reconnected(store: Store, node: Node, element: XmlElement, xml: string): string {
  const { dialect } = store;
  const edited = fieldsOfTag(dialect.version, node.tag).filter(({ readOnly }) => !readOnly);
  const values = readValues(element, dialect.version);
  for (const { key } of edited) values[key] = ownValues(node)[key] ?? null;
  return writeValues(xml, values, dialect, store.lead(node.key));
}

/** Gives each part in a track's XML its node. Returns the nodes that are left over, for the caller to remove. */
export function followTrack(store: Store, track: number): Node[] {
  const { dialect } = store;
  // An undo asks this of each node that it has written. One that is gone may have been a track.
  if (!isRailml2(dialect.version) || (store.node(track)?.tag ?? 'track') !== 'track') return [];
  const [nodes, xml] = [partsOf(store, track), store.xml(track)];
  if (xml === null) return nodes;
  const editor = new XmlEditor(xml, dialect, store.lead(track));
  const inTrack = partsIn(editor.root, dialect.version);
  const parts = pairParts(inTrack, [
    ...nodes.flatMap(({ key }) => parsed(store, key, store.xml(key))),
    ...store.removedChildren(track).flatMap((key) => parsed(store, key, store.sourceXml(key))),
  ]);
  inTrack.forEach((element, at) => {
    const part = parts[at];
    const node = part && store.node(part.key);
    if (!part || !node) store.write(part?.key ?? store.reserve(track, element.name), editor.textOf(element));
    else if (connectionsOf(part.element) !== connectionsOf(element))
      store.write(node.key, reconnected(store, node, element, editor.textOf(element)));
  });
  const kept = new Set(parts.map((part) => part?.key));
  return nodes.filter(({ key }) => !kept.has(key));
}

/** The same where nothing else is to follow from a part's going, as after an undo. */
export function alignParts(store: Store, keys: number[]): void {
  for (const key of keys) for (const part of followTrack(store, key)) store.write(part.key, null);
}
