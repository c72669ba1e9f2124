import { group } from 'd3-array';
import { elementNamed } from '../catalogue/elements.ts';
import type { Version } from '../version.ts';
import { childrenNamed, type XmlElement } from '../xml/element.ts';

// railML 2 writes switches, crossings and buffer stops in the middle of a track's own XML. Each is a node all the same,
// with its own key, patch and history. The track says which parts there are and how they connect, and a part's node
// says all else. So a track's stored XML never has its parts' edits: an export puts them in.

export function isPartTag(tag: string, version: Version): boolean {
  return elementNamed(version, tag)?.isTrackPart === true;
}

export function isTrackPart(
  node: { tag: string; parent: number | null; host: number | null },
  version: Version,
): boolean {
  return node.parent === node.host && isPartTag(node.tag, version);
}

export function partsIn(track: XmlElement, version: Version): XmlElement[] {
  return childrenNamed(track, 'trackTopology')
    .flatMap(({ children }) => children)
    .flatMap(({ children }) => children.filter(({ name }) => isPartTag(name, version)));
}

/** What stays the same of a part, whatever is edited. */
function markOf({ name, attributes }: XmlElement): string {
  return `${name} ${attributes['id']} ${attributes['pos']}`;
}

/** For each part in a track's XML, the one of `known` that stands for it. Those that are alike are paired in order. */
export function pairParts<T extends { element: XmlElement }>(inTrack: XmlElement[], known: T[]): (T | undefined)[] {
  const waiting = group(known.toReversed(), ({ element }) => markOf(element));
  return inTrack.map((part) => waiting.get(markOf(part))?.pop());
}
