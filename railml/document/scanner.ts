import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { Refusal } from '../refusal.ts';
import { createElement, enterScope, isRailmlNamespace, prefixOf, type Scope, type XmlElement } from '../xml/element.ts';
import { textChunks, UndecodableByte, type Chunk, type DetectedEncoding, type ReadBytes } from '../xml/encoding.ts';
import { LIMITS } from '../xml/limits.ts';
import { detectLayout, detectVersion, type Dialect } from './dialect.ts';
import { roleOf, startsTrackBody } from './outline.ts';

export interface ScannedNode {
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

interface OpenElement {
  element: XmlElement;
  scope: Scope;
  /** Set on nodes, and unset on the elements inside them. */
  node: ScannedNode | undefined;
  /** Whether child elements belong to this element's text rather than being nodes. */
  owning: boolean;
  isHost: boolean;
}

const ROOTS = /^(railml|infrastructure|interlocking|timetable|rollingstock)$/i;

/** Reads a file once, front to back, checks that it is well-formed railML and reports its nodes. */
export class Scanner {
  readonly warnings: string[];
  readonly #parser = new SaxesParser({ xmlns: false });
  readonly #open: OpenElement[] = [];
  readonly #path: string[] = [];
  readonly #encoding: string;
  readonly #emit: (node: ScannedNode, dialect: Dialect) => void;
  #dialect: Dialect | undefined;
  #text = '';
  #offset = 0;
  #lastBracket = 0;
  #ending = false;

  constructor(detected: DetectedEncoding, emit: (node: ScannedNode, dialect: Dialect) => void) {
    this.#encoding = detected.encoding;
    this.warnings = [...detected.warnings];
    this.#emit = emit;
    this.#parser.on('opentag', (tag) => this.#enter(tag));
    this.#parser.on('closetag', (tag) => this.#leave(tag));
    this.#parser.on('error', (error) => this.#malformed(error));
  }

  /** Yields each chunk once it is read, so that the caller can store it and pause. */
  *scan(read: ReadBytes, chunkBytes?: number): Generator<Chunk, Dialect> {
    try {
      for (const chunk of textChunks(read, this.#encoding, chunkBytes)) {
        this.#write(chunk.text);
        yield chunk;
      }
    } catch (error) {
      if (!(error instanceof UndecodableByte)) throw error;
      this.#write(error.before);
      const name = this.#encoding.toUpperCase();
      this.#refuse(
        `The file is not valid ${name}`,
        'It is cut short there, or was saved in another encoding than it declares. Correct its encoding declaration, or save it as UTF-8.',
        1,
      );
    }
    this.#ending = true;
    if (!this.#dialect) this.#refuse('The file is empty or holds no XML element', 'Choose a railML file.', 1);
    this.#parser.close();
    return this.#dialect;
  }

  #write(text: string): void {
    const bracket = this.#text.lastIndexOf('<');
    if (bracket >= 0) this.#lastBracket = this.#offset + bracket;
    this.#offset += this.#text.length;
    this.#text = text;
    if (this.#offset === 0 && /^\s*[^\s<]/.test(text)) {
      throw new Refusal('The file is not XML (line 1, column 1): it does not start with "<". Choose a railML file.');
    }
    // Some exporters put white space or a comment before the declaration, which XML forbids.
    const blanked = (declaration: string): string => declaration.replace(/[^\r\n]/g, ' ');
    this.#parser.write(this.#dialect ? text : text.replace(/<\?xml\s[^>]*\?>/, blanked));
    const record = this.#open.find((open) => open.owning)?.node;
    if (record && this.#offset - record.key > LIMITS.recordCharacters) {
      this.#refuse(`One <${record.element.name}> element is larger than the limit of 64 MiB`, '');
    }
  }

  /** Where the tag that was just read starts. No "<" can stand inside a tag. */
  #tagStart(): number {
    const found = this.#text.lastIndexOf('<', this.#parser.position - this.#offset - 1);
    return found < 0 ? this.#lastBracket : this.#offset + found;
  }

  #enter(tag: SaxesTagPlain): void {
    if (this.#open.length >= LIMITS.depth)
      this.#refuse(`Elements are nested deeper than the limit of ${LIMITS.depth}`, '');
    const dialect = (this.#dialect ??= this.#recognise(tag));
    const outer = this.#open.at(-1);
    const scope = enterScope(outer?.scope ?? dialect.prefixes, tag.attributes, dialect.namespace);
    const element = createElement(tag.name, tag.attributes, scope);
    if (outer?.isHost && startsTrackBody(element.name)) outer.owning = false;
    if (outer?.owning) {
      outer.element.children.push(element);
      this.#open.push({ element, scope, node: undefined, owning: true, isHost: false });
      return;
    }
    const role = outer ? roleOf(element, this.#path, dialect.version) : 'frame';
    const node: ScannedNode = {
      key: this.#tagStart(),
      stop: this.#parser.position,
      end: 0,
      parent: outer?.node?.key ?? null,
      host: (outer?.isHost ? outer.node?.key : outer?.node?.host) ?? null,
      element,
    };
    this.#path.push(element.name);
    this.#open.push({ element, scope, node, owning: role !== 'frame', isHost: role === 'host' });
  }

  #leave(tag: SaxesTagPlain): void {
    const closed = this.#open.pop();
    const position = this.#parser.position;
    if (!closed?.node) {
      const outer = this.#open.at(-1);
      if (outer?.isHost && outer.node) outer.node.stop = position;
      return;
    }
    closed.node.end = position;
    if (tag.isSelfClosing || (closed.owning && !closed.isHost)) closed.node.stop = position;
    this.#path.pop();
    if (this.#dialect) this.#emit(closed.node, this.#dialect);
  }

  #recognise(root: SaxesTagPlain): Dialect {
    const prefix = prefixOf(root.name);
    const name = root.name.slice(prefix.length);
    const namespace = root.attributes[prefix ? `xmlns:${prefix.slice(0, -1)}` : 'xmlns'] ?? '';
    if (!ROOTS.test(name) || !(/^railml$/i.test(name) || namespace === '' || isRailmlNamespace(namespace))) {
      this.#refuse('The file is not railML', `Its root element is <${root.name}>, where railML has <railML>.`);
    }
    const { version, warnings } = detectVersion(name, namespace, root.attributes['version'], this.#text);
    this.warnings.push(...warnings);
    const prefixes = enterScope([prefix], root.attributes, namespace);
    return { version, namespace, prefixes, encoding: this.#encoding, ...detectLayout(this.#text) };
  }

  #malformed(error: Error): never {
    const inside = this.#open.at(-1)?.element;
    if (this.#ending && inside) {
      this.#refuse('The file is cut short', `It ends inside <${inside.name}>. Ask for a complete copy.`);
    }
    const cause = error.message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
    const hint = cause.includes('undefined entity') ? ' Only the five entities of XML itself are read.' : '';
    this.#refuse('The file is not well-formed XML', `The cause: ${cause}.${hint}`);
  }

  #refuse(what: string, advice: string, ahead = 0): never {
    const { line, column } = this.#parser;
    throw new Refusal(`${what} (line ${line}, column ${Math.max(1, column + ahead)}). ${advice}`.trim());
  }
}
