import { dependantsOf } from '../railml/assets/dependants.ts';
import { deriveAsset } from '../railml/assets/derive.ts';
import { factsOf } from '../railml/document/facts.ts';
import { isAssetTag } from '../railml/document/outline.ts';
import type { Store } from '../railml/model.ts';
import { isRailml2 } from '../railml/version.ts';
import { parseElement } from '../railml/xml/parse.ts';
import { recordDifferences } from './changes.ts';
import { IndexWriter, type Placement } from './index/rows.ts';
import { SqlModel } from './model.ts';

/** Added nodes have keys beyond any offset in a file. */
const FIRST_ADDED_KEY = 2 ** 40;

export interface Write {
  key: number;
  before: string | null;
  after: string | null;
}

/** The model with its one way to write, which keeps the patches and the index in step. */
export class SqlStore extends SqlModel implements Store {
  /** The writes since `takeWrites`, with each node's first and last state. */
  #writes = new Map<number, Write>();

  takeWrites(): Write[] {
    const writes = [...this.#writes.values()].filter((write) => write.before !== write.after);
    this.#writes = new Map();
    return writes;
  }

  reserve(parent: number, tag: string): number {
    const key = (this.db.value<number | null>('SELECT max(key) FROM addition') ?? FIRST_ADDED_KEY) + 1;
    this.db.run('INSERT INTO addition VALUES (?, ?, ?)', key, parent, tag);
    return key;
  }

  removedChild(parent: number, tag: string): number | undefined {
    return this.db.value<number>(
      'SELECT key FROM node WHERE parent = ? AND tag = ? AND gone AND end IS NOT NULL',
      parent,
      tag,
    );
  }

  hadChildren(parent: number): boolean {
    return this.db.value('SELECT 1 FROM node WHERE parent = ? AND end IS NOT NULL', parent) !== undefined;
  }

  write(key: number, xml: string | null): void {
    const before = this.xml(key);
    if (before === xml) return;
    this.#writes.set(key, {
      key,
      before: this.#writes.has(key) ? (this.#writes.get(key)?.before ?? null) : before,
      after: xml,
    });
    if (xml === this.sourceXml(key)) this.db.run('DELETE FROM patch WHERE key = ?', key);
    else this.db.run('INSERT OR REPLACE INTO patch VALUES (?, ?)', key, xml);
    this.reindex(key);
  }

  /** Brings the index in line with a node's current XML. */
  reindex(key: number): void {
    const placement = this.#placement(key);
    const xml = this.xml(key);
    const affected = dependantsOf(this, key);
    const writer = new IndexWriter(this.db);
    this.db.run('DELETE FROM inner_id WHERE node = ?', key);
    this.db.run('DELETE FROM link WHERE node = ?', key);
    if (xml === null) this.db.run('UPDATE node SET gone = 1 WHERE key = ?', key);
    else writer.node(placement, factsOf(parseElement(xml, this.dialect), this.dialect.version));
    writer.flush();
    this.forget(placement.tag === 'track' || !isAssetTag(placement.tag, this.dialect.version));

    for (const dependant of dependantsOf(this, key)) affected.add(dependant);
    for (const each of affected) {
      this.db.run('DELETE FROM asset WHERE key = ?', each);
      this.db.run('DELETE FROM asset_values WHERE key = ?', each);
      const node = this.node(each);
      const asset = node && deriveAsset(this, node);
      if (asset) writer.asset(asset);
    }
    writer.flush();
    this.forget(false);
    recordDifferences(this, placement, xml);
  }

  #placement(key: number): Placement {
    const known = this.db.row<Placement>('SELECT key, parent, host, tag, stop, end FROM node WHERE key = ?', key);
    if (known) return known;
    const added = this.db.row<{ parent: number; tag: string }>('SELECT parent, tag FROM addition WHERE key = ?', key);
    if (!added) throw new Error(`The workspace has no node ${key}.`);
    const parent = this.#placement(added.parent);
    const host = parent.tag === 'track' && isRailml2(this.dialect.version) ? parent.key : parent.host;
    return { key, ...added, host, stop: null, end: null };
  }
}
