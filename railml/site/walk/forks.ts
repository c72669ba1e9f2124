import { min, sort } from 'd3-array';
import { whyFixed } from '../../catalogue/elements.ts';
import { textOf } from '../../catalogue/values.ts';
import { trackOf } from '../../edits/which-way.ts';
import type { Asset, Model } from '../../model.ts';
import { findNode, ownValues, type Node } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { extentOf } from '../../position/extent.ts';
import type { Heading } from '../../position/types.ts';
import { SLACK } from '../../position/walk.ts';
import { runOfPart, turnedRound, type Run } from './runs.ts';

/** Where a run sets out. */
export interface Start {
  element: NetElement;
  offset: number;
  heading: Heading;
  /** Set where it stays on a railML 2 track at a switch, which it is then not to meet again. */
  isPastSwitch?: boolean;
}

/** Metres: how far from a joint its switch may be located. */
const AT_JOINT = 0.5;
/** Metres: a step off a joint, to see whose track lies there. */
const STEP = 0.01;

/** The switches and crossings at a place. Each stands on one of the tracks that it joins, and is met on all. */
export function junctionsAt(model: Model, element: NetElement, offset: number): Asset[] {
  const joined = model.topology.exits(element).filter((exit) => Math.abs(exit.offset - offset) <= SLACK);
  return [{ element: element.key, offset }, ...joined.map(({ to }) => to)]
    .flatMap((point) => model.assetsOn(point.element, point.offset - AT_JOINT, point.offset + AT_JOINT))
    .filter(({ tag, isListed }) => isListed && whyFixed(model.dialect.version, tag));
}

export function trackAhead(model: Model, { element, offset, heading }: Start): Node | undefined {
  return trackOf(model, { element: element.key, offset: offset + heading * STEP });
}

function trackBehind(model: Model, { element, to, heading }: Run): Node | undefined {
  return trackOf(model, { element: element.key, offset: to - heading * STEP });
}

/** Where the file does not join two elements, a track that lies on both still leads from one to the other. */
function nextPartOfTrack(model: Model, run: Run): Start[] {
  const track = trackBehind(model, run);
  const forwards = track ? extentOf(model, track).parts.map(runOfPart) : [];
  for (const runs of [forwards, turnedRound(forwards)]) {
    const index = runs.findIndex(({ element, heading }) => element.key === run.element.key && heading === run.heading);
    const next = index < 0 ? undefined : runs[index + 1];
    if (next) return [{ element: next.element, offset: next.from, heading: next.heading }];
  }
  return [];
}

/** The run up to the next joint or facing switch, and the ways on from there. */
export function runFrom(model: Model, start: Start): { run: Run; ways: Start[] } {
  const { element, offset, heading, isPastSwitch } = start;
  const aheadOf = (place: number): number => (place - offset) * heading;
  const exits = model.topology
    .exits(element)
    .filter((exit) => exit.heading === heading && aheadOf(exit.offset) > (isPastSwitch ? SLACK : -SLACK));
  const nearest = min(exits, (exit) => aheadOf(exit.offset)) ?? Infinity;
  const taken = exits.filter((exit) => aheadOf(exit.offset) <= nearest + SLACK);
  const end = heading === 1 ? (element.length ?? 0) : 0;
  const run = { element, from: offset, to: taken[0]?.offset ?? end, heading };

  const ways = taken.flatMap(({ to, arriving }): Start[] => {
    const next = model.topology.element(to.element);
    return next ? [{ element: next, offset: to.offset, heading: arriving }] : [];
  });
  if (Math.abs(end - run.to) > SLACK) ways.unshift({ element, offset: run.to, heading, isPastSwitch: true });
  return { run, ways: ways.length > 0 ? ways : nextPartOfTrack(model, run) };
}

/** The elements that a railML 3 switch joins when it lies straight. */
function straightThrough(model: Model, { values }: Asset): string[] {
  const relation = findNode(model, values[`${textOf(values['continueCourse'])}Branch`], 'netRelation');
  return relation?.details.joint?.map(([id]) => id) ?? [];
}

/** The likeliest way first: the same track, then one of its name, then straight on, then a main track. */
export function byLikelihood(model: Model, run: Run, ways: Start[], walked: Node): Start[] {
  const behind = trackBehind(model, run);
  const straight = junctionsAt(model, run.element, run.to).flatMap((each) => straightThrough(model, each));
  const rankOf = (way: Start): number => {
    const track = trackAhead(model, way);
    const reasons = [
      track?.key === walked.key,
      track !== undefined && track.key === behind?.key,
      Boolean(track?.name) && [walked.name, behind?.name].includes(track?.name),
      straight.includes(way.element.id),
      ownValues(track)['type'] === 'mainTrack',
      true,
    ];
    return reasons.indexOf(true);
  };
  return sort(ways, rankOf);
}
