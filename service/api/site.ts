import { z } from 'zod';
import { writeMeta } from '../../db/file/meta.ts';
import { RECORD } from '../../db/site/unfinished.ts';
import { DEFECT_SEVERITIES } from '../../railml/catalogue/results.ts';
import { MEASURES } from '../../railml/site/record.ts';
import { jobForDialog } from '../report/job.ts';
import { adoptMeasurement, withdraw } from '../site/actions.ts';
import { closeDefect, listDefects, rateDefect, reopenDefect } from '../site/defects.ts';
import { addPhoto, photoUrl } from '../site/photos.ts';
import { entrySchema, record } from '../site/recording.ts';
import { allRecords } from '../site/records.ts';
import { finish, finishClosure } from '../site/unfinished.ts';
import { assetByKey } from '../views/find.ts';
import { action, aside, view } from './method.ts';
import { jobSchema, key, none, text } from './schemas.ts';

/** The page's requests for a day on the track. */
export const SITE_METHODS = {
  records: view(z.object({ limit: key }), (model, { limit }) => allRecords(model, limit)),
  record: action(z.object({ key, entry: entrySchema, finishes: z.boolean().optional() }), (store, args) => {
    if (args.finishes) finish(store, args.key, [RECORD]);
    return record(store, assetByKey(store, args.key), args.entry);
  }),
  withdrawRecord: action(z.object({ id: text }), (store, { id }) => withdraw(store, id)),
  adopt: action(z.object({ id: text, measure: z.enum(MEASURES) }), (store, { id, measure }) =>
    adoptMeasurement(store, id, measure),
  ),
  addPhoto: aside(z.object({ photo: z.string(), thumbnail: z.string() }), (store, { photo, thumbnail }) =>
    addPhoto(store, photo, thumbnail),
  ),
  photo: view(z.object({ id: text, size: z.enum(['thumbnail', 'full']) }), (model, { id, size }) =>
    photoUrl(model, id, size),
  ),

  defects: view(z.object({ which: z.enum(['open', 'all']) }), (model, { which }) => listDefects(model, which)),
  closeDefect: action(z.object({ id: text, how: z.string().max(10_000) }), (store, { id, how }) => {
    finishClosure(store, id);
    return closeDefect(store, id, how);
  }),
  reopenDefect: action(z.object({ id: text }), (store, { id }) => reopenDefect(store, id)),
  rateDefect: action(
    z.object({ id: text, severity: z.enum(DEFECT_SEVERITIES).optional() }),
    (store, { id, severity }) => rateDefect(store, id, severity),
  ),

  job: view(none, jobForDialog),
  keepJob: aside(jobSchema, ({ db }, job) => writeMeta(db, 'job', job)),
};
