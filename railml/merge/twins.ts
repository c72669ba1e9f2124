import { createHash } from 'node:crypto';
import type { Values } from '../catalogue/field.ts';
import { firstsOf, textOf } from '../catalogue/values.ts';
import { idKeyOf } from '../edits/create.ts';
import { otherSpotsOf } from '../position/spots.ts';
import type { Version } from '../version.ts';
import { HOST, referencesIn, stateFields, translated } from './state.ts';

// An exporter may deal out all ids of a country anew. Weighing every record's traits would then take minutes and
// gigabytes, so those that are alike in all but ids, and like no other, are paired first by a checksum.

/** A record that is as imported. */
export interface Untouched {
  key: number;
  tag: string;
  values: Values;
  hostId: string | null;
  trackName: string | null;
}

/** A record's key, with its own id first and then each that it refers to. */
export interface Twin {
  key: number;
  ids: string[];
}

function idsOf(version: Version, tag: string, values: Values): string[] {
  const targets = referencesIn(version, tag).flatMap((field) => firstsOf(field, values[field.key]));
  const places = otherSpotsOf(values).flatMap((spot) => [spot.netElementRef ?? '', spot.positioningSystemRef ?? '']);
  return [textOf(values[idKeyOf(tag)]) ?? '', ...targets, ...places];
}

/** By checksum. Null where several records share one. */
function byChecksum(version: Version, records: Iterable<Untouched>): Map<number, Twin | null> {
  const found = new Map<number, Twin | null>();
  const signals = new Map<string, number>();
  const idKeys = new Map<string, string[]>();
  for (const { key, tag, values, hostId, trackName } of records) {
    const own = idKeys.get(tag) ?? stateFields(version, tag).flatMap((field) => (field.type === 'id' ? field.key : []));
    idKeys.set(tag, own);
    if (hostId !== null) values[HOST] = hostId;
    const ids = idsOf(version, tag, values);
    const blank = translated(version, tag, values, () => '_');
    for (const each of own) blank[each] = null;
    // An interlocking half says little of its own. Its signal comes before it in a file.
    const signal = signals.get(textOf(values['signalIL.refersTo']) ?? '');
    const text = JSON.stringify([tag, trackName, signal, blank]);
    const checksum = parseInt(createHash('sha1').update(text).digest('hex').slice(0, 13), 16);
    if (tag === 'signalIS') signals.set(ids[0] ?? '', checksum);
    found.set(checksum, found.has(checksum) ? null : { key, ids });
  }
  return found;
}

export function twinsOf(version: Version, olds: Iterable<Untouched>, nexts: Iterable<Untouched>): [Twin, Twin][] {
  const [before, after] = [byChecksum(version, olds), byChecksum(version, nexts)];
  const twins: [Twin, Twin][] = [];
  for (const [checksum, old] of before) {
    const next = after.get(checksum);
    if (old && next) twins.push([old, next]);
  }
  return twins;
}
