import { z } from 'zod';
import { readMeta, writeMeta } from '../../db/file/meta.ts';
import { kindsWithName } from '../../db/queries/tables.ts';
import { DIRECTIONS } from '../../railml/site/walk/itinerary.ts';
import { surroundingsOf } from '../site/near.ts';
import { stopsOnTrack, walkOf } from '../site/walk.ts';
import { aside, view } from './method.ts';
import { key, kind, mileage, none, text } from './schemas.ts';

const direction = z.enum(DIRECTIONS);
const itinerary = z.object({
  track: text,
  from: mileage.nullable().default(null),
  to: mileage.nullable().default(null),
  direction: direction.default('rising'),
  ways: z.record(text, text).default({}),
  withNeighbours: z.boolean().default(false),
  kinds: z.array(kind).nullable().default(null),
});
const underWay = z.object({ itinerary, stop: z.object({ key, id: z.string().nullable() }).nullable() });

/** The page's requests for where the engineer is, and where they go next. */
export const WAYFINDING_METHODS = {
  near: view(
    z.object({ mileage, within: z.number().min(0).optional(), line: text.optional(), limit: key.optional() }),
    surroundingsOf,
  ),
  namesakes: view(z.object({ name: text }), ({ db }, { name }) => kindsWithName(db, name)),
  walkAlong: view(itinerary, walkOf),
  walkUnderWay: view(none, ({ db }) => readMeta(db, 'walk') ?? null),
  keepWalk: aside(z.object({ walk: underWay.nullable() }), ({ db }, { walk }) => writeMeta(db, 'walk', walk)),

  walk: view(z.object({ track: text, direction }), (model, args) => stopsOnTrack(model, args.track, args.direction)),
};
