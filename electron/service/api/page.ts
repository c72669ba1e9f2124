import { z } from 'zod';
import { candidates } from '../../../db/lookup.ts';
import { requireMeta } from '../../../db/meta.ts';
import { countAssets, rowOf } from '../../../db/tables.ts';
import { assetOfNode } from '../../../railml/assets/signals.ts';
import { revert, set } from '../editing.ts';
import { settingsSchema } from '../files/preferences.ts';
import { describedChanges } from '../views/changes.ts';
import { detailOf } from '../views/detail.ts';
import { assetByKey } from '../views/find.ts';
import { tablePage } from '../views/rows.ts';
import { statusOf, summaryOf } from '../views/status.ts';
import { action, method, view } from './method.ts';
import { inputs, key, querySchema, text } from './schemas.ts';

const none = z.object({});
const count = z.number().int().nonnegative();

/** What a page may ask for. Nothing here takes or gives a path. */
export const PAGE_METHODS = {
  settings: method(none, ({ preferences }) => preferences.settings()),
  changeSettings: method(settingsSchema.partial(), ({ preferences }, changes) => preferences.changeSettings(changes)),
  recent: method(none, (session) => session.recent()),
  openRecent: method(z.object({ token: text }), (session, { token }) => session.openWorkspace(session.pathOf(token))),
  forgetRecent: method(z.object({ token: text }), (session, { token }) =>
    session.preferences.forget(session.pathOf(token)),
  ),
  openSample: method(none, (session) => session.open({ path: session.samplePath, uploadedAs: 'Sample line.xml' })),
  progress: method(none, (session) => session.progress),
  cancel: method(none, (session) => session.cancel()),
  close: method(none, (session) => session.close()),

  status: method(none, (session) => (session.isOpen ? session.workspace.read(statusOf) : null)),
  revision: method(none, (session) => (session.isOpen ? requireMeta(session.workspace.db, 'revision') : null)),
  summary: view(none, summaryOf),
  rows: view(
    z.object({ query: querySchema, offset: count, limit: count.max(1000) }),
    (model, { query, offset, limit }) => tablePage(model, query, offset, limit),
  ),
  rowOf: view(z.object({ query: querySchema, key }), (model, args) => rowOf(model, args.query, args.key)),
  matches: view(z.object({ search: text }), ({ db }, { search }) => countAssets(db, search)),
  detail: view(z.object({ key }), (model, args) => {
    const asset = assetOfNode(model, args.key);
    return asset ? detailOf(model, asset) : null;
  }),
  candidates: view(
    z.object({ tags: z.array(text).max(20), search: text, near: z.number().nullable() }),
    ({ db }, args) => candidates(db, args.tags, args.search, args.near),
  ),
  changes: view(z.object({ limit: count }), (model, { limit }) => describedChanges(model, limit)),

  set: action(z.object({ key, inputs }), (store, args) => set(store, assetByKey(store, args.key), args.inputs)),
  revert: action(z.object({ key, field: text }), (store, args) =>
    revert(store, assetByKey(store, args.key), args.field),
  ),
  undo: method(none, ({ workspace }) => workspace.undo()),
  redo: method(none, ({ workspace }) => workspace.redo()),
};
