import { childOrder } from '../catalogue/order.ts';
import { xmlWithParts } from '../edits/track-parts.ts';
import type { Model } from '../model.ts';
import { predecessor } from '../xml/editor.ts';
import { decode, encode } from '../xml/encoding.ts';
import { parseElement } from '../xml/parse.ts';
import type { Addition, Patches } from './patches.ts';

/** Replaces the source's characters from `start` up to `end`. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

export interface SourceChunk {
  start: number;
  length: number;
  bytes: Buffer;
}

/** A node that contains others is kept as its own text with an end tag after it. */
export function withEndTag(head: string): string {
  return `${head}</${/^<([^\s/>]+)/.exec(head)?.[1]}>`;
}

function withoutEndTag(xml: string): string {
  if (xml.endsWith('/>')) return `${xml.slice(0, -2).trimEnd()}>`;
  return xml.slice(0, xml.lastIndexOf('<')).trimEnd();
}

/** Where the body starts in a railML 2 track that has none, if its head has parts that come after a body. */
function bodyInHead(model: Model, xml: string): number | undefined {
  const { children } = parseElement(xml, model.dialect);
  const before = predecessor(children, 'ocsElements', childOrder(model.dialect.version, 'track'));
  return before === children.at(-1) ? undefined : before?.end;
}

/** The changes to the source that make it the current file, in file order. */
export function splicesOf(model: Model, patches: Patches): Splice[] {
  const { version } = model.dialect;
  const added = new Map<number, Addition[]>();
  for (const addition of patches.additions()) {
    const siblings = added.get(addition.parent) ?? [];
    added.set(addition.parent, siblings);
    siblings.push(addition);
  }
  const inOrder = (parent: number, tag: string): Addition[] => {
    const order = childOrder(version, tag);
    const rank = (addition: Addition): number =>
      order.includes(addition.tag) ? order.indexOf(addition.tag) : order.length;
    return (added.get(parent) ?? []).toSorted((a, b) => rank(a) - rank(b));
  };
  const render = ({ key, tag }: Pick<Addition, 'key' | 'tag'>): string => {
    const xml = xmlWithParts(model, key) ?? '';
    const children = inOrder(key, tag).map((child) => model.lead(child.key) + render(child));
    if (children.length === 0) return xml;
    const body = tag === 'track' ? bodyInHead(model, xml) : undefined;
    if (body !== undefined) return xml.slice(0, body) + children.join('') + xml.slice(body);
    const closing = /^[\r\n]/.test(children[0] ?? '') ? model.lead(key) : '';
    return withEndTag(withoutEndTag(xml) + children.join('') + closing);
  };

  const splices = new Map<number, Splice>();
  const elsewhere = new Set([...added.values()].flat().map(({ key }) => key));
  for (const { key, stop, end } of patches.patched()) {
    const xml = elsewhere.has(key) ? null : xmlWithParts(model, key);
    if (xml === null) splices.set(key, { start: key - model.lead(key).length, end, text: '' });
    else splices.set(key, { start: key, end: stop, text: stop < end ? withoutEndTag(xml) : xml });
  }
  const insertions: Splice[] = [];
  for (const parent of added.keys()) {
    const span = patches.span(parent);
    if (!span) continue;
    if (span.stop === span.end) {
      splices.set(parent, { start: parent, end: span.end, text: render(span) });
      continue;
    }
    const siblings = patches.lastChildren(parent);
    if (span.tag === 'track' && siblings.length === 0 && bodyInHead(model, model.xml(parent) ?? '') !== undefined) {
      splices.set(parent, { start: parent, end: span.stop, text: withoutEndTag(render(span)) });
      continue;
    }
    const order = childOrder(version, span.tag);
    for (const child of inOrder(parent, span.tag)) {
      const at = predecessor(siblings, child.tag, order)?.end ?? span.stop;
      insertions.push({ start: at, end: at, text: model.lead(child.key) + render(child) });
    }
  }
  return [...insertions, ...splices.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Streams the source with the splices in place. What no splice touches is passed on as the bytes it was. */
export function* spliced(chunks: Iterable<SourceChunk>, splices: Splice[], encoding: string): Generator<Buffer> {
  let next = 0;
  let copiedTo = 0;
  for (const { start, length, bytes } of chunks) {
    const end = start + length;
    let text: string | undefined;
    const byteAt = (offset: number): number => {
      if (offset <= start || offset >= end) return offset <= start ? 0 : bytes.length;
      if (encoding !== 'utf-8' || length === bytes.length) return ((offset - start) * bytes.length) / length;
      return Buffer.byteLength((text ??= decode(bytes, encoding)).slice(0, offset - start));
    };
    const parts: Buffer[] = [];
    for (let splice = splices[next]; splice && splice.start < end; splice = splices[++next]) {
      // What lies inside a removed container went with it, and a rewritten track has its parts.
      if (splice.start < copiedTo) continue;
      parts.push(bytes.subarray(byteAt(copiedTo), byteAt(splice.start)), encode(splice.text, encoding));
      copiedTo = splice.end;
    }
    const rest = bytes.subarray(byteAt(copiedTo));
    yield parts.length > 0 ? Buffer.concat([...parts, rest]) : rest;
  }
}
