import { workspaceSettings } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { defectsById } from '../../db/site/defects.ts';
import { recordsInForce, recordsOn, type StoredRecord } from '../../db/site/records.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { whyFixed } from '../../railml/catalogue/elements.ts';
import type { Asset } from '../../railml/model.ts';
import type { Defect } from '../../railml/site/defects.ts';
import { deviationsOf, type Deviation, type SiteRecord } from '../../railml/site/record.ts';
import { subjectOf, type Subject } from './subject.ts';

/** Its equipment is what it stated, and what it carried along. */
export interface DescribedRecord extends SiteRecord, Subject {
  id: string;
  who: string;
  at: string;
  isWithdrawn: boolean;
  deviations: Deviation[];
  /** Whether only the office can move the asset, so that no measurement can be adopted. */
  isFixed: boolean;
  /** How the defect that it raised stands, if it raised one. */
  defect: Pick<Defect, 'severity' | 'closed'> | null;
}

function describe(model: SqlModel, { id, who, at, isWithdrawn, node, orphanOf, data }: StoredRecord): DescribedRecord {
  const asset = node === null ? undefined : assetOfNode(model, node);
  const defect = defectsById(model.db).get(id);
  return {
    ...data,
    ...data.carried,
    ...subjectOf(model, node, orphanOf, data.design.mileage),
    id,
    who,
    at,
    isWithdrawn,
    isFixed: whyFixed(model.dialect.version, asset?.tag ?? '') !== undefined,
    deviations: deviationsOf(model, asset, data, workspaceSettings(model.db).tolerance),
    defect: defect ? { severity: defect.severity, closed: defect.closed } : null,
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
