import type { Graph } from '../model.ts';
import type { NetElement } from './element.ts';
import { offsetsWithKm, placesBeyond } from './find.ts';
import { spreadAllowedOver } from './known-points.ts';
import { gatherersOf } from './levels.ts';
import { nearestTo } from './position.ts';
import { isReversedInRow } from './stretches.ts';
import type { Point } from './types.ts';
import { isSamePlace, routeBetween, waysAhead } from './walk.ts';

// An asset may be located on several elements at once: on each level of the topology, or on both sides of a joint.

/** How far a second location is looked for beyond its own element, in addition to the move. */
const REACH = 100;
const FURTHEST = 100_000;

/** The offset on another element that has the same km as a place, on a line that both are measured in. */
export function sameKmOn(other: NetElement, element: NetElement, offset: number, near = 0): number | undefined {
  for (const system of element.systems.filter((each) => other.mileage(each)?.evidence.isFirm)) {
    const metres = element.kmAt(offset, system);
    const found = metres === null ? undefined : nearestTo(offsetsWithKm(other, { system, metres }), near);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** How far into the row of parts that a coarser element gathers a place lies. */
function alongParts(model: Graph, coarse: NetElement, { element, offset }: Point): number | undefined {
  const ids = coarse.node.details.geometry?.parts ?? [];
  let passed = 0;
  for (const [index, id] of ids.entries()) {
    const part = model.topology.elementWithId(id);
    const isReversed = ids.length > 1 ? isReversedInRow(model, ids, index) : false;
    if (!part?.length || isReversed === undefined) return undefined;
    if (part.key === element) return passed + (isReversed ? part.length - offset : offset);
    passed += part.length;
  }
  return undefined;
}

/** Without any km, the parts tell, provided that they also explain where the location is now. */
function followByParts(model: Graph, coarse: NetElement, here: number, from: Point, to: Point): Point | undefined {
  const [before, after] = [alongParts(model, coarse, from), alongParts(model, coarse, to)];
  if (before === undefined || after === undefined) return undefined;
  const fits = (offset: number): boolean => Math.abs(offset - here) <= spreadAllowedOver(here);
  const sense = fits(before) ? 1 : fits((coarse.length ?? NaN) - before) ? -1 : 0;
  return sense ? { element: coarse.key, offset: here + sense * (after - before) } : undefined;
}

function followByKm(model: Graph, element: NetElement, here: number, from: Point, to: Point): Point | undefined {
  const { topology } = model;
  const [source, target] = [topology.element(from.element), topology.element(to.element)];
  for (const system of element.systems) {
    const own = element.kmAt(here, system);
    const [before, after] = [source?.kmAt(from.offset, system), target?.kmAt(to.offset, system)];
    if (own === null || typeof before !== 'number' || typeof after !== 'number') continue;
    const km = { system, metres: own + after - before };
    const offset = nearestTo(offsetsWithKm(element, km, here), here);
    if (offset !== undefined) return { element: element.key, offset };
    const [only, other] = placesBeyond(
      topology,
      { element: element.key, offset: here },
      km,
      Math.abs(after - before) + REACH,
    );
    if (only && !other) return only;
  }
  return undefined;
}

/** The element on a coarse one's level that gathers the new place, if the coarse one gathered the old. */
export function gathererAfter(
  model: Graph,
  coarse: NetElement | undefined,
  from: Point,
  to: Point,
): NetElement | undefined {
  const [before = [], after = []] = [from, to].map(({ element }) =>
    gatherersOf(model, model.topology.element(element)?.id ?? ''),
  );
  const level = before.findIndex(({ key }) => key === coarse?.key);
  return model.topology.element(after[level]?.key ?? null);
}

/** Onto another coarse element without a km, it goes as far along its own level as the asset has gone. */
function followByWalking(
  { topology }: Graph,
  here: Point,
  gatherer: NetElement,
  from: Point,
  to: Point,
): Point | undefined {
  const route = routeBetween(topology, from, to, FURTHEST);
  const ways = route ? ([1, -1] as const).flatMap((heading) => waysAhead(topology, here, heading, route.distance)) : [];
  const [only, other] = ways.filter(({ element }) => element === gatherer.key);
  return other ? undefined : only;
}

/** Where a location at `here` goes when the asset goes from one place to another, if the file tells. */
export function counterpartOf(model: Graph, here: Point, from: Point, to: Point): Point | undefined {
  const { topology } = model;
  const [element, target] = [here, to].map((point) => topology.element(point.element));
  if (!element || !target) return undefined;
  if (isSamePlace(topology, here, from)) return to;

  const gatherer = gathererAfter(model, element, from, to);
  if (gatherer && gatherer !== element) {
    const offset = sameKmOn(gatherer, target, to.offset);
    return offset === undefined ? followByWalking(model, here, gatherer, from, to) : { element: gatherer.key, offset };
  }
  return followByKm(model, element, here.offset, from, to) ?? followByParts(model, element, here.offset, from, to);
}
