import { workspaceSettings } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { nameOfGone } from '../../db/site/notes.ts';
import { photoWithId, recordsInForce, recordsOn, thumbnailOf, type StoredRecord } from '../../db/site/records.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { whyFixed } from '../../railml/catalogue/elements.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { deviationsOf, type Deviation, type SiteRecord } from '../../railml/site/record.ts';
import { qualifiedLabel } from '../views/qualifier.ts';
import { briefOf, trackLabel, type Brief } from '../views/rows.ts';

export interface DescribedRecord extends SiteRecord {
  id: string;
  who: string;
  at: string;
  isWithdrawn: boolean;
  label: string;
  assetId: string | null;
  track: string;
  /** Null if the asset was removed, and then `removedBy` says where. */
  asset: Brief | null;
  removedBy: 'office' | 'field' | null;
  deviations: Deviation[];
  /** Whether only the office can move the asset, so that no measurement can be adopted. */
  isFixed: boolean;
}

function describe(model: SqlModel, { id, who, at, isWithdrawn, node, orphanOf, data }: StoredRecord): DescribedRecord {
  const asset = node === null ? undefined : assetOfNode(model, node);
  const subject = asset ?? orphanOf ?? nameOfGone(model.db, node ?? -1);
  const track = asset && model.asset(asset.track ?? -1);
  return {
    ...data,
    id,
    who,
    at,
    isWithdrawn,
    label: asset ? qualifiedLabel(model, asset) : labelOf(subject),
    assetId: subject.id,
    track: track ? trackLabel(model, track) : '',
    asset: asset ? briefOf(asset) : null,
    removedBy: asset ? null : (orphanOf?.removedBy ?? 'field'),
    isFixed: whyFixed(model.dialect.version, asset?.tag ?? '') !== undefined,
    deviations: deviationsOf(model, asset, data, workspaceSettings(model.db).tolerance),
  };
}

export function recordsOf(model: SqlModel, asset: Asset): DescribedRecord[] {
  return recordsOn(model.db, asset.key, asset.half).map((record) => describe(model, record));
}

/** Newest first. */
export function allRecords(model: SqlModel, limit?: number): DescribedRecord[] {
  return recordsInForce(model.db, limit).map((record) => describe(model, record));
}

/** In the order in which someone who walks the line meets them. */
export function recordsByPlace(model: SqlModel): DescribedRecord[] {
  const mileage = (record: DescribedRecord): number =>
    record.asset?.mileage ?? record.design.mileage ?? Number.MAX_VALUE;
  return allRecords(model)
    .reverse()
    .sort((a, b) => mileage(a) - mileage(b));
}

export function photoUrl({ db }: SqlModel, id: string, size: 'thumbnail' | 'full'): string {
  const photo = size === 'full' ? photoWithId(db, id) : { type: 'image/jpeg', bytes: thumbnailOf(db, id) };
  if (!photo?.bytes) throw new Refusal('That photo is not in the workspace.');
  return `data:${photo.type};base64,${photo.bytes.toString('base64')}`;
}
