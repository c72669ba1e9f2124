import { changedFields } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { worstOn } from '../../db/queries/findings.ts';
import type { Query } from '../../db/queries/table-sql.ts';
import { columnsOf, pageOf, sharedTrackNames } from '../../db/queries/tables.ts';
import { standingsOf } from '../../db/site/defects.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import type { Field, Values } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Result } from '../../railml/catalogue/results.ts';
import { firstsOf, numberOf, textOf } from '../../railml/catalogue/values.ts';
import type { Asset, Origins } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { stationOfTrack, whereaboutsOfTrack, type Whereabouts } from '../../railml/position/names.ts';
import { withGmlPoint } from './coordinates.ts';
import { qualifiedLabel, qualifierOf } from './qualifier.ts';

/** Enough to name an asset and go to it. */
export interface Brief {
  key: number;
  kind: Kind;
  label: string;
  mileage: number | null;
  /** The line that the mileage is on. */
  line: string | null;
}

/** What an id refers to. `asset` is set if that can be opened. */
export interface Target {
  label: string;
  asset: Pick<Brief, 'key' | 'kind'> | null;
  /** For a track: what tells it from others of its name, and whether there are any. */
  whereabouts?: Partial<Whereabouts> & { isNameShared: boolean };
}

/** By id. An id that nothing has is left out. */
export type Targets = Record<string, Target>;

export interface Row {
  key: number;
  label: string;
  /** What tells it from the rows that have its name and km, if there are any. */
  qualifier: string | null;
  values: Values;
  origins: Origins;
  /** The keys of the edited fields. An empty key means that the asset, or one half of it, is new. */
  edited: string[];
  problem: 'error' | 'warning' | null;
  /** The worst of its open defects, and of its balises'. Without any, "ok" once it is inspected. */
  result: Result | null;
}

export interface Page {
  total: number;
  rows: Row[];
  targets: Targets;
}

export function briefOf(asset: Asset): Brief {
  return {
    key: asset.key,
    kind: asset.kind,
    label: labelOf(asset),
    mileage: numberOf(asset.values['mileage']),
    line: textOf(asset.values['line']),
  };
}

/** For a list that has no second column to tell a slip from its parts. */
export function qualifiedBrief(model: SqlModel, asset: Asset): Brief {
  return { ...briefOf(asset), label: qualifiedLabel(model, asset) };
}

/** A joint in the topology is known by the tracks that it joins. */
function jointLabel(model: SqlModel, key: number): string | undefined {
  const { topology } = model;
  const tracks = model.node(key)?.details.joint?.map(([id, end]) => {
    const element = topology.elementWithId(id);
    const track = element && topology.trackAt(element, end ? 1 : 0);
    return track ? labelOf(track) : id;
  });
  return tracks?.join(' – ');
}

function isNameShared(model: SqlModel, track: Asset): boolean {
  model.settle();
  return model.topology.remember('shared track names', () => sharedTrackNames(model.db)).has(track.name ?? '');
}

function whereaboutsOf(model: SqlModel, track: Asset): Target['whereabouts'] {
  const node = model.node(track.key);
  return node && { ...whereaboutsOfTrack(model, node), isNameShared: isNameShared(model, track) };
}

/** A table's row has its own km, so its track needs no more than a station, and that only where names repeat. */
function stationOf(model: SqlModel, track: Asset): Target['whereabouts'] {
  const node = isNameShared(model, track) ? model.node(track.key) : undefined;
  return node && { station: stationOfTrack(model, node), isNameShared: true };
}

/** A track's name, with its station or its km where other tracks have the same. */
export function trackLabel(model: SqlModel, track: Asset): string {
  const { station, range } = (isNameShared(model, track) && whereaboutsOf(model, track)) || {};
  const where = [station, range].filter(Boolean).join(', ');
  return qualifiedLabel(model, track) + (where ? ` (${where})` : '');
}

export function targetsOf(model: SqlModel, fields: Field[], all: Values[], describeTrack = whereaboutsOf): Targets {
  const targets = new Map<string, Target>();
  for (const field of fields.filter((each) => each.type === 'reference')) {
    for (const id of all.flatMap((values) => firstsOf(field, values[field.key]))) {
      const holders = targets.has(id) ? [] : model.holders(id);
      const holder = holders.find(({ tag }) => field.targets?.includes(tag)) ?? holders[0];
      if (!holder) continue;
      const asset = holder.inner ? undefined : assetOfNode(model, holder.node);
      targets.set(id, {
        label:
          asset?.kind === 'tracks'
            ? qualifiedLabel(model, asset)
            : (asset?.name ?? holder.name ?? jointLabel(model, holder.node) ?? id),
        asset: asset ? { key: asset.key, kind: asset.kind } : null,
        ...(asset?.kind === 'tracks' ? { whereabouts: describeTrack(model, asset) } : {}),
      });
    }
  }
  return Object.fromEntries(targets);
}

export function rowFor(model: SqlModel, asset: Asset): Row {
  const { key, origins } = asset;
  return {
    key,
    label: labelOf(asset),
    qualifier: qualifierOf(model, asset),
    values: withGmlPoint(model, asset),
    origins,
    edited: changedFields(model.db, key, asset.half),
    problem: worstOn(model.db, key),
    result: standingsOf(model).resultOf(key),
  };
}

export function pageFor(model: SqlModel, kind: Kind, assets: Asset[], total = assets.length): Page {
  const rows = assets.map((asset) => rowFor(model, asset));
  const targets = targetsOf(
    model,
    columnsOf(model, kind),
    rows.map((row) => row.values),
    stationOf,
  );
  return { total, rows, targets };
}

export function tablePage(model: SqlModel, query: Query, offset: number, limit: number): Page {
  const { total, assets } = pageOf(model, query, offset, limit);
  return pageFor(model, query.kind, assets, total);
}
