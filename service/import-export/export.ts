import { createHash, type Hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { requireMeta } from '../../db/file/meta.ts';
import { noteTableExport } from '../../db/history/exported-rows.ts';
import { addExports, heldVersions, heldVersionsOf, lineageOf, markLeft, type Held } from '../../db/history/stored.ts';
import { markExported, snapshotChanges } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { allOf, columnsOf } from '../../db/queries/tables.ts';
import { verifiedChunks } from '../../db/source/chunks.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { releasedKeys } from '../../railml/catalogue/released.ts';
import { valueOf } from '../../railml/catalogue/values.ts';
import { spliced, splicesOf } from '../../railml/document/splice.ts';
import { currentOf, idOfFile } from '../../railml/history/lineage.ts';
import { Refusal } from '../../railml/refusal.ts';
import { jobSchema, querySchema } from '../api/schemas.ts';
import { writeAtomically } from '../files/atomic.ts';
import { checkTarget } from '../files/targets.ts';
import { withAtlas } from '../plan/atlas.ts';
import { exportPlan } from '../plan/export/write.ts';
import { LIST_TABLES, LISTS } from '../report/lists.ts';
import { reportHtml } from '../report/report.ts';
import { exportWorkbook } from '../workbook/write.ts';
import { saveCopy } from './copy.ts';
import { csvText } from './csv.ts';
import { remember, type Written } from './remember.ts';

export const exportSchema = z.discriminatedUnion('format', [
  z.object({ format: z.enum(['railml', 'workspace']) }),
  z.object({ format: z.enum(['html', 'pdf']), job: jobSchema.partial().optional() }),
  z.object({ format: z.literal('plan'), as: z.enum(['svg', 'html', 'pdf']), sheet: z.string().optional() }),
  /** Without a query, it has every table and the lists. */
  z.object({ format: z.literal('xlsx'), query: querySchema.optional() }),
  z.object({ format: z.literal('list'), list: z.enum(LISTS), semicolon: z.boolean() }),
  z.object({
    format: z.literal('csv'),
    query: querySchema,
    /** Null is all of them. */
    columns: z.union([z.array(z.string()), z.literal('released')]).nullable(),
    semicolon: z.boolean(),
  }),
]);
export type ExportRequest = z.infer<typeof exportSchema>;
type TableRequest = Extract<ExportRequest, { format: 'csv' }>;

export function railmlBytes(model: SqlModel): Iterable<Buffer> {
  return spliced(verifiedChunks(model.db), splicesOf(model, model), model.dialect.encoding);
}

function tableText(model: SqlModel, { query, columns, semicolon }: TableRequest): Iterable<string> {
  const all = columnsOf(model, query.kind);
  const chosen = columns === 'released' ? releasedKeys(model.dialect.version, query.kind) : columns;
  const keys = new Set(['id', ...(chosen ?? all.map((field) => field.key))]);
  const fields = [...keys].flatMap((key) => all.find((field) => field.key === key) ?? []);
  function* rows(): Generator<Value[]> {
    for (const asset of allOf(model, query)) yield fields.map((field) => valueOf(asset.values, field));
  }
  return csvText(
    fields.map((field) => field.key),
    rows(),
    semicolon,
  );
}

export function suggestedName(workspace: Workspace, request: ExportRequest): string {
  const stem = requireMeta(workspace.db, 'source').name.replace(/\.\w+$/, '');
  if (request.format === 'railml') return `${stem.replace(/-edited$/, '')}-edited.xml`;
  if (request.format === 'workspace') return `${stem}.trackside`;
  if (request.format === 'plan') return `${stem}-plan.${request.as}`;
  if (request.format === 'xlsx') return `${stem}${request.query ? `-${request.query.kind}` : ''}.xlsx`;
  if (request.format === 'csv') return `${stem}-${request.query.kind}.csv`;
  return request.format === 'list' ? `${stem}-${request.list}.csv` : `${stem}-report.${request.format}`;
}

function* checksummed(parts: Iterable<Buffer>, hash: Hash): Generator<Buffer> {
  for (const part of parts) {
    hash.update(part);
    yield part;
  }
}

/** The export is remembered with the versions that it holds, and by its checksum in case a colleague starts from it. */
function exportRailml(workspace: Workspace, path: string): Written {
  const hash = createHash('sha256');
  const { changes, held, madeOn } = workspace.read((model) => {
    const { db } = model;
    writeAtomically(path, checksummed(railmlBytes(model), hash));
    return { changes: snapshotChanges(db), held: heldVersions(db), madeOn: currentOf(lineageOf(db)).id };
  });
  const id = idOfFile(hash.digest('hex'));
  return remember(workspace, ({ db }) => {
    markExported(db, changes);
    markLeft(db, held);
    if (!lineageOf(db).some((revision) => revision.id === id)) addExports(db, { [id]: madeOn });
  });
}

function exportTable(workspace: Workspace, request: TableRequest, path: string): Written {
  const { kind } = request.query;
  const held = workspace.read((model): Held => {
    writeAtomically(path, tableText(model, request));
    return heldVersionsOf(model, [kind]);
  });
  return remember(workspace, ({ db }) => {
    noteTableExport(db, kind);
    markLeft(db, held);
  });
}

/** Whether it holds values that may come back. Any other export only reads the workspace. */
export function isRemembered({ format }: ExportRequest): boolean {
  return ['railml', 'csv', 'xlsx', 'workspace'].includes(format);
}

export function exportTo(
  workspace: Workspace,
  request: ExportRequest,
  path: string,
  who: string,
): Written | Promise<Written> {
  if (request.format === 'workspace') return saveCopy(workspace, path);
  if (request.format === 'plan') return exportPlan(workspace, request, path, who);
  checkTarget(path, request.format === 'list' ? 'csv' : request.format);
  const write = (parts: (model: SqlModel) => Iterable<string>): Written => {
    workspace.read((model) => writeAtomically(path, parts(model)));
    return { notices: [] };
  };
  switch (request.format) {
    case 'railml':
      return exportRailml(workspace, path);
    case 'csv':
      return exportTable(workspace, request, path);
    case 'xlsx':
      return exportWorkbook(workspace, request.query, path, who);
    case 'list':
      if (request.list === 'problems') workspace.finishChecks();
      return write((model) => csvText(...LIST_TABLES[request.list](model), request.semicolon));
    case 'html':
      workspace.finishChecks();
      return withAtlas(
        () => workspace,
        (atlas) => write(() => reportHtml(atlas, who, request.job)),
      );
    case 'pdf':
      throw new Refusal('Only the desktop app makes a PDF. Export the report as HTML, and print that from a browser.');
  }
}

export function keepAs(printed: string, path: string): Written {
  checkTarget(path, 'pdf');
  writeAtomically(path, [readFileSync(printed)]);
  return { notices: [] };
}
