import { dependantsOf } from '../railml/assets/dependants.ts';
import { deriveAsset } from '../railml/assets/derive.ts';
import type { Touched } from '../railml/checks/run.ts';
import { factsOf } from '../railml/document/facts.ts';
import { isAssetTag } from '../railml/document/outline.ts';
import type { Store } from '../railml/model.ts';
import { isRailml2 } from '../railml/version.ts';
import { parseElement } from '../railml/xml/parse.ts';
import { recordDifferences } from './changes.ts';
import { IndexWriter, type Placement } from './index/rows.ts';
import type { Note } from './notes.ts';
import { SqlSurvey } from './survey.ts';
import type { FieldVersion } from './versions.ts';

/** Added nodes have keys beyond any offset in a file. */
const FIRST_ADDED_KEY = 2 ** 40;

interface Outline {
  ids: string[];
  links: string[];
  shape: string;
}

export interface Write {
  key: number;
  before: string | null;
  after: string | null;
}

/** A note gets its id and signature from its step, unless it comes from another workspace. */
export type NewNote = Pick<Note, 'node' | 'type' | 'data'> & Partial<Note>;

function untouched(): Touched {
  return { nodes: new Set(), ids: new Set(), targets: new Set(), rows: [], topology: false };
}

/** The model with its one way to write, which keeps the patches and the index in step. */
export class SqlStore extends SqlSurvey implements Store {
  /** The writes since `takeWrites`, with each node's first and last state. */
  #writes = new Map<number, Write>();

  #notes: NewNote[] = [];
  #versions: FieldVersion[] = [];
  #touched = untouched();

  /** Keeps a note for the step that is under way. */
  addNote(note: NewNote): void {
    this.#notes.push(note);
  }

  /** Keeps the versions that a merge brings, for the step that is under way. */
  addVersions(versions: FieldVersion[]): void {
    this.#versions.push(...versions);
  }

  takeVersions(): FieldVersion[] {
    return this.#versions.splice(0);
  }

  takeNotes(): NewNote[] {
    return this.#notes.splice(0);
  }

  takeTouched(): Touched {
    const touched = this.#touched;
    this.#touched = untouched();
    return touched;
  }

  /** Forgets what a transaction did that was rolled back. */
  abandon(): void {
    [this.#writes, this.#notes, this.#versions, this.#touched] = [new Map(), [], [], untouched()];
    this.forget();
  }

  /** Runs work and takes it back, to learn what it would do. It must come before any write of the step. */
  tentatively<T>(work: () => T): T {
    this.db.exec('SAVEPOINT tentative');
    try {
      return work();
    } finally {
      this.db.exec('ROLLBACK TO tentative; RELEASE tentative');
      this.abandon();
    }
  }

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

  parentOf(key: number): number | null {
    return this.#placement(key).parent;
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
    // A row is read from its nodes, so it must be read before they change.
    const earlier = new Map([...affected].map((each) => [each, this.asset(each)]));
    const before = this.#outline(key);
    const writer = new IndexWriter(this.db);
    this.db.run('DELETE FROM inner_id WHERE node = ?', key);
    this.db.run('DELETE FROM link WHERE node = ?', key);
    if (xml === null) this.db.run('UPDATE node SET gone = 1 WHERE key = ?', key);
    else writer.node(placement, factsOf(parseElement(xml, this.dialect), this.dialect.version));
    writer.flush();
    this.forget(placement.tag === 'track' || !isAssetTag(placement.tag, this.dialect.version));

    for (const dependant of dependantsOf(this, key)) affected.add(dependant);
    this.#noteTouched(key, before, this.#outline(key));
    for (const each of affected) {
      const old = earlier.has(each) ? earlier.get(each) : this.asset(each);
      this.db.run('DELETE FROM asset WHERE key = ?', each);

      const node = this.node(each);
      const asset = node && deriveAsset(this, node);
      if (asset) writer.asset(asset);
      this.#touched.rows.push(...[old, asset].flatMap((row) => row ?? []));
    }
    writer.flush();
    this.forget(false);
    recordDifferences(this, placement, xml);
  }

  /** What other nodes' findings can depend on. */
  #outline(key: number): Outline {
    const node = this.node(key);
    const inner = this.db.values<string>('SELECT id FROM inner_id WHERE node = ?', key);
    const shape = node?.tag === 'track' ? JSON.stringify([node.details.geometry, node.details.stretches]) : '';
    return { ids: [...(node?.id ? [node.id] : []), ...inner], links: this.links(key).map(([target]) => target), shape };
  }

  #noteTouched(key: number, before: Outline, after: Outline): void {
    const touched = this.#touched;
    touched.nodes.add(key);
    touched.topology ||= before.shape !== after.shape;
    for (const id of [...before.ids, ...after.ids, ...before.links, ...after.links]) touched.ids.add(id);
    for (const id of [...before.ids, ...after.ids])
      if (!before.ids.includes(id) || !after.ids.includes(id)) touched.targets.add(id);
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
