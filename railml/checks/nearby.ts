import { countWhile, type Range } from '../position/ranges.ts';
import type { Heading, Point } from '../position/types.ts';
import { legsFrom } from '../position/walk.ts';
import type { CheckedModel, Sited } from './checked-model.ts';

/** Further than a group can span (84 m), or than a train runs in 0.8 s at 500 km/h. */
const NEARBY_METRES = 112;
/** In one direction on one element. Balises that keep their least distance never come to so many. */
const MOST_SITED = 100;

/** A run of the balises and groups on an element, as indexes into their list. `to` is the first beyond it. */
interface Run extends Range {
  sited: Sited[];
  heading: Heading;
}

function runsNear(model: CheckedModel, point: Point): Run[] {
  const runs: Run[] = [];
  for (const heading of [1, -1] as const) {
    for (const leg of legsFrom(model.topology, point, heading, NEARBY_METRES)) {
      const sited = model.balisesOn(leg.element);
      const isBehind = ({ offset }: Sited): boolean => (offset - leg.offset) * leg.heading < 0;
      const isBeyond = ({ offset }: Sited): boolean =>
        leg.travelled + (offset - leg.offset) * leg.heading > NEARBY_METRES;
      const [isBelow, isAbove] = leg.heading === 1 ? [isBehind, isBeyond] : [isBeyond, isBehind];
      runs.push({
        sited,
        heading: leg.heading,
        from: countWhile(sited, isBelow),
        to: countWhile(sited, (each) => !isAbove(each)),
      });
    }
  }
  return runs;
}

/** The balises and groups within reach of a point along the track, or in a heap the nearest of them. */
export function sitedNear(model: CheckedModel, point: Point): Sited[] {
  const found: Sited[] = [];
  for (const { sited, heading, from, to } of runsNear(model, point)) {
    const count = Math.min(to - from, MOST_SITED);
    found.push(...(heading === 1 ? sited.slice(from, from + count) : sited.slice(to - count, to)));
  }
  return found;
}

/** All that is within reach of any of these points, each once. */
export function* sitedNearAny(model: CheckedModel, points: Point[]): Generator<Sited> {
  const runs = points.flatMap((point) => runsNear(model, point)).sort((a, b) => a.from - b.from);
  const reached = new Map<number | undefined, number>();
  for (const { sited, from, to } of runs) {
    const element = sited[0]?.element;
    const start = Math.max(from, reached.get(element) ?? 0);
    yield* sited.slice(start, to);
    reached.set(element, Math.max(start, to));
  }
}
