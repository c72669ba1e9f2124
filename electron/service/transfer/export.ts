import { statSync } from 'node:fs';
import { z } from 'zod';
import { markExported, snapshotChanges } from '../../../db/changes.ts';
import { requireMeta } from '../../../db/meta.ts';
import type { SqlModel } from '../../../db/model.ts';
import { isDatabase } from '../../../db/open.ts';
import { sourceChunks } from '../../../db/source.ts';
import { allOf, columnsOf } from '../../../db/tables.ts';
import type { Workspace } from '../../../db/workspace.ts';
import type { Value } from '../../../railml/catalogue/field.ts';
import { valueOf } from '../../../railml/catalogue/values.ts';
import { spliced, splicesOf } from '../../../railml/document/splice.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { querySchema } from '../api/schemas.ts';
import { writeAtomically } from '../files/atomic.ts';
import { csvText } from './csv.ts';

export const exportSchema = z.discriminatedUnion('format', [
  z.object({ format: z.literal('railml') }),
  z.object({
    format: z.literal('csv'),
    query: querySchema,
    columns: z.array(z.string()).nullable(),
    semicolon: z.boolean(),
  }),
]);
export type ExportRequest = z.infer<typeof exportSchema>;
type TableRequest = Extract<ExportRequest, { format: 'csv' }>;

export function railmlBytes(model: SqlModel): Iterable<Buffer> {
  return spliced(sourceChunks(model.db), splicesOf(model, model), model.dialect.encoding);
}

function tableText(model: SqlModel, { query, columns, semicolon }: TableRequest): Iterable<string> {
  const all = columnsOf(model, query.kind);
  const keys = new Set(['id', ...(columns ?? all.map((field) => field.key))]);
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
  return request.format === 'railml'
    ? `${stem.replace(/-edited$/, '')}-edited.xml`
    : `${stem}-${request.query.kind}.csv`;
}

/** An export is easy to make again, and a workspace is not. */
function refuseWorkspace(workspace: Workspace, path: string): void {
  const isCompanion = path === `${workspace.path}-wal` || path === `${workspace.path}-shm`;
  if (isCompanion || (statSync(path, { throwIfNoEntry: false })?.isFile() && isDatabase(path))) {
    throw new Refusal(
      `${path} is a workspace or another database, and an export does not overwrite one. Choose another name.`,
    );
  }
}

export function exportTo(workspace: Workspace, request: ExportRequest, path: string): void {
  refuseWorkspace(workspace, path);
  if (request.format === 'csv') return workspace.read((model) => writeAtomically(path, tableText(model, request)));
  const exported = workspace.read((model) => {
    writeAtomically(path, railmlBytes(model));
    return snapshotChanges(model.db);
  });
  workspace.write(({ db }) => markExported(db, exported));
}
