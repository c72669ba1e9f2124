import { isBusy } from '../db/file/errors.ts';
import { allOf, columnsOf, wholeTable } from '../db/queries/tables.ts';
import { withEquipment } from '../db/site/equipment.ts';
import type { SqlStore } from '../db/store.ts';
import type { Outcome, Workspace } from '../db/workspace.ts';
import type { Field, Values } from '../railml/catalogue/field.ts';
import { defaultColumns, fieldsOfAsset } from '../railml/catalogue/index.ts';
import type { Kind } from '../railml/catalogue/kinds/index.ts';
import { textOf, valueOf } from '../railml/catalogue/values.ts';
import type { Severity } from '../railml/checks/finding.ts';
import { pathOf, remainderOf } from '../railml/fields/remainder.ts';
import type { Asset } from '../railml/model.ts';
import { labelOf, ownValues } from '../railml/nodes.ts';
import { otherPlacesText } from '../railml/position/names.ts';
import type { Purpose } from './files/access.ts';
import { backupFailure, backUpIfDue } from './files/backups.ts';
import { explained, ifPossible, isDamage } from './files/failures.ts';
import { Preferences } from './files/preferences.ts';
import { damagedWorkspace, openWorkspaceAt } from './files/recovery.ts';
import { openRailml } from './files/source.ts';
import { importSource, type Watch } from './import-export/import.ts';
import { assetById } from './views/find.ts';
import { newProblems, type Problem } from './views/problems.ts';
import type { Summary } from './views/summary.ts';

export { wholeTable };

// The use cases in the form that one-off commands need: by path and id, not by session and key.

/** A routine backup follows an edit. If that fails, the edit is done all the same, and the user is warned. */
export async function withWorkspace<T>(
  path: string,
  work: (workspace: Workspace) => T | Promise<T>,
  purpose: Purpose = 'edit',
): Promise<T> {
  const workspace = openWorkspaceAt(path, purpose);
  if (workspace.olderFormatKeptAs)
    console.warn(`Note: the workspace is upgraded. An earlier Trackside can open ${workspace.olderFormatKeptAs}.`);
  try {
    const result = await work(workspace);
    if (workspace.steps > 0)
      await backUpIfDue(workspace.db).catch((error: unknown) => console.warn(`Warning: ${backupFailure(error)}`));
    return result;
  } catch (error) {
    throw isDamage(error) ? damagedWorkspace(path) : explained(error, isBusy(error) ? path : undefined);
  } finally {
    workspace.close();
  }
}

export function readFrom<T>(path: string, read: (model: SqlStore) => T, purpose: Purpose = 'read'): Promise<T> {
  return withWorkspace(path, (workspace) => workspace.read(read), purpose);
}

/** The problems that the edits have made, for after work that is done whether or not they can be told. */
export function problemsAfter(workspace: Workspace, severities?: Severity[]): Problem[] {
  let problems: Problem[] = [];
  const cause = ifPossible(() => (problems = newProblems(workspace, severities)));
  if (cause) console.warn(`Warning: the result could not be checked for problems. ${cause}`);
  return problems;
}

export function userName(): string {
  return new Preferences().settings().userName;
}

export function actOn<T extends Outcome>(
  path: string,
  action: (store: SqlStore) => T,
): Promise<T & { changed: boolean }> {
  return withWorkspace(path, (workspace) => workspace.act(userName(), action));
}

export async function importFile(file: string, path: string, watch?: Watch): Promise<Summary> {
  const source = await openRailml(file);
  try {
    return await importSource(source, path, watch);
  } finally {
    source.close();
  }
}

function byFieldKey(fields: Field[], asset: Asset): Values {
  return Object.fromEntries(fields.map((field) => [field.key, valueOf(asset.values, field)]));
}

export interface Listing {
  /** The keys that a plain-text table shows. */
  columns: string[];
  assets: Iterable<Values>;
}

export function listAssets(model: SqlStore, kind: Kind): Listing {
  const fields = columnsOf(model, kind);
  function* assets(): Generator<Values> {
    for (const asset of allOf(model, wholeTable(kind))) yield byFieldKey(fields, asset);
  }
  return { columns: [...new Set(['id', ...defaultColumns(kind, fields)])], assets: assets() };
}

export interface Shown {
  values: Values;
  /** For each value that the asset does not state itself, where it comes from. */
  remarks: Record<string, string>;
  /** What else the file says of its place: on other lines and levels. */
  otherPlaces: string[];
  /** All that it states and no field shows. */
  moreInFile: { path: string; value: string }[];
}

export function showAsset(model: SqlStore, id: string): Shown {
  const found = assetById(model, id);
  const [asset = found] = withEquipment(model.db, [found]);
  const fields = [...columnsOf(model, asset.kind), ...fieldsOfAsset(model.dialect.version, asset.kind, asset.tag)];
  const remarks = Object.entries(asset.origins).map(([key, origin]): [string, string] => {
    const source = origin === 'derived' ? undefined : model.asset(origin);
    const isUncertain = key === 'mileage' && asset.values['isMileageUncertain'];
    return [key, (source ? `inherited from ${labelOf(source)}` : 'derived') + (isUncertain ? ', uncertain' : '')];
  });
  return {
    values: byFieldKey(fields, asset),
    remarks: Object.fromEntries(remarks),
    otherPlaces: otherPlacesText(model, ownValues(model.node(asset.key)), textOf(asset.values['line'])),
    moreInFile: [...remainderOf(model, asset)].map((each) => ({ path: pathOf(each), value: each.value })),
  };
}
