import type { Model } from '../../model.ts';
import type { Node } from '../../nodes.ts';
import { byLikelihood, junctionsAt, runFrom, type Start } from './forks.ts';
import type { Itinerary } from './itinerary.ts';
import { offsetOfKm, type Run } from './runs.ts';

/** A run of a route that is being sought, with the one before it. */
export interface Step {
  run: Run;
  ways: Start[];
  start: Start;
  travelled: number;
  previous: Step | undefined;
}

export interface Search {
  model: Model;
  track: Node;
  system: string | undefined;
  chosen: Itinerary['ways'];
}

/** Metres: a walk without an end stops after more than a day's work, and any other after more than a week's. */
export const LONGEST = { open: 30_000, toKm: 200_000 };

export function forkId(model: Model, { element, to }: Run): string {
  return junctionsAt(model, element, to)[0]?.id ?? `${element.id} ${Math.round(to)}`;
}

/** Two ways may lead onto the two ends of one loop. */
export function viaOf({ element, heading }: Start): string {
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
export function seek(search: Search, start: Start, km: number | null): Step[] {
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
