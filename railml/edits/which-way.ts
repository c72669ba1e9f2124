import type { Model } from '../model.ts';
import type { Node } from '../nodes.ts';
import { trackText } from '../position/names.ts';
import type { Point } from '../position/types.ts';
import { Refusal } from '../refusal.ts';

/** One of the ways on from a switch. `via` is the id that chooses it. */
export interface WayOn {
  via: string;
  label: string;
}

/** A move that cannot go on without an answer. */
export class WhichWay extends Refusal {
  readonly ways: WayOn[];

  constructor(ways: WayOn[]) {
    const list = ways.map(({ via, label }) => `\n  ${via}: ${label}`).join('');
    super(
      `The track divides on the way there. Use Move from where the asset stood, and choose the track to take:${list}`,
      'mileage',
    );
    this.ways = ways;
  }
}

/** A place that can be reached, with the elements that lead there where those are known. */
type Reached = Point & { path?: number[] };

export function trackOf({ topology }: Model, { element: key, offset }: Point): Node | undefined {
  const element = topology.element(key);
  return element && topology.trackAt(element, element.length ? offset / element.length : null);
}

/** The ids that a way can be asked for by: those of its end first, then those that it passes. */
function idsOf(model: Model, way: Reached): string[] {
  const passed = (way.path ?? []).slice(1).flatMap((key) => model.topology.element(key) ?? []);
  const ids = [
    trackOf(model, way)?.id,
    model.topology.element(way.element)?.id,
    ...passed.flatMap((element) => [model.topology.trackAt(element, 0.5)?.id, element.id]),
  ];
  return ids.filter((id) => typeof id === 'string' && id !== '') as string[];
}

export function isCalled(model: Model, point: Point, id: string): boolean {
  return idsOf(model, point).includes(id);
}

/** The one way that is meant, of one or more. The track that the move starts on is offered first. */
export function chooseWay<W extends Reached>(model: Model, from: Point, ways: W[], via?: string): W {
  const [only] = ways;
  if (only && ways.length === 1 && via === undefined) return only;
  const named = ways.map((way) => ({ way, ids: idsOf(model, way) }));
  const ending = named.filter(({ ids }) => ids.slice(0, 2).includes(via ?? ''));
  const matching = ending.length > 0 ? ending : named.filter(({ ids }) => ids.includes(via ?? ''));
  if (matching[0] && matching.length === 1) return matching[0].way;

  const ownTrack = trackOf(model, from)?.key;
  const offered = named.map(({ way, ids }) => {
    const track = trackOf(model, way);
    const own = ids.find((id) => named.every((other) => other.way === way || !other.ids.includes(id))) ?? ids[0] ?? '';
    const through = track && own !== track.id ? `, by way of ${own}` : '';
    return {
      via: own,
      label: track ? trackText(model, track) + through : `net element ${own}`,
      stays: track?.key === ownTrack,
    };
  });
  if (only && ways.length === 1)
    throw new Refusal(`The way there leads to ${offered[0]?.label}, and not to "${via}".`, 'track');
  throw new WhichWay(
    offered.sort((a, b) => Number(b.stays) - Number(a.stays)).map(({ via: id, label }) => ({ via: id, label })),
  );
}
