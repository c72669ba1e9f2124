import { Cache } from '../../railml/cache.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import type { Dialect } from '../../railml/document/dialect.ts';
import type { Span } from '../../railml/document/patches.ts';
import { withEndTag } from '../../railml/document/splice.ts';
import { readValues } from '../../railml/fields/read.ts';
import { leadBefore } from '../../railml/xml/editor.ts';
import { parseElement } from '../../railml/xml/parse.ts';
import type { Connection } from '../file/connection.ts';
import { SourceText } from './chunks.ts';

const LONGEST_LEAD = 1024;

interface Original {
  span: Span;
  xml?: string;
  lead?: string;
  values?: Values;
}

/** A part of a text keeps the whole of it in memory. This one does not. */
function copyOf(part: string): string {
  return ` ${part}`.slice(1);
}

/** The nodes as they were imported. Of a node that was added since, nothing is known here. */
export class Originals {
  readonly cache = new Cache<number, Original | undefined>();
  readonly #db: Connection;
  readonly #dialect: Dialect;
  readonly #source: SourceText;

  constructor(db: Connection, dialect: Dialect) {
    this.#db = db;
    this.#dialect = dialect;
    this.#source = new SourceText(db, dialect.encoding);
  }

  #original(key: number): Original | undefined {
    return this.cache.get(key, () => {
      const span = this.#db.row<Span>('SELECT key, tag, stop, end FROM node WHERE key = ? AND end IS NOT NULL', key);
      return span && { span };
    });
  }

  /** `values` are given for a node that is still as it was imported. */
  know(span: Span, values: Values | undefined): void {
    this.cache.set(span.key, { span, values });
  }

  span(key: number): Span | undefined {
    return this.#original(key)?.span;
  }

  xml(key: number): string | null {
    const original = this.#original(key);
    if (!original || original.xml !== undefined) return original?.xml ?? null;
    const { stop, end } = original.span;
    const text = copyOf(this.#source.slice(key, stop));
    return (original.xml = stop < end ? withEndTag(text) : text);
  }

  lead(key: number): string | undefined {
    const original = this.#original(key);
    if (!original || original.lead !== undefined) return original?.lead;
    const before = this.#source.slice(key - LONGEST_LEAD, key);
    return (original.lead = copyOf(leadBefore(before, before.length)));
  }

  values(key: number): Values {
    const original = this.#original(key);
    if (!original) return {};
    return (original.values ??= readValues(parseElement(this.xml(key) ?? '', this.#dialect), this.#dialect.version));
  }
}
