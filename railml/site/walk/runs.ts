import { sum } from 'd3-array';
import type { Model } from '../../model.ts';
import type { Node } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { extentOf, offsetsOf, type Part } from '../../position/extent.ts';
import type { Heading, Km } from '../../position/types.ts';
import { opposite, SLACK } from '../../position/walk.ts';
import type { Direction } from './itinerary.ts';

/** A walk along one element, between two offsets. Both are 0 on an element without a length. */
export interface Run {
  element: NetElement;
  from: number;
  to: number;
  heading: Heading;
}

export function isOnRun({ from, to }: Run, offset: number): boolean {
  return offset >= Math.min(from, to) - SLACK && offset <= Math.max(from, to) + SLACK;
}

export function turnedRound(runs: Run[]): Run[] {
  return runs.toReversed().map((run) => ({ ...run, from: run.to, to: run.from, heading: opposite(run.heading) }));
}

/** Runs that follow each other on one element become one. */
export function joinedUp(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    const goesOn = last?.element.key === run.element.key && last.heading === run.heading && last.to === run.from;
    if (goesOn) last.to = run.to;
    else joined.push({ ...run });
  }
  return joined;
}

export function runOfPart(part: Part): Run {
  const [low, high] = offsetsOf(part);
  const { element, isReversed } = part;
  return isReversed ? { element, from: high, to: low, heading: -1 } : { element, from: low, to: high, heading: 1 };
}

/** The km at an offset of a run: on the wanted line if the element has that, and else on its own. */
export function kmOnRun({ element }: Run, offset: number, wanted: string | undefined): Km | undefined {
  const system = wanted !== undefined && element.kmAt(offset, wanted) !== null ? wanted : element.lineAt(offset);
  const metres = system === undefined ? null : element.kmAt(offset, system);
  return system === undefined || metres === null ? undefined : { system, metres };
}

/** The first offset of a run that has a km. */
export function offsetOfKm(run: Run, metres: number, wanted: string | undefined): number | undefined {
  const system = kmOnRun(run, (run.from + run.to) / 2, wanted)?.system;
  const offsets = system === undefined ? [] : (run.element.mileage(system)?.offsetsOf(metres) ?? []);
  return offsets.filter((offset) => isOnRun(run, offset)).at(run.heading === 1 ? 0 : -1);
}

/** A track from one end to the other, the way that its km mostly rises or falls. */
export function runsOfTrack(model: Model, track: Node, direction: Direction): Run[] {
  const { parts, system } = extentOf(model, track);
  const runs = parts.map(runOfPart);
  const risingMetres = sum(
    runs,
    ({ element, from, to, heading }) =>
      (element.risingAt((from + to) / 2, system) ?? 0) * heading * (Math.abs(to - from) || 1),
  );
  return risingMetres < 0 === (direction === 'rising') ? turnedRound(runs) : runs;
}
