import { group } from 'd3-array';
import type { DefectSeverity, Fault } from '../catalogue/results.ts';
import type { SiteRecord } from './record.ts';

// A defect is the record that first told of it, with all that was said of it since. Nothing else is stored, so two
// laptops that have the same notes have the same defects, and so has a workspace from before there were any.

interface Signed {
  who: string;
  at: string;
}

interface Said<Data> extends Signed {
  id: string;
  node: number | null;
  data: Data;
}

export interface Closure {
  defect: string;
  how: string;
  /** The records that had seen it again, as far as its closer knew. */
  after: string[];
  /** The record that closed it, if one did. Striking that out opens the defect again. */
  record?: string;
}

/** Someone has looked into a defect and left it open, perhaps with another severity. */
export interface Rating {
  defect: string;
  severity?: DefectSeverity;
}

/** Strikes out a record or a closure. */
export interface Withdrawal {
  record: string;
}

/** Each list has the oldest first. */
export interface DefectNotes {
  records: Said<SiteRecord>[];
  closures: Said<Closure>[];
  ratings: Said<Rating>[];
  withdrawals: Said<Withdrawal>[];
}

export interface Defect extends Signed {
  /** That of the record which raised it. */
  id: string;
  node: number | null;
  result: Fault;
  /** Format 1 had no severities. */
  severity: DefectSeverity | 'unrated';
  note: string;
  photos: string[];
  /** The later records that found it still there. */
  sightings: (Signed & { id: string })[];
  /** A later "in order" from someone who was not asked about it, and which nobody has looked into since. */
  contradictedBy: Signed | null;
  closed: (Signed & { how: string }) | null;
  /** The closures after which it was reopened or seen again. */
  lapsed: (Signed & { how: string })[];
  /** The closures in force. Two crews may each have closed it. */
  closures: string[];
  /** Whether it is closed only because its record was a mistake, and no other has seen it. */
  isStruckOut: boolean;
}

const signatureOf = ({ who, at }: Signed): Signed => ({ who, at });

export function defectsAmong({ records, closures, ratings, withdrawals }: DefectNotes): Defect[] {
  const struckOut = new Map(withdrawals.map((each) => [each.data.record, each]));
  const standingOn = group(
    records.filter(({ id }) => !struckOut.has(id)),
    ({ node }) => node,
  );
  const closuresOf = group(closures, ({ data }) => data.defect);
  const ratingsOf = group(ratings, ({ data }) => data.defect);

  function defectFrom(first: Said<SiteRecord>, result: Fault): Defect {
    const { id, node, data } = first;
    const others = standingOn.get(node) ?? [];
    const sightings = others.filter((each) => each.data.confirms?.includes(id));
    const isOvertaken = (at: string, known: string[]): boolean =>
      sightings.some((sighting) => sighting.at > at && !known.includes(sighting.id));
    const inForce = (closuresOf.get(id) ?? []).filter(
      (each) =>
        !struckOut.has(each.id) && !struckOut.has(each.data.record ?? '') && !isOvertaken(each.at, each.data.after),
    );
    const [closure] = inForce;
    const strike = struckOut.get(id);
    const isStruckOut = strike !== undefined && sightings.length === 0;
    const closed = isStruckOut
      ? { ...signatureOf(strike), how: 'Its record was struck out.' }
      : closure && { ...signatureOf(closure), how: closure.data.how };

    const rated = ratingsOf.get(id) ?? [];
    const later = node === null ? [] : others.slice(others.indexOf(sightings.at(-1) ?? first) + 1);
    const inOrder = later.findLast((each) => each.data.result === 'ok' && each.at > (rated.at(-1)?.at ?? ''));
    return {
      ...signatureOf(first),
      id,
      node,
      result,
      severity: rated.findLast((each) => each.data.severity)?.data.severity ?? data.severity ?? 'unrated',
      note: data.note,
      photos: data.photos,
      sightings: sightings.map((each) => ({ id: each.id, ...signatureOf(each) })),
      contradictedBy: inOrder && !closed ? signatureOf(inOrder) : null,
      closed: closed ?? null,
      lapsed: (closuresOf.get(id) ?? [])
        .filter((each) => !inForce.includes(each) && !struckOut.has(each.data.record ?? ''))
        .map((each) => ({ ...signatureOf(each), how: each.data.how })),
      closures: inForce.map((each) => each.id),
      isStruckOut,
    };
  }

  return records.flatMap((record) => {
    const { result, confirms } = record.data;
    return result === 'ok' || confirms ? [] : defectFrom(record, result);
  });
}

export function worstOf(defects: Pick<Defect, 'result'>[]): Fault | undefined {
  return defects.some(({ result }) => result === 'missing') ? 'missing' : defects[0]?.result;
}
