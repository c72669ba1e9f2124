import { z } from 'zod';
import { requireMeta } from '../../db/file/meta.ts';
import { widespreadProblems } from '../../db/queries/findings.ts';
import { countAssets, keysOf, rowOf } from '../../db/queries/tables.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { suggestIdentity } from '../edits/assets.ts';
import { settingsSchema } from '../files/preferences.ts';
import { pathOfRecent, recentWork } from '../session/recent.ts';
import { candidatesFor } from '../views/candidates.ts';
import { describedChanges } from '../views/changes.ts';
import { profileOf } from '../views/columns.ts';
import { detailOf } from '../views/detail.ts';
import { newProblems, orphanedWarnings, problemEntries, problemGroups, problemsOf } from '../views/problems.ts';
import { tablePage } from '../views/rows.ts';
import { statusOf, type Status } from '../views/status.ts';
import { summaryOf } from '../views/summary.ts';
import { EDITING_METHODS } from './editing.ts';
import { method, view } from './method.ts';
import { PLAN_METHODS } from './plan.ts';
import { findingFilter, key, kind, none, querySchema, text } from './schemas.ts';
import { SITE_METHODS } from './site.ts';
import { TABLE_METHODS } from './tables.ts';
import { TELEGRAM_METHODS } from './telegrams.ts';
import { UNFINISHED_METHODS } from './unfinished.ts';
import { EXCHANGE_METHODS } from './update-and-merge.ts';
import { WAYFINDING_METHODS } from './wayfinding.ts';

const count = z.number().int().nonnegative();

/** What a page may ask for. Nothing here takes or gives a path. */
export const PAGE_METHODS = {
  settings: method(none, ({ preferences }) => preferences.settings()),
  changeSettings: method(settingsSchema.partial(), ({ preferences }, changes) => preferences.changeSettings(changes)),
  recent: method(none, ({ preferences }) => recentWork(preferences)),
  openRecent: method(z.object({ token: text }), (session, { token }) =>
    session.openWorkspace(pathOfRecent(session.preferences, token)),
  ),
  forgetRecent: method(z.object({ token: text }), ({ preferences }, { token }) =>
    preferences.forget(pathOfRecent(preferences, token)),
  ),
  openSample: method(none, (session) => session.open({ path: session.samplePath, uploadedAs: 'Sample line.xml' })),
  progress: method(none, (session) => session.task.progress),
  cancel: method(none, (session) => session.task.cancel()),
  close: method(none, (session) => session.close()),

  status: method(none, ({ work, backups, schema }): Status | null => {
    const workspace = work.ifOpen;
    if (!workspace) return null;
    schema.keepUp(workspace);
    const status = workspace.read(statusOf);
    work.noteSource(status.source.sha256);
    return {
      ...status,
      obstacle: workspace.obstacle,
      backupFailure: backups.failureOf(workspace),
      schema: schema.status,
    };
  }),
  backupFailure: method(none, ({ work, backups }) => backups.failureOf(work.ifOpen)),
  revision: method(none, ({ work, backups }) => {
    if (!work.ifOpen) return null;
    backups.reportDamage(work.workspace);
    return requireMeta(work.workspace.db, 'revision');
  }),
  schemaStatus: method(none, ({ schema }) => schema.status),
  validate: method(none, ({ schema, workspace }) => {
    schema.keepUp(workspace);
    return schema.now();
  }),
  forgetSchemas: method(none, ({ schema }) => schema.replace(null)),
  summary: view(none, summaryOf),
  rows: view(
    z.object({ query: querySchema, offset: count, limit: count.max(1000) }),
    (model, { query, offset, limit }) => tablePage(model, query, offset, limit),
  ),
  tableProfile: view(z.object({ kind }), (model, args) => profileOf(model, args.kind)),
  rowOf: view(z.object({ query: querySchema, key }), (model, args) => rowOf(model, args.query, args.key)),
  matches: view(z.object({ search: text }), (model, { search }) => countAssets(model, search)),
  detail: view(z.object({ key }), (model, args) => {
    const asset = assetOfNode(model, args.key);
    return asset ? detailOf(model, asset) : null;
  }),
  candidates: view(
    z.object({ tags: z.array(text).max(20), search: text, near: z.number().nullable() }),
    (model, args) => candidatesFor(model, args.tags, args.search, args.near),
  ),
  changes: view(z.object({ limit: count }), (model, { limit }) => describedChanges(model, limit)),

  keys: view(z.object({ query: querySchema, from: count, to: count }), (model, { query, from, to }) =>
    keysOf(model, query, from, to),
  ),
  suggestIdentity: view(z.object({ countryID: z.number().nullable() }), (model, { countryID }) =>
    suggestIdentity(model, countryID),
  ),
  newErrors: method(none, ({ workspace }) => newProblems(workspace).length),
  newProblems: method(none, ({ workspace }) => {
    const all = newProblems(workspace, ['error', 'warning']);
    return { count: all.length, first: all.slice(0, 4) };
  }),
  orphanedWarnings: view(none, orphanedWarnings),
  problemGroups: view(findingFilter, problemGroups),
  problemEntries: view(findingFilter.extend({ limit: count }), (model, filter) =>
    problemEntries(model, filter, filter.limit),
  ),
  sharedProblems: view(z.object({ kinds: z.array(kind) }), ({ db }, { kinds }) => widespreadProblems(db, kinds)),
  problems: view(findingFilter.extend({ limit: count }), (model, filter) => problemsOf(model, filter, filter.limit)),

  ...EDITING_METHODS,
  ...PLAN_METHODS,
  ...SITE_METHODS,
  ...TABLE_METHODS,
  ...TELEGRAM_METHODS,
  ...UNFINISHED_METHODS,
  ...WAYFINDING_METHODS,
  ...EXCHANGE_METHODS,
};
