import { z } from 'zod';
import { MEASURES } from '../../railml/site/record.ts';
import { applyCsv, previewCsv } from '../apply-table/apply.ts';
import { addPhoto, adoptMeasurement, entrySchema, record, withdraw } from '../site/actions.ts';
import { allRecords, photoUrl } from '../site/records.ts';
import { walkOf } from '../site/walk.ts';
import { action, method, view } from './method.ts';
import { key, text } from './schemas.ts';

const chosen = z.object({ chosen: z.array(text) });

/** The page's requests for a day on the track. */
export const SITE_METHODS = {
  records: view(z.object({ limit: key }), (model, { limit }) => allRecords(model, limit)),
  record: action(z.object({ key, entry: entrySchema }), (store, args) => record(store, args.key, args.entry)),
  withdrawRecord: action(z.object({ id: text }), (store, { id }) => withdraw(store, id)),
  adopt: action(z.object({ id: text, measure: z.enum(MEASURES) }), (store, { id, measure }) =>
    adoptMeasurement(store, id, measure),
  ),
  addPhoto: method(z.object({ photo: z.string(), thumbnail: z.string() }), ({ workspace }, { photo, thumbnail }) =>
    workspace.writeQuietly((store) => addPhoto(store, photo, thumbnail)),
  ),
  photo: view(z.object({ id: text, size: z.enum(['thumbnail', 'full']) }), (model, { id, size }) =>
    photoUrl(model, id, size),
  ),
  walk: view(z.object({ track: text, direction: z.enum(['rising', 'falling']) }), (model, { track, direction }) =>
    walkOf(model, track, direction),
  ),

  previewCsv: method(chosen, (session, args) => previewCsv(session.workspace, session.csv.file, args.chosen)),
  applyCsv: method(chosen, (session, args) => {
    const { label, subject, notices, changed } = session.work.act((store) =>
      applyCsv(store, session.csv.file, args.chosen),
    );
    return { label, subject, notices, changed };
  }),
};
