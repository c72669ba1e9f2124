import type { Pieces } from '../xml/cursor.ts';
import { createElement, enterScope, isRailmlNamespace, prefixOf, type Scope, type XmlElement } from '../xml/element.ts';
import {
  textChunks,
  textPieces,
  UndecodableByte,
  type Chunk,
  type DetectedEncoding,
  type ReadBytes,
} from '../xml/encoding.ts';
import { refuseAtCause } from '../xml/faults.ts';
import { LIMITS } from '../xml/limits.ts';
import { Lookahead } from '../xml/lookahead.ts';
import { QuickReader, Unusual } from '../xml/quick-reader.ts';
import { Malformed, type TagListener, type XmlReader } from '../xml/reader.ts';
import { StrictReader } from '../xml/strict-reader.ts';
import { detectLayout, detectVersion, type Dialect } from './dialect.ts';
import { roleOf, startsTrackBody } from './outline.ts';
import { SizeGuard, type Held } from './size-guard.ts';
import { isPartTag } from './track-parts.ts';

interface ScannedNode {
  /** The offset at which the node starts, which is also its key. */
  key: number;
  /** Where the node's own text stops: before `end` if it contains other nodes. */
  stop: number;
  end: number;
  parent: number | null;
  /** The railML 2 track that the node lies in. */
  host: number | null;
  element: XmlElement;
}

export interface Scanned {
  dialect: Dialect;
  warnings: string[];
}

type Emit = (node: ScannedNode, dialect: Dialect) => void;

interface OpenElement {
  element: XmlElement;
  scope: Scope;
  /** Set on nodes, and unset on the elements inside them. */
  node: ScannedNode | undefined;
  /** Whether child elements belong to this element's text rather than being nodes. */
  owning: boolean;
  isHost: boolean;
  /** Set on a part of a railML 2 track, which is a node and stays in the track's text too. */
  part?: ScannedNode;
}

const ROOTS = /^(railml|infrastructure|interlocking|timetable|rollingstock)$/i;

/** Reads a file once, front to back, checks that it is well-formed railML and reports its nodes. */
export class Scanner implements TagListener {
  readonly #warnings: string[];
  readonly #reader: XmlReader;
  readonly #open: OpenElement[] = [];
  readonly #path: string[] = [];
  readonly #encoding: string;
  readonly #emit: Emit;
  #dialect: Dialect | undefined;
  #text = '';
  #lastTag = 0;

  constructor(detected: DetectedEncoding, emit: Emit, Reader: new (listener: TagListener) => XmlReader) {
    this.#encoding = detected.encoding;
    this.#warnings = [...detected.warnings];
    this.#emit = emit;
    this.#reader = new Reader(this);
  }

  /** Yields each chunk once it is read, so that the caller can store it and pause. */
  *scan(read: ReadBytes, chunkBytes?: number): Generator<Chunk, Scanned> {
    const file: Pieces = () => textPieces(read, this.#encoding);
    try {
      yield* this.#readAll(new Lookahead(textChunks(read, this.#encoding, chunkBytes), this.#encoding), file);
    } catch (error) {
      if (error instanceof Malformed) refuseAtCause(file, error.offset);
      throw error;
    }
    if (!this.#dialect) throw new Error('A file without a root was read to its end.');
    return { dialect: this.#dialect, warnings: this.#warnings };
  }

  *#readAll(chunks: Lookahead, file: Pieces): Generator<Chunk> {
    const guard = new SizeGuard(chunks, file);
    try {
      for (const chunk of chunks) {
        this.#write(chunk.text);
        guard.check(chunk.text, this.#held());
        yield chunk;
      }
    } catch (error) {
      if (!(error instanceof UndecodableByte)) throw error;
      this.#write(error.before);
      const advice =
        'It is cut short there, or was saved in another encoding than it declares. Correct its encoding declaration, or save it as UTF-8.';
      this.#reader.refuse(`The file is not valid ${this.#encoding.toUpperCase()}`, advice, 1);
    }
    this.#reader.end();
  }

  #write(text: string): void {
    this.#text = text;
    this.#reader.write(text);
  }

  #held(): Held {
    const { node, isHost } = this.#open.find((open) => open.owning) ?? {};
    return { start: node?.key ?? this.#lastTag, entity: node?.element, isHost };
  }

  open(name: string, attributes: Record<string, string>, start: number, end: number): void {
    if (this.#open.length >= LIMITS.depth)
      this.#reader.refuse(`Elements are nested deeper than the limit of ${LIMITS.depth}`, '');
    const dialect = (this.#dialect ??= this.#recognise(name, attributes));
    const outer = this.#open[this.#open.length - 1];
    const scope = enterScope(outer?.scope ?? dialect.prefixes, attributes, dialect.namespace);
    const element = createElement(name, attributes, scope);
    this.#lastTag = end;
    if (outer?.isHost && startsTrackBody(element.name)) outer.owning = false;
    if (outer?.owning) {
      outer.element.children.push(element);
      this.#open.push({
        element,
        scope,
        node: undefined,
        owning: true,
        isHost: false,
        part: this.#partAt(element, start, dialect),
      });
      return;
    }

    const role = outer ? roleOf(element, this.#path, dialect.version) : 'frame';
    const host = (outer?.isHost ? outer.node?.key : outer?.node?.host) ?? null;
    const node: ScannedNode = { key: start, stop: end, end: 0, parent: outer?.node?.key ?? null, host, element };
    this.#path.push(element.name);
    this.#open.push({ element, scope, node, owning: role !== 'frame', isHost: role === 'host' });
  }

  #partAt(element: XmlElement, key: number, { version }: Dialect): ScannedNode | undefined {
    const depth = this.#open.length;
    const track = depth > 3 ? this.#open[depth - 3] : undefined;
    if (!track?.isHost || !track.node || this.#open[depth - 2]?.element.name !== 'trackTopology') return undefined;
    const host = track.node.key;
    return isPartTag(element.name, version) ? { key, stop: key, end: key, parent: host, host, element } : undefined;
  }

  close(end: number, isSelfClosing: boolean): void {
    const closed = this.#open.pop();
    this.#lastTag = end;
    if (!closed?.node) {
      if (closed?.part && this.#dialect) this.#emit({ ...closed.part, stop: end, end }, this.#dialect);
      const outer = this.#open[this.#open.length - 1];
      if (outer?.isHost && outer.node) outer.node.stop = end;
      return;
    }
    closed.node.end = end;
    if (isSelfClosing || (closed.owning && !closed.isHost)) closed.node.stop = end;
    this.#path.pop();
    if (this.#dialect) this.#emit(closed.node, this.#dialect);
  }

  #recognise(root: string, attributes: Record<string, string>): Dialect {
    const prefix = prefixOf(root);
    const name = root.slice(prefix.length);
    const namespace = attributes[prefix ? `xmlns:${prefix.slice(0, -1)}` : 'xmlns'] ?? '';
    if (!ROOTS.test(name) || !(/^railml$/i.test(name) || namespace === '' || isRailmlNamespace(namespace))) {
      this.#reader.refuse('The file is not railML', `Its root element is <${root}>, where railML has <railML>.`);
    }
    const { version, warnings } = detectVersion(name, namespace, attributes['version'], this.#text);
    this.#warnings.push(...warnings);
    const prefixes = enterScope([prefix], attributes, namespace);
    return { version, namespace, prefixes, encoding: this.#encoding, ...detectLayout(this.#text) };
  }
}

/** Scans with the quick reader. If that gives up, the strict one reads from the start and goes on where it left off. */
export function* scanFile(
  read: ReadBytes,
  detected: DetectedEncoding,
  emit: Emit,
  chunkBytes?: number,
): Generator<Chunk, Scanned> {
  const given = { nodes: 0, chunks: 0 };
  function* pass(Reader: new (listener: TagListener) => XmlReader): Generator<Chunk, Scanned> {
    let [nodes, chunks] = [0, 0];
    const emitNew: Emit = (node, dialect) => {
      if (++nodes <= given.nodes) return;
      given.nodes = nodes;
      emit(node, dialect);
    };
    const scan = new Scanner(detected, emitNew, Reader).scan(read, chunkBytes);
    for (let step = scan.next(); ; step = scan.next()) {
      if (step.done) return step.value;
      if (++chunks <= given.chunks) continue;
      given.chunks = chunks;
      yield step.value;
    }
  }
  try {
    return yield* pass(QuickReader);
  } catch (error) {
    if (!(error instanceof Unusual)) throw error;
    return yield* pass(StrictReader);
  }
}
