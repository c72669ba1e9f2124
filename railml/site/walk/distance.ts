import { sort, sum } from 'd3-array';
import type { Model } from '../../model.ts';
import { distanceOf, sectionsBetween } from '../../position/line.ts';
import { jumpsOn } from '../../position/statements.ts';
import type { Km } from '../../position/types.ts';
import { kmOnRun, type Run } from './runs.ts';

/** Whether the file's places here are those of a drawing, so that only the km tell a distance. */
export function isDrawn(run: Run): boolean {
  const km = kmOnRun(run, (run.from + run.to) / 2, undefined);
  return km !== undefined && run.element.isDrawn(km.system);
}

/** Metres between two km at the ends of some runs, less the jumps that the file declares. Null between two lines. */
export function distanceByKm(model: Model, runs: Run[], from: Km | undefined, to: Km | undefined): number | null {
  if (!from || from.system !== to?.system) return null;
  const jumps = runs.flatMap(({ element }) => jumpsOn(model, element.node, from.system));
  const distinct = new Map(jumps.map((jump) => [jump.join(), jump]));
  const sections = sectionsBetween(sort(distinct.values(), ([before]) => before));
  return Math.abs(distanceOf(sections, to.metres) - distanceOf(sections, from.metres));
}

/** In metres, or 0 where the file does not tell. */
export function lengthOfRuns(model: Model, runs: Run[], line: string | undefined): number {
  const [first, last] = [runs[0], runs.at(-1)];
  if (!first || !last || !runs.some(isDrawn)) return sum(runs, ({ from, to }) => Math.abs(to - from));
  return distanceByKm(model, runs, kmOnRun(first, first.from, line), kmOnRun(last, last.to, line)) ?? 0;
}
