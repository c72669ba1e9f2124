import { z } from 'zod';
import { recordWithId, storePhoto, thumbnailOf, type StoredRecord } from '../../db/site/records.ts';
import type { SqlStore } from '../../db/store.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
import { MEASURE_WORDS, RESULT_WORDS } from '../../railml/catalogue/site.ts';
import { labelOf } from '../../railml/nodes.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { kmText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { adopt } from '../../railml/site/adopt.ts';
import { designOf, RESULTS, type Measure, type SiteRecord } from '../../railml/site/record.ts';
import type { Edited } from '../edits/fields.ts';
import { assetByKey } from '../views/find.ts';

/** Metres. A measurement further off is a slip of the unit. */
const FURTHEST = 5000;

const words = z.string().trim().max(200).default('');

export const entrySchema = z.object({
  result: z.enum(RESULTS),
  note: z.string().trim().max(10_000).default(''),
  manufacturer: words,
  product: words,
  serial: words,
  mileage: z.number().min(-1e9).max(1e9).nullable().default(null),
  distance: z.number().positive().max(1e6).nullable().default(null),
  photos: z.array(z.string()).max(100).default([]),
});

const SIGNATURES: [string, RegExp][] = [
  ['image/jpeg', /^ffd8ff/],
  ['image/png', /^89504e47/],
  ['image/webp', /^52494646.{8}57454250/],
];

function typeOf(bytes: Buffer): string | undefined {
  return SIGNATURES.find(([, pattern]) => pattern.test(bytes.toString('hex', 0, 12)))?.[0];
}

/** Both come in base64. The photo is kept as the camera wrote it, its orientation included. */
export function addPhoto(store: SqlStore, photo: string, small: string): string {
  const [bytes, thumbnail] = [Buffer.from(photo, 'base64'), Buffer.from(small, 'base64')];
  const type = typeOf(bytes);
  if (!type || typeOf(thumbnail) !== 'image/jpeg') throw new Refusal('A photo must be a JPEG, PNG or WebP picture.');
  return storePhoto(store.db, { type, bytes, thumbnail });
}

export function record(
  store: SqlStore,
  key: number,
  { mileage, distance, photos, ...rest }: z.infer<typeof entrySchema>,
): Edited {
  const asset = assetByKey(store, key);
  if (distance !== null && asset.kind !== 'balises')
    throw new Refusal('Only a balise has a distance to its predecessor.');
  if (mileage !== null && !standsAtPoint(asset.kind))
    throw new Refusal(`${labelOf(asset)} has no one place to measure.`);
  if (photos.some((id) => !thumbnailOf(store.db, id))) throw new Refusal('A photo did not arrive. Add it again.');
  const design = designOf(store, asset);
  const text = (metres: number): string => kmText(store, { system: systemOf(store, asset.values) ?? '', metres });
  if (mileage !== null && Math.abs(mileage - (design.mileage ?? mileage)) > FURTHEST) {
    throw new Refusal(
      `The measured ${text(mileage)} is more than 5 km from the design value, ${text(design.mileage ?? 0)}. Check its unit.`,
    );
  }
  const data: SiteRecord = {
    ...rest,
    photos: [...new Set(photos)],
    measured: { mileage, distance },
    design,
  };
  store.addNote({ node: key, type: 'site', data });
  return { label: `Record ${labelOf(asset)}: ${RESULT_WORDS[rest.result].toLowerCase()}`, subject: key, notices: [] };
}

function existing(store: SqlStore, id: string): StoredRecord {
  const found = recordWithId(store.db, id);
  if (!found || found.isWithdrawn) throw new Refusal('That site record is no longer in force.');
  return found;
}

/** A record that was made by mistake stays in the asset's history, but no longer counts. */
export function withdraw(store: SqlStore, id: string): Edited {
  const { node, orphanOf } = existing(store, id);
  store.addNote({ node, orphanOf, type: 'withdrawal', data: { record: id } });
  return { label: 'Strike out a site record', subject: node, notices: [] };
}

export function adoptMeasurement(store: SqlStore, id: string, measure: Measure): Edited {
  const { node, data } = existing(store, id);
  const [asset, value] = [node === null ? undefined : assetOfNode(store, node), data.measured[measure]];
  if (!asset || value === null) throw new Refusal('There is no such measurement of an asset in the file.');
  const label = `Adopt the measured ${MEASURE_WORDS[measure].toLowerCase()} of ${labelOf(asset)}`;
  return { label, subject: asset.key, notices: adopt(store, asset, measure, value) };
}
