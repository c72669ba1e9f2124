import { z } from 'zod';
import { workspaceSettings, writeMeta } from '../../db/file/meta.ts';
import { restartChecks } from '../../db/index/checks.ts';
import type { SqlStore } from '../../db/store.ts';
import * as assets from '../edits/assets.ts';
import { revert, set, setMany } from '../edits/fields.ts';
import { move, previewMove } from '../edits/move.ts';
import { accept, fix } from '../edits/problems.ts';
import type { Session } from '../session/session.ts';
import { finish } from '../site/unfinished.ts';
import { crossing, travel } from '../update-and-merge/restore.ts';
import { assetByKey } from '../views/find.ts';
import { action, method } from './method.ts';
import { destination, findingKey, inputs, key, keys, kind, none, orientation, place, text, value } from './schemas.ts';

const removal = z.object({
  keys,
  half: z.enum(['physical', 'interlocking']).optional(),
  withBalises: z.boolean().optional(),
});
const layout = { orientation, spacing: value };

function remove(store: SqlStore, args: z.infer<typeof removal>): ReturnType<typeof assets.remove> {
  return assets.remove(
    store,
    args.keys.map((each) => assetByKey(store, each)),
    { ...args, detach: true },
  );
}

/** Crossing an update copies the whole workspace, which for a country takes a while. */
function goAlong(session: Session, way: 'undo' | 'redo'): ReturnType<typeof travel> {
  const { workspace } = session;
  if (!crossing(workspace, way)) return travel(workspace, way);
  return session.task.run(async ({ signal }) => travel(workspace, way, signal), 'Going to the other revision');
}

/** The page's requests that change the workspace. */
export const EDITING_METHODS = {
  set: action(z.object({ key, inputs }), (store, args) => {
    finish(store, args.key, Object.keys(args.inputs));
    return set(store, assetByKey(store, args.key), args.inputs);
  }),
  setMany: action(z.object({ keys, inputs }), (store, args) => setMany(store, args.keys, args.inputs)),
  revert: action(z.object({ key, field: text }), (store, args) =>
    revert(store, assetByKey(store, args.key), args.field),
  ),
  undo: method(none, (session) => goAlong(session, 'undo')),
  redo: method(none, (session) => goAlong(session, 'redo')),

  add: action(z.object({ kind, inputs }), (store, args) => assets.add(store, args.kind, args.inputs)),
  addPhysicalHalf: action(z.object({ key }), (store, args) => assets.addPhysical(store, args.key)),
  previewRemoval: method(
    removal,
    ({ workspace }, args) => workspace.preview((store) => remove(store, args)).consequences,
  ),
  remove: action(removal, remove),
  restore: action(z.object({ key }), (store, args) => assets.restore(store, args.key)),
  newGroup: action(
    z.object({ place, name: text, countryID: value, groupID: value, count: value, ...layout }),
    assets.newGroup,
  ),
  createBalises: action(z.object({ key, ...layout }), (store, args) => assets.createBalises(store, args.key, args)),
  insertBalise: action(
    z.object({ key, index: key, distance: value, orientation: orientation.optional() }),
    (store, args) => assets.insert(store, args.key, args),
  ),
  reorderBalise: action(z.object({ key, step: z.literal([1, -1]) }), (store, args) =>
    assets.reorder(store, args.key, args.step),
  ),
  move: action(z.object({ key, place: destination }), (store, args) => move(store, args.key, args.place)),
  previewMove: method(z.object({ key, place: destination }), ({ workspace }, args) =>
    previewMove(workspace, args.key, args.place),
  ),

  fix: action(findingKey.extend({ choice: z.enum(['fix', 'otherFix']).optional() }), fix),
  accept: action(findingKey.extend({ reason: text.nullable(), wholeCause: z.boolean().optional() }), (store, args) =>
    accept(store, args, args.reason),
  ),
  changeWorkspaceSettings: method(
    z.object({ lineSpeed: z.number().min(1).max(600), tolerance: z.number().min(0).max(1000) }).partial(),
    ({ workspace }, changes) =>
      workspace.write(({ db }) => {
        const before = workspaceSettings(db);
        writeMeta(db, 'settings', { ...before, ...changes });
        if (workspaceSettings(db).lineSpeed !== before.lineSpeed) restartChecks(db);
      }),
  ),
};
