import { z } from 'zod';
import { STATES, type Query } from '../../db/queries/table-sql.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { SEVERITIES } from '../../railml/checks/finding.ts';
import type { Job } from '../../railml/site/job.ts';

export const none = z.object({});
export const key = z.number().int().nonnegative();
export const kind = z.enum(KINDS);
export const text = z.string().max(1000);
export const value = z.union([z.string(), z.number(), z.boolean(), z.array(z.string()), z.null()]);
export const inputs = z.record(z.string(), value);

const filter = z.discriminatedUnion('test', [
  z.object({ key: text, test: z.literal('is'), value: z.union([text, z.boolean()]) }),
  z.object({ key: text, test: z.literal('contains'), value: text }),
  z.object({ key: text, test: z.literal('between'), from: z.number().nullable(), to: z.number().nullable() }),
  z.object({ key: text, test: z.enum(['stated', 'unstated']) }),
  z.object({ key: z.literal('state'), test: z.literal('state'), value: z.enum(STATES) }),
]);

export const querySchema: z.ZodType<Query, Query> = z.object({
  kind,
  search: z.string().max(200),
  filters: z.array(filter).max(50),
  sort: z.object({ key: text, descending: z.boolean() }).nullable(),
});

export const keys = z.array(key).min(1);
export const place = z.object({ track: text, mileage: z.number().nullish(), along: z.number().nullish() });
/** By a distance, or to a place. Without a track, a mileage is looked for along the asset's own line. */
export const destination = place
  .partial()
  .extend({ by: z.number().min(-1e7).max(1e7).nullish(), via: text.optional() });
export const orientation = z.enum(['nominal', 'reverse']);
export const findingKey = z.object({ node: key, rule: text, mark: z.string() });
export const findingFilter = z.object({
  severities: z.array(z.enum(SEVERITIES)).optional(),
  origin: z.enum(['any', 'new', 'imported']).optional(),
  accepted: z.boolean().optional(),
  rule: text.optional(),
  cause: z.string().optional(),
  search: text.optional(),
});

export const mileage = z.number().min(-1e9).max(1e9);
const words = z.string().trim().max(200);
export const jobSchema: z.ZodObject<{ [K in keyof Job]: z.ZodType<Job[K], Job[K]> }> = z.object({
  reference: words,
  line: words,
  from: mileage.nullable(),
  to: mileage.nullable(),
  crew: words,
  dates: words,
});
