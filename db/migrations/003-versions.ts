import { group } from 'd3-array';
import { valuesInXml } from '../../railml/assets/differences.ts';
import { isAssetTag } from '../../railml/catalogue/elements.ts';
import type { Value, Values } from '../../railml/catalogue/field.ts';
import { currentOf } from '../../railml/history/lineage.ts';
import type { FieldHistory, FieldVersion, History } from '../../railml/history/types.ts';
import { constant } from '../../railml/history/versions.ts';
import { EXISTS, HOST, sameMeaning, stateOf } from '../../railml/merge/state.ts';
import { requireMeta } from '../file/meta.ts';
import { sourceState } from '../history/states.ts';
import { lineageOf, saveHistory } from '../history/stored.ts';
import { idOfNode } from '../index/changes.ts';
import type { SqlModel } from '../index/model.ts';

// Formats 1 and 2 kept each field's values as a list, and nothing of the office's.

interface Row {
  seq: number;
  /** Set on the rows of a merge. */
  step: number | null;
  isUndone: number | null;
  node: number;
  field: string;
  token: string;
  value: Value;
  who: string;
  at: string;
  /** The step that made it, if the journal still has that. */
  madeBy: number | null;
  label: string | null;
}

const LINKED = 20;

/** The state that the journal starts from, which is the one that the last update left. */
function stateAtUpdate(model: SqlModel, node: number): Values {
  const first = model.db.row<{ before: string | null }>(
    'SELECT before FROM step_node WHERE key = ? ORDER BY step LIMIT 1',
    node,
  );
  const xml = first ? first.before : model.xml(node);
  return xml === null ? {} : stateOf(model, valuesInXml(model, xml));
}

/** A value that an update brought in replaced the crew's, which the list did not say. */
function withOfficeValue(model: SqlModel, rows: Row[]): Row[] {
  const lineage = lineageOf(model.db);
  const { importedAt, name } = requireMeta(model.db, 'source');
  const since = rows.findIndex(({ at, step }) => at >= importedAt || step !== null);
  const count = since < 0 ? rows.length : since;
  const last = rows[count - 1];
  if (lineage.length === 1 || !last || last.field === HOST) return rows;
  const state = stateAtUpdate(model, last.node);
  const value = state[last.field] ?? null;
  if (sameMeaning(last.field, last.value, value) || (!state[EXISTS] && last.field !== EXISTS)) return rows;
  const token = currentOf(lineage).id;
  const signature = { who: 'The office', at: importedAt, label: `Update from ${name}`, madeBy: null };
  return rows.toSpliced(count, 0, { ...last, ...signature, token, value });
}

/** Only the last export was remembered, and by its values. */
function wasExported({ db }: SqlModel, { node, field, value }: Row): boolean {
  const listed = { measure: 'mileage', [HOST]: 'track' }[field] ?? field;
  const sql =
    "SELECT 1 FROM exported WHERE node = ? AND (field = ? AND after = ? OR field = '' AND (after = 'null') = ?)";
  const isRemoval = field === EXISTS && value === null;
  return db.value(sql, node, listed, JSON.stringify(value), Number(isRemoval)) !== undefined;
}

function fieldHistory(model: SqlModel, listed: Row[], imported: Value | undefined): FieldHistory {
  const lineage = lineageOf(model.db);
  const [seen, { importedAt }] = [currentOf(lineage).id, requireMeta(model.db, 'source')];
  // A merge listed the value that it left standing once more.
  const rows = withOfficeValue(model, listed).filter(
    (row, index, all) => all.findLastIndex(({ token }) => token === row.token) === index,
  );
  const versions = rows.map((row, index): FieldVersion => {
    const { token, value, who, at, label, madeBy } = row;
    // What a merge listed before the value that it left standing is not known to have replaced anything here.
    const isAside = row.step !== null && rows[index + 1]?.step === row.step;
    const earlier = isAside ? [] : rows.slice(Math.max(0, index - LINKED), index);
    const previous = earlier.at(-1);
    return {
      ...{ token, value, who, at, seen, label: label ?? 'Edit' },
      before: previous ? previous.value : (imported ?? null),
      // A colleague may have the earlier ones in another order, so it does not rely on their links.
      replaces: earlier.map((each) => each.token),
      // The source has the value itself only if an update has taken the one before it away.
      ...(index === 0 && row.at < importedAt && sameMeaning(row.field, value, imported) && { isBeforeUnknown: true }),
      ...(madeBy !== null && { step: madeBy }),
      ...((row.step !== null || wasExported(model, row)) && { left: seen }),
    };
  });
  return { ...constant(imported, lineage), versions };
}

/** The railML 2 track that an entity was added in was not listed. */
function withTrack(model: SqlModel, node: number, rows: Row[]): Row[] {
  const parent = model.db.value<number>('SELECT parent FROM addition WHERE key = ?', node);
  const track = parent === undefined ? null : idOfNode(model.db, model.hostOf(parent));
  const addition = rows.find(({ field }) => field === EXISTS);
  return addition && track !== null ? [{ ...addition, field: HOST, value: track }, ...rows] : rows;
}

function historyOf(model: SqlModel, node: number, listed: Row[]): History {
  const rows = withTrack(model, node, listed);
  const isAsset = isAssetTag(model.tagOf(node), model.dialect.version);
  const imported = isAsset ? sourceState(model, node) : {};
  const fields = [...group(rows, ({ field }) => field)].map(
    ([field, own]) => [field, fieldHistory(model, own, imported[field])] as const,
  );
  const last = { ...imported, ...Object.fromEntries(fields.map(([key, own]) => [key, own.versions.at(-1)?.value])) };
  return {
    names: rows.filter(({ field }) => field === EXISTS).map(({ token }) => token),
    fields: Object.fromEntries(fields),
    ...(last[EXISTS] ? {} : { last: last as Values }),
  };
}

export function convertVersions(model: SqlModel): void {
  const { db } = model;
  const lineage = lineageOf(db);
  const all = db
    .rows<Row>(
      `SELECT v.*, (SELECT undone FROM step WHERE seq = v.step) AS isUndone, own.seq AS madeBy, own.label
       FROM old_version v LEFT JOIN (SELECT min(seq) AS seq, label, at FROM step GROUP BY at) own ON own.at = v.at AND v.step IS NULL
       ORDER BY v.seq`,
    )
    .map((row) => ({ ...row, value: JSON.parse(String(row.value)) as Value }));
  for (const [node, rows] of group(all, (row) => row.node)) {
    const live = rows.filter(({ isUndone }) => !isUndone);
    if (live.length > 0) saveHistory(db, node, historyOf(model, node, live));
    for (const [step, own] of group(rows, (row) => row.step)) {
      if (step === null) continue;
      const earlier = rows.filter(({ seq }) => seq < (own[0]?.seq ?? 0));
      const [before, after] = [earlier, [...earlier, ...own]].map((each) => historyOf(model, node, each));
      db.run('INSERT INTO step_history VALUES (?, ?, ?, ?)', step, node, JSON.stringify(before), JSON.stringify(after));
    }
  }
  db.run(
    'UPDATE step SET lineage_before = ?, lineage_after = ? WHERE seq IN (SELECT step FROM step_history)',
    JSON.stringify(lineage),
    JSON.stringify(lineage),
  );
  db.exec('DROP TABLE old_version');
}
