import { standsAtPoint } from '../../catalogue/kinds/index.ts';
import { numberOf, round } from '../../catalogue/values.ts';
import type { Asset, Model } from '../../model.ts';
import { systemOf } from '../../position/lines.ts';
import type { Km } from '../../position/types.ts';
import { distanceByKm, isDrawn } from './distance.ts';
import { junctionsAt } from './forks.ts';
import type { Direction } from './itinerary.ts';
import { isOnRun, offsetOfKm, type Run } from './runs.ts';

/** An asset as a walk meets it. */
export interface Met {
  asset: Asset;
  /** Whether it stands on another track, at the km of this place. */
  isBeside: boolean;
  /** Metres to the next, where the file tells. */
  toNext: number | null;
}

interface Placed extends Omit<Met, 'toNext'> {
  /** On the run's element. */
  offset: number | null;
}

function ownAssets(model: Model, run: Run): Placed[] {
  const { element } = run;
  const { length } = element;
  const own = model
    .assetsOn(element.key)
    .filter(({ kind, isListed }) => isListed && standsAtPoint(kind))
    .map((asset) => {
      // An asset that the file puts beyond its element is met at that end.
      const offset = asset.offset === null ? null : Math.min(length ?? Infinity, Math.max(0, asset.offset));
      return { asset, offset, isBeside: false };
    })
    .filter(({ offset }) => offset === null || length === null || isOnRun(run, offset));
  const joints = new Set(model.topology.exits(element).map(({ offset }) => offset));
  const junctions = [...joints]
    .filter((offset) => isOnRun(run, offset))
    .flatMap((offset) => junctionsAt(model, element, offset).map((asset) => ({ asset, offset, isBeside: false })));
  return [...own, ...junctions];
}

/** By place, or where the file gives none by km, or else by share. A group comes before the balise that it is located at. */
function inOrder(placed: Placed[], { heading }: Run, direction: Direction): Placed[] {
  const kmOf = ({ asset }: Placed): number => numberOf(asset.values['mileage']) ?? NaN;
  const sign = direction === 'rising' ? 1 : -1;
  const sorted = placed.toSorted(
    (a, b) =>
      heading * ((a.offset ?? NaN) - (b.offset ?? NaN)) ||
      sign * (kmOf(a) - kmOf(b)) ||
      heading * ((a.asset.share ?? NaN) - (b.asset.share ?? NaN)) ||
      Number(a.isBeside) - Number(b.isBeside) ||
      sign * (a.asset.key - b.asset.key),
  );
  for (const [index, each] of sorted.entries()) {
    const first = sorted.findIndex((other) => other.asset.group === each.asset.key && other.offset === each.offset);
    if (first >= 0 && first < index) sorted.splice(first, 0, ...sorted.splice(index, 1));
  }
  return sorted;
}

interface Reached extends Placed {
  runIndex: number;
  stage: number;
  /** Metres from the start of the walk. */
  along: number;
}

function kmOfAsset(model: Model, { values }: Asset): Km | undefined {
  const metres = numberOf(values['mileage']);
  return metres === null ? undefined : { system: systemOf(model, values) ?? '', metres };
}

function distanceBetween(model: Model, runs: Run[], from: Reached, to: Reached): number | null {
  const passed = runs.slice(from.runIndex, to.runIndex + 1);
  if (passed.some(isDrawn))
    return distanceByKm(model, passed, kmOfAsset(model, from.asset), kmOfAsset(model, to.asset));
  const distance = Math.abs(to.along - from.along);
  return from.stage === to.stage && !Number.isNaN(distance) ? distance : null;
}

export interface Outlook {
  direction: Direction;
  system: string | undefined;
  isWanted(asset: Asset): boolean;
  /** The assets of other tracks that may be abreast of a run. */
  beside?(run: Run): Asset[];
}

/** The assets along some runs, in the order of walking. */
export function assetsMet(model: Model, runs: Run[], { direction, system, isWanted, beside }: Outlook): Met[] {
  const seen = new Set<number>();
  const isNew = ({ asset }: Placed): boolean => isWanted(asset) && !seen.has(asset.key) && Boolean(seen.add(asset.key));
  const own = runs.map((run) => ownAssets(model, run).filter(isNew));

  // No distance is known across an element without a length, so each such starts a new stage.
  let [stage, travelled] = [0, 0];
  const met = runs.flatMap((run, index) => {
    const abreast = (beside?.(run) ?? []).flatMap((asset): Placed[] => {
      const offset = offsetOfKm(run, numberOf(asset.values['mileage']) ?? NaN, system);
      return offset === undefined ? [] : [{ asset, offset, isBeside: true }];
    });
    const isUnmeasured = run.element.length === null;
    if (isUnmeasured) stage++;
    const placed = inOrder([...(own[index] ?? []), ...abreast.filter(isNew)], run, direction).map((each) => ({
      ...each,
      stage,
      runIndex: index,
      along: each.offset === null ? NaN : travelled + (each.offset - run.from) * run.heading,
    }));
    if (isUnmeasured) stage++;
    travelled += Math.abs(run.to - run.from);
    return placed;
  });
  return met.map((here, index) => {
    const next = met[index + 1];
    const distance = next ? distanceBetween(model, runs, here, next) : null;
    return { asset: here.asset, isBeside: here.isBeside, toNext: distance === null ? null : round(distance, 2) };
  });
}
