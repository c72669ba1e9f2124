import type { SqlModel } from '../../db/index/model.ts';
import { photoWithId, storePhoto, thumbnailOf } from '../../db/site/records.ts';
import { Refusal } from '../../railml/refusal.ts';

const SIGNATURES: [string, RegExp][] = [
  ['image/jpeg', /^ffd8ff/],
  ['image/png', /^89504e47/],
  ['image/webp', /^52494646.{8}57454250/],
];

function typeOf(bytes: Buffer): string | undefined {
  return SIGNATURES.find(([, pattern]) => pattern.test(bytes.toString('hex', 0, 12)))?.[0];
}

/** Both come in base64. The photo is kept as the camera wrote it, its orientation included. */
export function addPhoto({ db }: SqlModel, photo: string, small: string): string {
  const [bytes, thumbnail] = [Buffer.from(photo, 'base64'), Buffer.from(small, 'base64')];
  const type = typeOf(bytes);
  if (!type || typeOf(thumbnail) !== 'image/jpeg') throw new Refusal('A photo must be a JPEG, PNG or WebP picture.');
  return storePhoto(db, { type, bytes, thumbnail });
}

export function photoUrl({ db }: SqlModel, id: string, size: 'thumbnail' | 'full'): string {
  const photo = size === 'full' ? photoWithId(db, id) : { type: 'image/jpeg', bytes: thumbnailOf(db, id) };
  if (!photo?.bytes) throw new Refusal('That photo is not in the workspace.');
  return `data:${photo.type};base64,${photo.bytes.toString('base64')}`;
}
