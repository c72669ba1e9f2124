import { metres } from '../../catalogue/display.ts';
import type { Model } from '../../model.ts';
import { findNode, labelOf, type Node } from '../../nodes.ts';
import { extentOf } from '../../position/extent.ts';
import { elementName, kmText, trackName, trackText } from '../../position/names.ts';
import { Refusal } from '../../refusal.ts';
import { byLikelihood, junctionsAt, runFrom, trackAhead, type Start } from './forks.ts';
import type { Direction, Itinerary } from './itinerary.ts';
import { joinedUp, kmOnRun, offsetOfKm, runsOfTrack, turnedRound, type Run } from './runs.ts';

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

/** A run of a route that is being sought, with the one before it. */
interface Step {
  run: Run;
  ways: Start[];
  start: Start;
  travelled: number;
  previous: Step | undefined;
}

interface Search {
  model: Model;
  track: Node;
  system: string | undefined;
  chosen: Itinerary['ways'];
}

/** Metres: a walk without an end stops after more than a day's work, and any other after more than a week's. */
const LONGEST = { open: 30_000, toKm: 200_000 };

function forkId(model: Model, { element, to }: Run): string {
  return junctionsAt(model, element, to)[0]?.id ?? `${element.id} ${Math.round(to)}`;
}

/** Two ways may lead onto the two ends of one loop. */
function viaOf({ element, heading }: Start): string {
  return `${element.id} ${heading}`;
}

function stepFrom({ model, track }: Search, start: Start, previous?: Step): Step {
  const { run, ways } = runFrom(model, start);
  const travelled = (previous?.travelled ?? 0) + Math.abs(run.to - run.from);
  return { run, ways: ways.length > 1 ? byLikelihood(model, run, ways, track) : ways, start, travelled, previous };
}

function waysAllowed({ model, chosen }: Search, { run, ways }: Step): Start[] {
  const id = ways.length > 1 ? forkId(model, run) : '';
  const wanted = Object.hasOwn(chosen, id) ? ways.filter((way) => viaOf(way) === chosen[id]) : [];
  return wanted.length > 0 ? wanted : ways;
}

function stepsUpTo(last: Step): Step[] {
  const steps: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) steps.push(step);
  return steps.reverse();
}

/** Without a km, the likeliest way at every fork. With one, the likeliest of the routes that get there, if any does. */
function seek(search: Search, start: Start, km: number | null): Step[] {
  const entered = new Set<string>();
  const waiting: [Start, Step | undefined][] = [[start, undefined]];
  let likeliest: Step | undefined;
  let hasTurnedBack = false;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [from, previous] = next;
    const name = `${from.element.key} ${from.offset} ${from.heading} ${from.isPastSwitch}`;
    hasTurnedBack ||= previous !== likeliest;
    if (entered.has(name) || (hasTurnedBack && km === null)) continue;
    entered.add(name);
    const step = stepFrom(search, from, previous);
    if (km !== null && offsetOfKm(step.run, km, search.system) !== undefined) return stepsUpTo(step);
    if (!hasTurnedBack) likeliest = step;
    if (step.travelled > (km === null ? LONGEST.open : LONGEST.toKm)) continue;
    for (const way of waysAllowed(search, step).toReversed()) waiting.push([way, step]);
  }
  return likeliest ? stepsUpTo(likeliest) : [];
}

/** Where the runs first come to a km, or jump over it: the index of that run, and the offset. */
function arrivalAt(runs: Run[], km: number, { system }: Search, sign: number): [number, number] | undefined {
  for (const [index, run] of runs.entries()) {
    const offset = offsetOfKm(run, km, system);
    if (offset !== undefined) return [index, offset];
  }
  const isPast = (run: Run | undefined, offset: number): boolean | undefined => {
    const here = run && kmOnRun(run, offset, system);
    return here && sign * (here.metres - km) > 0;
  };
  for (const [index, run] of runs.entries()) {
    const before = runs[index - 1];
    if (isPast(before, before?.to ?? 0) === false && isPast(run, run.from)) return [index, run.from];
    if (isPast(run, run.from) !== false || !isPast(run, run.to)) continue;
    const jumps = run.element.mileage(kmOnRun(run, run.from, system)?.system)?.jumps() ?? [];
    const over = jumps.find((jump) => (jump.before - km) * (jump.after - km) < 0);
    if (over) return [index, over.offset];
  }
  return undefined;
}

function describeFork(model: Model, { run, ways }: Step, taken: Start, system: string | undefined): Fork {
  const [junction] = junctionsAt(model, run.element, run.to);
  const km = kmOnRun(run, run.to, system);
  const names = ways.map((way) => {
    const track = trackAhead(model, way);
    return track ? trackText(model, track) : `net element ${way.element.id}`;
  });
  return {
    id: forkId(model, run),
    label:
      [km && kmText(model, { ...km, metres: Math.round(km.metres) }), junction && labelOf(junction)]
        .filter(Boolean)
        .join(': ') || `Where ${elementName(run.element)} divides`,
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
  const last = runs.at(-1);
  const km = last && kmOnRun(last, last.to, system);
  return km ? ` at ${kmText(model, { ...km, metres: Math.round(km.metres) })}` : '';
}

export function trackToWalk(model: Model, id: string): Node {
  const track = findNode(model, id, 'track');
  if (!track) throw new Refusal('That track is no longer in the file.');
  return track;
}

/** The way along the railway that an itinerary means. */
export function routeOf(model: Model, itinerary: Itinerary): Route {
  const track = trackToWalk(model, itinerary.track);
  const { system, range } = extentOf(model, track);
  const { from, to } = itinerary;
  const direction = directionOf(itinerary, range);
  const sign = direction === 'rising' ? 1 : -1;
  const search: Search = { model, track, system, chosen: itinerary.ways };
  const text = (km: number): string => kmText(model, { system: system ?? '', metres: km });
  const [first] = runsOfTrack(model, track, direction);
  if (!first) throw new Refusal(`The file does not say where ${trackName(track)} lies, so it cannot be walked.`);
  if (!range && (from ?? to) !== null)
    throw new Refusal(`The file gives no mileage for ${trackName(track)}. Leave both km empty to walk it.`);

  // It is sought from the track's start, also where it sets out before or beyond that.
  const start: Start = { element: first.element, offset: first.from, heading: first.heading };
  const setsOutEarlier = from !== null && range !== null && (sign === 1 ? from < range[0] : from > range[1]);
  const back = setsOutEarlier ? seek(search, { ...start, heading: first.heading === 1 ? -1 : 1 }, from) : [];
  const approach = turnedRound(back.map(({ run }) => run));
  const endsEarlier = to !== null && arrivalAt(approach, to, search, sign) !== undefined;
  const steps = endsEarlier ? [] : seek(search, start, to ?? (setsOutEarlier ? null : from));
  const onward = steps.at(-1);
  if (onward && to === null && from !== null && !setsOutEarlier)
    steps.splice(-1, 1, ...seek(search, onward.start, null));
  const runs = [...approach, ...steps.map(({ run }) => ({ ...run }))];

  const notices: string[] = [];
  const departure = from === null ? undefined : arrivalAt(runs, from, search, sign);
  if (from !== null && !departure && !setsOutEarlier)
    throw new Refusal(
      `No way on from ${trackText(model, track)} leads to ${text(from)}. The railway ends${endOf(model, runs, system)}.`,
    );
  if (from !== null && !departure)
    notices.push(`No way leads back to ${text(from)}, so the walk starts${endOf(model, turnedRound(runs), system)}.`);
  const [skipped, offset] = departure ?? [0, runs[0]?.from ?? 0];
  const walked = runs.slice(skipped).map((run, index) => (index === 0 ? { ...run, from: offset } : run));

  const [lastIndex, lastOffset] = (to === null ? undefined : arrivalAt(walked, to, search, sign)) ?? [];
  const kept = walked
    .slice(0, (lastIndex ?? Infinity) + 1)
    .map((run, index) => (index === lastIndex ? { ...run, to: lastOffset ?? run.to } : run));
  const last = steps.at(-1);
  if (to !== null && lastIndex === undefined)
    notices.push(`This way does not lead to ${text(to)}, so the walk ends${endOf(model, kept, system)}.`);
  else if (to === null && last && last.travelled > LONGEST.open && last.ways.length > 0)
    notices.push(
      `The walk ends after ${metres(LONGEST.open)} or so,${endOf(model, kept, system)}. Give it a last km to go further.`,
    );

  const forks = steps.flatMap((step, index) => {
    const [next, place] = [steps[index + 1], approach.length + index - skipped];
    const isPassed = place < kept.length - 1;
    return next && isPassed && step.ways.length > 1 && (place >= 0 || forkId(model, step.run) in itinerary.ways)
      ? describeFork(model, step, next.start, system)
      : [];
  });
  return { track, system, direction, runs: joinedUp(kept), forks, notices };
}
