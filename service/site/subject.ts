import type { SqlModel } from '../../db/index/model.ts';
import { nameOfGone, type Orphan } from '../../db/site/notes.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { kindOf } from '../../railml/catalogue/elements.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { labelOf } from '../../railml/nodes.ts';
import { qualifiedLabel } from '../views/qualifier.ts';
import { briefOf, trackLabel, type Brief } from '../views/rows.ts';

/** The asset that a record or a defect is about, also once that has left the file. */
export interface Subject {
  label: string;
  assetId: string | null;
  kind: Kind;
  /** The name of a balise's group. */
  group: string | null;
  /** With what tells it from others of its name, and without that. */
  track: string;
  trackName: string;
  place: Pick<Brief, 'mileage' | 'line'>;
  /** Null if the asset was removed, and then `removedBy` says where. */
  asset: Brief | null;
  removedBy: 'office' | 'field' | null;
}

/** `mileage` is where it stood, for if it is gone. */
export function subjectOf(
  model: SqlModel,
  node: number | null,
  orphanOf: Orphan | null,
  mileage: number | null = null,
): Subject {
  const asset = node === null ? undefined : assetOfNode(model, node);
  if (!asset) {
    const gone = orphanOf ?? nameOfGone(model.db, node ?? -1);
    return {
      label: labelOf(gone),
      assetId: gone.id,
      kind: kindOf(model.dialect.version, gone.tag, {}),
      group: null,
      track: '',
      trackName: '',
      place: { mileage, line: null },
      asset: null,
      removedBy: gone.removedBy,
    };
  }
  const [track, group, brief] = [model.asset(asset.track ?? -1), model.asset(asset.group ?? -1), briefOf(asset)];
  return {
    label: qualifiedLabel(model, asset),
    assetId: asset.id,
    kind: asset.kind,
    group: group ? labelOf(group) : null,
    track: track ? trackLabel(model, track) : '',
    trackName: track ? labelOf(track) : '',
    place: { mileage: brief.mileage, line: brief.line },
    asset: brief,
    removedBy: null,
  };
}
