import { requireMeta } from '../../db/file/meta.ts';
import { noteWorkbookExport } from '../../db/history/exported-rows.ts';
import { heldVersionsOf, markLeft } from '../../db/history/stored.ts';
import type { SqlModel } from '../../db/index/model.ts';
import type { Query } from '../../db/queries/table-sql.ts';
import { countAssets, wholeTable } from '../../db/queries/tables.ts';
import type { Workspace } from '../../db/workspace.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { tagOfKind } from '../../railml/catalogue/index.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { Refusal } from '../../railml/refusal.ts';
import { writeAtomically } from '../files/atomic.ts';
import { remember, type Written } from '../import-export/remember.ts';
import { assetSheet } from './asset-sheet.ts';
import { frameOf } from './frame.ts';
import { listSheets } from './list-sheets.ts';
import { newMark } from './mark.ts';
import { packed } from './pack.ts';

const MOST_ROWS = 1_040_000;

/** A kind that the file's railML version lacks could not be filled in either. */
function everyTable(model: SqlModel): Query[] {
  const counts = countAssets(model);
  return KINDS.filter((kind) => counts[kind] > 0 || tagOfKind(model.dialect.version, kind)).map(wholeTable);
}

function factsOf({ db, dialect }: SqlModel, who: string): [string, string][] {
  return [
    ['File', requireMeta(db, 'source').name],
    ['railML', dialect.version],
    ['Exported by', who],
    ['Exported on', new Date().toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' })],
  ];
}

/** Writes one table, or without a query all of them and the lists. */
export async function exportWorkbook(
  workspace: Workspace,
  query: Query | undefined,
  path: string,
  who: string,
): Promise<Written> {
  if (!query) workspace.finishChecks();
  const { sheets, kinds, facts, mark, held } = workspace.read((model) => {
    const queries = query ? [query] : everyTable(model);
    const kinds = queries.map(({ kind }) => kind);
    const sheets = [...queries.map((each) => assetSheet(model, each)), ...(query ? [] : listSheets(model))];
    return { sheets, kinds, facts: factsOf(model, who), mark: newMark(model.db), held: heldVersionsOf(model, kinds) };
  });
  const tooLong = sheets.find(({ rows }) => rows.length > MOST_ROWS);
  if (tooLong)
    throw new Refusal(
      `${tooLong.name} has ${counted(tooLong.rows.length, 'row')}, too many for a sheet. Export it as CSV.`,
    );
  writeAtomically(path, packed(await frameOf(sheets, facts, mark), sheets));
  return remember(workspace, ({ db }) => {
    noteWorkbookExport(db, mark.id, kinds);
    markLeft(db, held);
  });
}
