import { dependantsOf, dependantsOfElements } from '../railml/assets/dependants.ts';
import { deriveAsset } from '../railml/assets/derive.ts';
import type { Touched } from '../railml/checks/run.ts';
import { factsOf, type Facts } from '../railml/document/facts.ts';
import { isAssetTag } from '../railml/document/outline.ts';
import type { Asset, Store } from '../railml/model.ts';
import { elementsInReach, modelText } from '../railml/position/reach.ts';
import { isRailml2 } from '../railml/version.ts';
import { parseElement } from '../railml/xml/parse.ts';
import { recordDifferences } from './changes.ts';
import type { Brought } from './history/steps.ts';
import { pairedElements } from './index/pairs.ts';
import { IndexWriter, type Placement } from './index/rows.ts';
import { AT_HOME } from './model.ts';
import type { Note } from './notes.ts';
import { SqlSurvey } from './survey.ts';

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
  /** The container that it had moved to, or null while it was in its first. */
  parentBefore: number | null;
  parentAfter: number | null;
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
  #brought: Brought | undefined;
  #touched = untouched();

  /** Keeps a note for the step that is under way. */
  addNote(note: NewNote): void {
    this.#notes.push(note);
  }

  /** Keeps the histories that a merge brings, for the step that is under way. */
  bring(brought: Brought): void {
    this.#brought = brought;
  }

  takeBrought(): Brought | undefined {
    const brought = this.#brought;
    this.#brought = undefined;
    return brought;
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
    [this.#writes, this.#notes, this.#brought, this.#touched] = [new Map(), [], undefined, untouched()];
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
    const writes = [...this.#writes.values()].filter(
      (write) => write.before !== write.after || write.parentBefore !== write.parentAfter,
    );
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
    return this.db.value<number>('SELECT home FROM relocation WHERE key = ?', key) ?? this.#placement(key).parent;
  }

  hadChildren(parent: number): boolean {
    return (
      this.db.value(
        `SELECT 1 FROM node WHERE parent = ? AND ${AT_HOME} UNION ALL SELECT 1 FROM relocation WHERE home = ? AND key < ?`,
        parent,
        parent,
        FIRST_ADDED_KEY,
      ) !== undefined
    );
  }

  write(key: number, xml: string | null, parent?: number | null): void {
    const [before, parentBefore] = [this.xml(key), this.relocationOf(key)];
    const wanted = parent === undefined ? parentBefore : parent;
    const home = wanted === null && parentBefore === null ? null : this.parentOf(key);
    const parentAfter = xml === null || wanted === home ? null : wanted;
    if (before === xml && parentBefore === parentAfter) return;
    const earliest = this.#writes.get(key) ?? { key, before, parentBefore };
    this.#writes.set(key, { ...earliest, after: xml, parentAfter });
    if (xml === this.sourceXml(key) && parentAfter === null) this.db.run('DELETE FROM patch WHERE key = ?', key);
    else this.db.run('INSERT OR REPLACE INTO patch VALUES (?, ?)', key, xml);
    if (parentAfter !== null) this.db.run('INSERT OR REPLACE INTO relocation VALUES (?, ?, ?)', key, parentAfter, home);
    else if (parentBefore !== null) this.db.run('DELETE FROM relocation WHERE key = ?', key);
    this.reindex(key, parentAfter ?? home);
  }

  /** Brings the index in line with a node's current XML, and with the container that it has moved to. */
  reindex(key: number, parent: number | null = this.relocationOf(key)): void {
    const placement = this.#placement(key, parent);
    const xml = this.xml(key);
    const facts = xml === null ? undefined : factsOf(parseElement(xml, this.dialect), this.dialect.version);
    const inReach = [...elementsInReach(this, this.node(key), facts && { ...placement, details: facts.details })];
    const models = inReach.map((element) => modelText(this.topology.element(element)));
    const affected = dependantsOf(this, key);
    // A row is read from its nodes, so it must be read before they change.
    const earlier = new Map([...affected].map((each) => [each, this.asset(each)]));
    const before = this.#outline(key);
    this.#writeNode(placement, facts);
    this.forget(inReach.length > 0 || placement.tag === 'track' || !isAssetTag(placement.tag, this.dialect.version));

    const remodelled = inReach.filter((element, index) => modelText(this.topology.element(element)) !== models[index]);
    for (const dependant of [...dependantsOf(this, key), ...dependantsOfElements(this, remodelled)])
      affected.add(dependant);
    for (const element of remodelled) this.#touched.nodes.add(element);
    this.#noteTouched(key, before, this.#outline(key));
    this.#deriveRows(affected, earlier);
    recordDifferences(this, placement, xml);
  }

  #writeNode(placement: Placement, facts: Facts | undefined): void {
    const { key, parent, host, tag } = placement;
    for (const table of ['inner_id', 'link', 'pair']) this.db.run(`DELETE FROM ${table} WHERE node = ?`, key);
    if (!facts)
      return void this.db.run('UPDATE node SET gone = 1, parent = ?, host = ? WHERE key = ?', parent, host, key);
    const writer = new IndexWriter(this.db);
    writer.node(placement, facts, pairedElements(tag, facts));
    writer.flush();
  }

  #deriveRows(keys: Set<number>, earlier: Map<number, Asset | undefined>): void {
    const writer = new IndexWriter(this.db);
    for (const key of keys) {
      const old = earlier.has(key) ? earlier.get(key) : this.asset(key);
      this.db.run('DELETE FROM asset WHERE key = ?', key);
      const node = this.node(key);
      const asset = node && deriveAsset(this, node);
      if (asset) writer.asset(asset);
      this.#touched.rows.push(...[old, asset].flatMap((row) => row ?? []));
    }
    writer.flush();
    this.forget(false);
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

  #placement(key: number, movedTo: number | null = null): Placement {
    if (movedTo !== null) return { ...this.#placement(key), parent: movedTo, host: this.#hostIn(movedTo) };
    const known = this.db.row<Placement>('SELECT key, parent, host, tag, stop, end FROM node WHERE key = ?', key);
    if (known) return known;
    const added = this.db.row<{ parent: number; tag: string }>('SELECT parent, tag FROM addition WHERE key = ?', key);
    if (!added) throw new Error(`The workspace has no node ${key}.`);
    return { key, ...added, host: this.#hostIn(added.parent), stop: null, end: null };
  }

  #hostIn(container: number): number | null {
    const { key, tag, host } = this.#placement(container);
    return tag === 'track' && isRailml2(this.dialect.version) ? key : host;
  }
}
