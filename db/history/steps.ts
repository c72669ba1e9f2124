import { randomUUID } from 'node:crypto';
import { valuesInXml } from '../../railml/assets/differences.ts';
import { isAssetTag } from '../../railml/catalogue/elements.ts';
import { withWhatLeft } from '../../railml/history/join.ts';
import type { Lineage } from '../../railml/history/lineage.ts';
import type { FieldVersion, History, Signature } from '../../railml/history/types.ts';
import { mapVersions, NO_HISTORY, settled, withEdit, type Stamp } from '../../railml/history/versions.ts';
import { EXISTS } from '../../railml/merge/state.ts';
import { writeMeta } from '../file/meta.ts';
import type { SqlModel } from '../index/model.ts';
import type { Step, Write } from './journal.ts';
import { currentState, sourceState, stateWith } from './states.ts';
import { lineageOf, readHistory, saveHistory } from './stored.ts';

// What the steps of the journal do to the histories.

/** What an update or a merge makes of the histories, by node. */
export interface Brought {
  histories: Map<number, History>;
  lineage: Lineage;
}

function afterWrite(model: SqlModel, write: Write, stamp: Stamp, lineage: Lineage): History {
  const { key, before, after, parentBefore } = write;
  const history = readHistory(model.db, key) ?? { names: model.span(key) ? [] : [randomUUID()], fields: {} };
  // Of an entity that is no asset, only who wrote it last is kept.
  if (!isAssetTag(model.tagOf(key), model.dialect.version))
    return withEdit(NO_HISTORY, {}, { [EXISTS]: true }, stamp, lineage);

  const host = parentBefore === null ? model.firstHost(key) : model.hostOf(parentBefore);
  const was =
    before === null
      ? { ...(history.last ?? sourceState(model, key)), [EXISTS]: null }
      : stateWith(model, before === model.sourceXml(key) ? model.sourceValues(key) : valuesInXml(model, before), host);
  return withEdit(history, was, after === null ? { ...was, [EXISTS]: null } : currentState(model, key), stamp, lineage);
}

export function noteEdits(model: SqlModel, writes: Write[], stamp: Stamp): void {
  const lineage = lineageOf(model.db);
  for (const write of writes) saveHistory(model.db, write.key, afterWrite(model, write, stamp, lineage));
}

/** With a `step`, it is kept for undo. Entities that were written only on the way get their versions here. */
export function noteExchange(
  model: SqlModel,
  { histories, lineage }: Brought,
  writes: Write[],
  signature: Signature,
  step?: number,
): void {
  const { db } = model;
  const all = new Map(histories);
  for (const write of writes.filter(({ key }) => !histories.has(key)))
    all.set(write.key, afterWrite(model, write, { ...signature, cause: 'consequence' }, lineage));
  if (step !== undefined) {
    const lineages = [lineageOf(db), lineage].map((each) => JSON.stringify(each));
    db.run('UPDATE step SET lineage_before = ?, lineage_after = ? WHERE seq = ?', ...lineages, step);
    const sql = 'INSERT INTO step_history VALUES (?, ?, (SELECT data FROM history WHERE node = ?), ?)';
    for (const [node, history] of all) db.run(sql, step, node, node, JSON.stringify(history));
  }
  for (const [node, history] of all) saveHistory(db, node, history);
  writeMeta(db, 'lineage', lineage);
}

/** Puts an entity's history from another moment in force. The entity must already be as it was then. */
export function rewindHistory(
  model: SqlModel,
  node: number,
  earlier: History | undefined,
  current: History,
  signature: Signature,
): void {
  const lineage = lineageOf(model.db);
  const isAsset = isAssetTag(model.tagOf(node), model.dialect.version);
  if (!isAsset) return earlier && saveHistory(model.db, node, earlier);
  const imported = sourceState(model, node);
  const kept = withWhatLeft(earlier ?? { names: current.names, fields: {} }, current, imported, lineage);
  if (!earlier && Object.keys(kept.fields).length === 0)
    return void model.db.run('DELETE FROM history WHERE node = ?', node);
  const last = earlier?.last ?? (imported[EXISTS] ? imported : current.last) ?? {};
  const state = model.node(node) ? currentState(model, node) : { ...last, [EXISTS]: null };
  saveHistory(model.db, node, settled(kept, state, signature, lineage));
}

/** A merge is undone as if it had never been, so that it can be made again. Any other undo is an edit. */
export function noteTravel(model: SqlModel, step: Step, writes: Write[], way: 'undo' | 'redo'): void {
  const { db } = model;
  const [side, isUndo] = [way === 'undo' ? 'before' : 'after', way === 'undo'];
  const signature = { who: step.who, at: step.at, label: step.label };
  const undoing = { who: step.who, at: new Date().toISOString(), label: `Undo: ${step.label}` };
  const lineage = db.value<string | null>(`SELECT lineage_${side} FROM step WHERE seq = ?`, step.seq);
  if (lineage) {
    writeMeta(db, 'lineage', JSON.parse(lineage) as Lineage);
    const rows = db.tuples<[number, string | null]>(`SELECT node, ${side} FROM step_history WHERE step = ?`, step.seq);
    for (const [node, data] of rows) {
      const earlier = data === null ? undefined : (JSON.parse(data) as History);
      const current = readHistory(db, node) ?? NO_HISTORY;
      rewindHistory(model, node, earlier, current, isUndo ? undoing : signature);
    }
    return;
  }
  if (!isUndo) return noteEdits(model, writes, { ...signature, step: step.seq });
  const marked = (version: FieldVersion): FieldVersion =>
    version.step === step.seq ? { undo: 'undone', ...version } : version;
  for (const { key } of writes) {
    const history = readHistory(db, key);
    if (history) saveHistory(db, key, mapVersions(history, marked));
  }
  noteEdits(model, writes, { ...undoing, step: step.seq, undo: 'undoing' });
}
