import { least } from 'd3-array';
import type { Asset, Model } from '../model.ts';
import type { Heading, Point, Run } from '../position/types.ts';
import { SLACK } from '../position/walk.ts';

export interface NextGroup {
  group: Asset;
  metres: number;
  path: Run[];
}

const FURTHEST = 50_000;
const MOST_RUNS = 400;

/** Where a file has no groups, each balise stands for one. */
export function countsAsGroup({ kind, group }: Asset): boolean {
  return kind === 'balise-groups' || (kind === 'balises' && group === null);
}

/** The first group on each way that a train can take from this one, nearest first. */
export function nextGroups(model: Model, start: Asset, from: Point, heading: Heading): NextGroup[] {
  const found = new Map<number, NextGroup>();
  const entered = new Set<string>();
  const waiting = new Set([{ ...from, heading, metres: 0, path: [] as Run[] }]);
  for (let runs = 0; runs < MOST_RUNS; runs++) {
    const leg = least(waiting, ({ metres }) => metres);
    if (!leg || leg.metres > FURTHEST) break;
    waiting.delete(leg);
    const [name, element] = [`${leg.element} ${leg.offset} ${leg.heading}`, model.topology.element(leg.element)];
    if (!element || entered.has(name)) continue;
    entered.add(name);

    const aheadOf = (offset: number | null): number => ((offset ?? NaN) - leg.offset) * leg.heading;
    const arrivalAt = (offset: number): Omit<NextGroup, 'group'> => ({
      metres: leg.metres + Math.max(0, aheadOf(offset)),
      path: [...leg.path, { element: leg.element, from: leg.offset, to: offset }],
    });
    const groups = model
      .assetsOn(leg.element)
      .filter((asset) => asset.key !== start.key && countsAsGroup(asset) && aheadOf(asset.offset) >= -SLACK);
    const group = least(groups, ({ offset }) => aheadOf(offset));
    const arrival = group && arrivalAt(group.offset ?? 0);
    if (group && arrival && arrival.metres < (found.get(group.key)?.metres ?? Infinity))
      found.set(group.key, { group, ...arrival });
    for (const exit of model.topology.exits(element)) {
      const isBeforeGroup =
        aheadOf(exit.offset) >= -SLACK && aheadOf(exit.offset) < (group ? aheadOf(group.offset) : Infinity);
      if (exit.heading === leg.heading && isBeforeGroup)
        waiting.add({ ...exit.to, heading: exit.arriving, ...arrivalAt(exit.offset) });
    }
  }
  return [...found.values()].sort((a, b) => a.metres - b.metres);
}
