// How the user has mapped the columns of the office's lists, so that each list is mapped once.
import { z } from 'zod';
import { KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { MATCH_KEYS } from './match.ts';

/** By the column's name. A field of null passes the column over. */
export const mappingSchema = z.record(
  z.string(),
  z.object({ field: z.string().nullable(), unit: z.string().optional() }),
);
export type Mapping = z.infer<typeof mappingSchema>;

export const knownListSchema = z.object({
  headings: z.array(z.string()),
  kind: z.enum(KINDS),
  match: z.enum(MATCH_KEYS).optional(),
  mapping: mappingSchema,
});
export type KnownList = z.infer<typeof knownListSchema>;

const MOST_KEPT = 100;

function signatureOf(headings: string[]): string {
  return headings.filter(Boolean).map(folded).sort().join('\n');
}

/** The latest list with just these headings, in any order. */
export function listWith(known: KnownList[], headings: string[], kind?: Kind): KnownList | undefined {
  return known.find(
    (list) => list.kind === (kind ?? list.kind) && signatureOf(list.headings) === signatureOf(headings),
  );
}

export function entryFor(mapping: Mapping | undefined, name: string): Mapping[string] | undefined {
  return Object.entries(mapping ?? {}).find(([key]) => folded(key) === folded(name))?.[1];
}

export function withList(known: KnownList[], list: KnownList): KnownList[] {
  const earlier = listWith(known, list.headings, list.kind);
  return [list, ...known.filter((each) => each !== earlier)].slice(0, MOST_KEPT);
}
