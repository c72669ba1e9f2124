import type { SqlModel } from '../../db/index/model.ts';
import { assetsOfTrack } from '../../db/queries/tables.ts';
import { resultsByNode } from '../../db/site/records.ts';
import { inWords } from '../../railml/catalogue/display.ts';
import { nounFor, whyFixed } from '../../railml/catalogue/elements.ts';
import { NID_BG, PIG } from '../../railml/catalogue/keys.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { round, textOf } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { findNode, labelOf, type Node } from '../../railml/nodes.ts';
import { extentOf, inTrackOrder, type Extent } from '../../railml/position/extent.ts';
import { pointOf } from '../../railml/position/position.ts';
import { routeBetween } from '../../railml/position/walk.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Result } from '../../railml/site/record.ts';
import { qualifiedBrief, type Brief } from '../views/rows.ts';

export interface Stop extends Brief {
  /** What to look for. */
  facts: string;
  result: Result | null;
  /** Metres along the track to the next stop, where the file tells. */
  toNext: number | null;
}

const FARTHEST = 100_000;
/** Metres: how far from a joint its switch may be located. */
const AT_JOINT = 0.5;
const SHARE_SLACK = 1e-6;

function factsOf(model: SqlModel, { kind, tag, values, group }: Asset): string {
  const parent = model.asset(group ?? -1);
  const stated = (key: string, words: string): string =>
    values[key] === undefined ? '' : `${words} ${String(values[key])}`;
  const kinds = (DECLARED[kind].recognisedBy ?? '').split(' ').map((key) => inWords(textOf(values[key]) ?? ''));
  return [
    nounFor(model.dialect.version, { kind, tag }),
    stated(NID_BG, 'NID_BG'),
    parent && `of ${labelOf(parent)}`,
    stated(PIG, 'position'),
    ...kinds,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** A switch stands on one of the tracks that it joins, and is met on the others too. It is given their place here. */
function switchesAtEnds(model: SqlModel, track: Node, { parts }: Extent): Asset[] {
  const found = new Map<number, Asset>();
  for (const part of parts) {
    const { key, length } = part.element;
    for (const { offset, to } of model.topology.exits(part.element)) {
      const share = length ? offset / length : NaN;
      if (!(share >= part.from - SHARE_SLACK && share <= part.to + SHARE_SLACK)) continue;
      for (const asset of model.assetsOn(to.element, to.offset - AT_JOINT, to.offset + AT_JOINT))
        if (asset.track !== track.key && whyFixed(model.dialect.version, asset.tag) && !found.has(asset.key))
          found.set(asset.key, { ...asset, element: key, offset, share });
    }
  }
  return [...found.values()];
}

/** The assets of a track in the order of a walk. A group comes before the balise that it is located at. */
export function walkOf(model: SqlModel, id: string, direction: 'rising' | 'falling'): Stop[] {
  const track = findNode(model, id, 'track');
  if (!track) throw new Refusal('That track is no longer in the file.');
  const extent = extentOf(model, track);
  const byKm = assetsOfTrack(
    model,
    track.key,
    extent.parts.map(({ element }) => element.key),
  );
  const rising = inTrackOrder(extent, [...byKm, ...switchesAtEnds(model, track, extent)]);
  const assets = direction === 'rising' ? rising : rising.toReversed();
  assets.forEach((asset, index) => {
    const before = assets[index - 1];
    if (before?.group === asset.key && before.offset === asset.offset) assets.splice(index - 1, 2, asset, before);
  });
  const results = resultsByNode(model.db);
  return assets.map((asset, index) => {
    const next = assets[index + 1];
    const [from, to] = [pointOf(asset), next && pointOf(next)];
    const route =
      from && to && (routeBetween(model.topology, from, to) ?? routeBetween(model.topology, from, to, FARTHEST));
    return {
      ...qualifiedBrief(model, asset),
      facts: factsOf(model, asset),
      result: results.get(asset.key) ?? null,
      toNext: route ? round(route.distance, 2) : null,
    };
  });
}
