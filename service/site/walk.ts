import type { SqlModel } from '../../db/index/model.ts';
import { assetsOnLines } from '../../db/queries/near.ts';
import { standingsOf } from '../../db/site/defects.ts';
import { whyFixed } from '../../railml/catalogue/elements.ts';
import { round } from '../../railml/catalogue/values.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { extentOf } from '../../railml/position/extent.ts';
import { lineListing, rankOfLine } from '../../railml/position/lines.ts';
import { lengthOfRuns } from '../../railml/site/walk/distance.ts';
import { trackAhead } from '../../railml/site/walk/forks.ts';
import type { Direction, Itinerary } from '../../railml/site/walk/itinerary.ts';
import { routeOf, trackToWalk, type Fork, type Route } from '../../railml/site/walk/route.ts';
import { kmOnRun, runsOfTrack, type Run } from '../../railml/site/walk/runs.ts';
import { assetsMet, type Met } from '../../railml/site/walk/stops.ts';
import type { Span } from '../plan/spans.ts';
import { sightOf, type Sight } from './sights.ts';

export type Stop = Sight & Omit<Met, 'asset'>;

export interface Walk {
  /** The name of the track that was chosen. */
  track: string;
  /** The names of all that it takes, in order. */
  tracks: string[];
  direction: Direction;
  from: { mileage: number; line: string } | null;
  to: { mileage: number; line: string } | null;
  /** In metres. */
  length: number;
  forks: Fork[];
  notices: string[];
  /** For the plan. */
  spans: Span[];
  stops: Stop[];
}

function stopsOf(model: SqlModel, met: Met[]): Stop[] {
  const standings = standingsOf(model);
  return met.map(({ asset, ...place }) => ({ ...sightOf(model, asset, standings), ...place }));
}

/** The assets of the same line at the km of a run. A railML 2 line often leaves out its sidings. */
function besideRun(model: SqlModel, run: Run, wanted: string | undefined): Asset[] {
  const { element, from, to } = run;
  const system = kmOnRun(run, (from + to) / 2, wanted)?.system;
  const range = system === undefined ? null : element.mileage(system)?.range(Math.min(from, to), Math.max(from, to));
  const lines = element.hasBranches ? [lineListing(model, element.node)?.id ?? null, null] : [system || null];
  const ranks = lines.map((line) => rankOfLine(model, line));
  return range ? assetsOnLines(model, ranks, ...range) : [];
}

function trackNames(model: SqlModel, { runs }: Route): string[] {
  const names = runs.flatMap(({ element, from, heading }) => {
    const track = trackAhead(model, { element, offset: from, heading });
    return track ? labelOf(track) : [];
  });
  return names.filter((name, index) => name !== names[index - 1]);
}

export function walkOf(model: SqlModel, itinerary: Itinerary): Walk {
  const route = routeOf(model, itinerary);
  const { runs, system, direction, forks } = route;
  const { kinds, withNeighbours } = itinerary;
  const met = assetsMet(model, runs, {
    direction,
    system,
    isWanted: ({ kind }) => kinds?.includes(kind) ?? true,
    beside: withNeighbours ? (run) => besideRun(model, run, system) : undefined,
  });
  const placeAt = (run: Run | undefined, end: 'from' | 'to'): Walk['from'] => {
    const km = run && kmOnRun(run, run[end], system);
    return km ? { mileage: round(km.metres, 3), line: km.system } : null;
  };
  const hasNoKm = withNeighbours && system === undefined;
  return {
    track: labelOf(route.track),
    tracks: trackNames(model, route),
    direction,
    from: placeAt(runs[0], 'from'),
    to: placeAt(runs.at(-1), 'to'),
    length: round(lengthOfRuns(model, runs, system), 0),
    forks,
    notices: [...route.notices, ...(hasNoKm ? ['This track has no km, so what lies beside it cannot be told.'] : [])],
    spans: runs.map(({ element, from, to }) => ({ element: element.key, from, to })),
    stops: stopsOf(model, met),
  };
}

/** The assets of one track and the switches at its ends, as the released request `walk` gives them. */
export function stopsOnTrack(model: SqlModel, id: string, direction: Direction): Stop[] {
  const track = trackToWalk(model, id);
  const isWanted = (asset: Asset): boolean =>
    asset.track === track.key || whyFixed(model.dialect.version, asset.tag) !== undefined;
  const { system } = extentOf(model, track);
  return stopsOf(model, assetsMet(model, runsOfTrack(model, track, direction), { direction, system, isWanted }));
}
