import { Dependants } from '../../railml/assets/dependants.ts';
import { deriveAsset } from '../../railml/assets/derive.ts';
import {
  idsIn,
  idsThatCameOrWent,
  isRenaming,
  shapeOf,
  tiesOf,
  type Footprint,
} from '../../railml/assets/footprint.ts';
import { physicalOf } from '../../railml/assets/halves.ts';
import { isAssetTag, isHalfTag } from '../../railml/catalogue/elements.ts';
import type { Reach } from '../../railml/checks/run.ts';
import { factsOf, type Facts } from '../../railml/document/facts.ts';
import type { Asset } from '../../railml/model.ts';
import { ownValues, type Node } from '../../railml/nodes.ts';
import { elementsInReach, modelText } from '../../railml/position/reach.ts';
import { isRailml2 } from '../../railml/version.ts';
import { parseElement } from '../../railml/xml/parse.ts';
import { hasAtMostFindings } from '../queries/findings.ts';
import { noteDifferences } from './changes.ts';
import { CheckReader } from './check-reader.ts';
import { pairedElements } from './pairs.ts';
import { detailsText, IndexWriter, type Placement } from './rows.ts';
import { addReach, noReach, untouched, type Touched } from './touched.ts';

const BATCH = 1000;
const FINDINGS_PER_RENAMING = 4;

/** The writes that the table of assets has not followed yet. */
interface Pending {
  dependants: Dependants;
  /** Rows as they were before their nodes were written. */
  earlier: Map<number, Asset | undefined>;
  reach: Reach;
  areRenamings: boolean;
  /** The topology then has their old names, and is otherwise right. */
  hasRenamedTracks: boolean;
}

function nothingPending(): Pending {
  return {
    dependants: new Dependants(),
    earlier: new Map(),
    reach: noReach(),
    areRenamings: true,
    hasRenamedTracks: false,
  };
}

/**
 * Keeps the index in step with nodes that change. The table of assets follows when it is next queried, so that a row
 * which many writes bear on is derived once.
 */
export class Reindexer extends CheckReader {
  #touched = untouched();
  #writer = new IndexWriter(this.db);
  #pending = nothingPending();

  takeTouched(): Touched {
    this.settle();
    const touched = this.#touched;
    this.#touched = untouched();
    return touched;
  }

  /** Forgets what a transaction did that was rolled back. */
  abandon(): void {
    [this.#touched, this.#writer, this.#pending] = [untouched(), new IndexWriter(this.db), nothingPending()];
    this.forget();
    this.giveUpRoom();
  }

  /** Brings the index in line with these nodes' current XML, and with the containers that they have moved to. */
  reindex(keys: number[]): void {
    for (const key of keys) this.reindexNode(this.placement(key, this.relocationOf(key)), this.xml(key));
    this.settle();
  }

  override asset(key: number): Asset | undefined {
    return this.#pending.earlier.size === 0 ? super.asset(key) : this.#derived(key);
  }

  override settle(): void {
    const { dependants, earlier, reach, areRenamings, hasRenamedTracks } = this.#pending;
    if (earlier.size === 0) return;
    this.#pending = nothingPending();
    if (hasRenamedTracks) this.topology.forget();
    // Wording all findings anew is then less work than checking all that lies around the renamed assets.
    const isNarrow = areRenamings && hasAtMostFindings(this.db, FINDINGS_PER_RENAMING * earlier.size);
    const keys = [...(isNarrow ? dependants.heirs(this) : dependants.keys(this))].sort((a, b) => a - b);
    this.makeRoom(keys.length);
    for (let at = 0; at < keys.length; at += BATCH)
      reach.rows.push(...this.#deriveRows(keys.slice(at, at + BATCH), earlier));
    this.forgetBatches();
    for (const row of reach.rows) this.#touched.rows.push(row);
    if (isNarrow) for (const key of keys) this.#touched.renamed.add(key);
    else addReach(this.#touched.reach, reach);
  }

  #derived(key: number): Asset | undefined {
    const node = this.node(key);
    return node && deriveAsset(this, node);
  }

  /** Returns the rows as they were and as they have become. */
  #deriveRows(keys: number[], earlier: Pending['earlier']): Asset[] {
    const rows: Asset[] = [];
    const stored = this.unsettledRows(keys.filter((key) => !earlier.has(key)));
    this.preloadNodes(keys);
    for (const key of keys) {
      const [old, asset] = [(earlier.has(key) ? earlier : stored).get(key), this.#derived(key)];
      if (asset) this.#writer.asset(asset);
      else this.db.run('DELETE FROM asset WHERE key = ?', key);
      this.knowRow(key, asset);
      for (const row of [old, asset]) if (row) rows.push(row);
    }
    this.#writer.flush();
    return rows;
  }

  protected reindexNode(placement: Placement, xml: string | null): void {
    const { key, parent, host, tag } = placement;
    const facts = xml === null ? undefined : factsOf(parseElement(xml, this.dialect), this.dialect.version);
    const before = this.#footprint(key);
    const after: Footprint = {
      node: facts && { key, parent, host, tag, id: facts.id, name: facts.name, details: facts.details },
      innerIds: facts?.innerIds ?? [],
      links: facts?.links ?? [],
    };
    const inReach = [...elementsInReach(this, before.node, after.node)];
    const models = inReach.map((element) => modelText(this.topology.element(element)));
    this.#keepRows(key, before.node);
    this.makeRoom(this.#pending.earlier.size);
    const isTiedAlike = tiesOf(before) === tiesOf(after);
    if (facts && isTiedAlike)
      this.db.run('UPDATE node SET name = ?, details = jsonb(?) WHERE key = ?', facts.name, detailsText(facts), key);
    else this.#writeNode(placement, facts);
    this.#noteWrite(key, before, after, isTiedAlike);
    const isRenamed = isTiedAlike && isRenaming(before.node, after.node) && shapeOf(before) === shapeOf(after);
    // A balise's or a signal's name goes to its heirs, and a track's into more.
    this.#pending.areRenamings &&= isRenamed && tag !== 'track' && !isHalfTag(tag);
    this.#pending.hasRenamedTracks ||= isRenamed && tag === 'track';

    const isAsset = isAssetTag(tag, this.dialect.version);
    if (isAsset) this.kinship.noteWrite(before.node, after.node);
    else this.kinship.forget();
    if (inReach.length > 0 || (tag === 'track' && !isRenamed) || !isAsset) this.topology.forget();
    for (const element of inReach.filter((each, index) => modelText(this.topology.element(each)) !== models[index])) {
      this.#pending.dependants.noteElement(element);
      this.#pending.reach.nodes.add(element);
    }
    noteDifferences(this, placement, xml);
  }

  /** A row is read from its nodes, so it must be read before they change. */
  #keepRows(key: number, node: Node | undefined): void {
    const { earlier } = this.#pending;
    const owner = node && physicalOf(this, node.tag, ownValues(node));
    for (const each of owner ? [key, owner.key] : [key])
      if (!earlier.has(each)) earlier.set(each, this.unsettledRows([each]).get(each));
  }

  #writeNode(placement: Placement, facts: Facts | undefined): void {
    const { key, parent, host, tag } = placement;
    for (const table of ['inner_id', 'link', 'pair']) this.db.run(`DELETE FROM ${table} WHERE node = ?`, key);
    if (facts) this.#writer.node(placement, facts, pairedElements(tag, facts));
    else this.db.run('UPDATE node SET gone = 1, parent = ?, host = ? WHERE key = ?', parent, host, key);
    this.#writer.flush();
  }

  #footprint(key: number): Footprint {
    const innerIds = this.db.tuples<[string, string]>('SELECT id, tag FROM inner_id WHERE node = ? ORDER BY seq', key);
    return { node: this.node(key), innerIds, links: this.links(key) };
  }

  #noteWrite(key: number, before: Footprint, after: Footprint, isTiedAlike: boolean): void {
    const { dependants, reach } = this.#pending;
    reach.nodes.add(key);
    this.#touched.topology ||= shapeOf(before) !== shapeOf(after);
    for (const footprint of [before, after]) dependants.note(key, footprint.node, footprint.links);
    for (const footprint of isTiedAlike ? [after] : [before, after]) {
      const [ids, targets] = [idsIn(footprint), footprint.links.map(([target]) => target)];
      this.forgetNode(key, after.node, ids, isTiedAlike ? [] : [...ids, ...targets]);
      for (const id of [...ids, ...targets]) reach.ids.add(id);
    }
    if (!isTiedAlike) for (const id of idsThatCameOrWent(before, after)) reach.targets.add(id);
  }

  protected placement(key: number, movedTo: number | null = null): Placement {
    if (movedTo !== null) return { ...this.placement(key), parent: movedTo, host: this.#hostIn(movedTo) };
    const [node, span] = [this.node(key), this.span(key)];
    if (node && span) return { ...span, parent: node.parent, host: node.host };
    const known = this.db.row<Placement>('SELECT key, parent, host, tag, stop, end FROM node WHERE key = ?', key);
    if (known) return known;
    const added = this.db.row<{ parent: number; tag: string }>('SELECT parent, tag FROM addition WHERE key = ?', key);
    if (!added) throw new Error(`The workspace has no node ${key}.`);
    return { key, ...added, host: this.#hostIn(added.parent), stop: null, end: null };
  }

  #hostIn(container: number): number | null {
    const { key, tag, host } = this.placement(container);
    return tag === 'track' && isRailml2(this.dialect.version) ? key : host;
  }
}
