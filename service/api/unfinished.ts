import { z } from 'zod';
import { discard, draftSchema, keepClosure, keepRecord, keepValues, listUnfinished } from '../site/unfinished.ts';
import { aside, view } from './method.ts';
import { key, none, text, value } from './schemas.ts';

const typedValues = z.record(text.min(1), z.object({ value, reason: z.string().nullable() }));

/** The page's requests for what is typed and not yet a record or an edit. Each answers with all there is. */
export const UNFINISHED_METHODS = {
  unfinished: view(none, listUnfinished),
  keepRecord: aside(z.object({ key, draft: draftSchema.nullable() }), (store, args, who) => {
    keepRecord(store, args.key, args.draft, who);
    return listUnfinished(store);
  }),
  keepValues: aside(z.object({ key, values: typedValues }), (store, args, who) => {
    keepValues(store, args.key, args.values, who);
    return listUnfinished(store);
  }),
  keepClosure: aside(z.object({ key, defect: text, how: z.string().max(10_000) }), (store, args, who) => {
    keepClosure(store, args.key, args.defect, args.how, who);
    return listUnfinished(store);
  }),
  discardUnfinished: aside(z.object({ seq: key }), (store, { seq }) => {
    discard(store, seq);
    return listUnfinished(store);
  }),
};
