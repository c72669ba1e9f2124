import type { Model } from '../../model.ts';
import { findNode, labelOf, type Node } from '../../nodes.ts';
import { extentOf } from '../../position/extent.ts';
import { elementName, kmText, trackName, trackText } from '../../position/names.ts';
import { opposite } from '../../position/walk.ts';
import { Refusal } from '../../refusal.ts';
import { runsFrom, runsUpTo, type Goal } from './cut.ts';
import { junctionsAt, trackAhead, type Start } from './forks.ts';
import type { Direction, Itinerary } from './itinerary.ts';
import { joinedUp, kmOnRun, runsOfTrack, turnedRound, type Run } from './runs.ts';
import { forkId, LONGEST, seek, viaOf, type Search, type Step } from './seek.ts';

/** A place where the walk could go another way. */
export interface Fork {
  id: string;
  label: string;
  ways: { via: string; label: string }[];
  taken: string;
}

export interface Route {
  track: Node;
  /** The line of that track. */
  system: string | undefined;
  direction: Direction;
  runs: Run[];
  forks: Fork[];
  /** Where it is not what was asked for. */
  notices: string[];
}

function kmAtEnd(model: Model, run: Run | undefined, system: string | undefined): string | undefined {
  const km = run && kmOnRun(run, run.to, system);
  return km && kmText(model, { ...km, metres: Math.round(km.metres) });
}

function describeFork(model: Model, { run, ways }: Step, taken: Start, system: string | undefined): Fork {
  const [junction] = junctionsAt(model, run.element, run.to);
  const names = ways.map((way) => {
    const track = trackAhead(model, way);
    return track ? trackText(model, track) : `net element ${way.element.id}`;
  });
  return {
    id: forkId(model, run),
    label:
      [kmAtEnd(model, run, system), junction && labelOf(junction)].filter(Boolean).join(': ') ||
      `Where ${elementName(run.element)} divides`,
    ways: ways.map((way, index) => {
      const name = names[index] ?? '';
      const isShared = names.indexOf(name) !== names.lastIndexOf(name);
      return { via: viaOf(way), label: isShared ? `${name}, by way of ${way.element.id}` : name };
    }),
    taken: viaOf(taken),
  };
}

function directionOf({ from, to, direction }: Itinerary, range: [number, number] | null): Direction {
  if (to === null || to === from) return direction;
  if (from !== null) return to > from ? 'rising' : 'falling';
  if (range && to <= range[0]) return 'falling';
  return range && to >= range[1] ? 'rising' : direction;
}

function endOf(model: Model, runs: Run[], system: string | undefined): string {
  const km = kmAtEnd(model, runs.at(-1), system);
  return km ? ` at ${km}` : '';
}

export function trackToWalk(model: Model, id: string): Node {
  const track = findNode(model, id, 'track');
  if (!track) throw new Refusal('That track is no longer in the file.');
  return track;
}

/** From a track's start, by way of the first km if there is no last. */
function stepsOnward(search: Search, start: Start, from: number | null, to: number | null): Step[] {
  const steps = seek(search, start, to ?? from);
  const last = steps.at(-1);
  return last && to === null && from !== null ? [...steps.slice(0, -1), ...seek(search, last.start, null)] : steps;
}

/** The way along the railway that an itinerary means. */
export function routeOf(model: Model, itinerary: Itinerary): Route {
  const { from, to, ways: chosen } = itinerary;
  const track = trackToWalk(model, itinerary.track);
  const { system, range } = extentOf(model, track);
  const direction = directionOf(itinerary, range);
  const [first] = runsOfTrack(model, track, direction);
  if (!first) throw new Refusal(`The file does not say where ${trackName(track)} lies, so it cannot be walked.`);
  if (!range && (from ?? to) !== null)
    throw new Refusal(`The file gives no mileage for ${trackName(track)}. Leave both km empty to walk it.`);
  const search: Search = { model, track, system, chosen };
  const goalAt = (km: number): Goal => ({ km, system, sign: direction === 'rising' ? 1 : -1 });
  const text = (km: number): string => kmText(model, { system: system ?? '', metres: km });

  // The way is sought from the track's start: back to a first km that lies before that, and onward.
  const start: Start = { element: first.element, offset: first.from, heading: first.heading };
  const setsOutEarlier =
    from !== null && range !== null && (direction === 'rising' ? from < range[0] : from > range[1]);
  const back = setsOutEarlier ? seek(search, { ...start, heading: opposite(start.heading) }, from) : [];
  const approach = turnedRound(back.map(({ run }) => run));
  const endsEarlier = to !== null && runsUpTo(approach, goalAt(to)) !== undefined;
  const steps = endsEarlier ? [] : stepsOnward(search, start, setsOutEarlier ? null : from, to);
  const whole = [...approach, ...steps.map(({ run }) => run)];

  // It is then cut at both km.
  const notices: string[] = [];
  const fromFirst = from === null ? whole : runsFrom(whole, goalAt(from));
  if (!fromFirst && from !== null) {
    const railwayEnds = `The railway ends${endOf(model, whole, system)}.`;
    if (!setsOutEarlier)
      throw new Refusal(`No way on from ${trackText(model, track)} leads to ${text(from)}. ${railwayEnds}`);
    notices.push(`No way leads back to ${text(from)}, so the walk starts${endOf(model, turnedRound(whole), system)}.`);
  }
  const begun = fromFirst ?? whole;
  const upToLast = to === null ? begun : runsUpTo(begun, goalAt(to));
  const runs = upToLast ?? begun;
  const [end, last] = [endOf(model, runs, system), steps.at(-1)];
  if (!upToLast && to !== null) notices.push(`This way does not lead to ${text(to)}, so the walk ends${end}.`);
  if (to === null && last && last.travelled > LONGEST.open && last.ways.length > 0)
    notices.push(`The walk ends${end}, after ${LONGEST.open / 1000} km or so. Give it a last km to go further.`);

  const firstStep = approach.length - (whole.length - begun.length);
  const forks = steps.flatMap((step, index) => {
    const [next, place] = [steps[index + 1], firstStep + index];
    if (!next || step.ways.length < 2 || place >= runs.length - 1) return [];
    // A choice before the first km stays on offer, or it could not be taken back.
    return place >= 0 || Object.hasOwn(chosen, forkId(model, step.run))
      ? describeFork(model, step, next.start, system)
      : [];
  });
  return { track, system, direction, runs: joinedUp(runs), forks, notices };
}
