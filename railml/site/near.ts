import type { Model } from '../model.ts';
import { GRADES, type NetElement } from '../position/element.ts';
import type { Heading, Point } from '../position/types.ts';
import { legsFrom, SLACK } from '../position/walk.ts';

/** A place that has a km on one line, and the heading in which that rises. */
export interface KmPlace extends Point {
  system: string;
  rising: Heading;
}

/** A stretch of an element that can be reached from a place. Its `offset` lies so many metres up or down the line. */
export interface Reach extends Point {
  heading: Heading;
  travelled: number;
  /** 1 if it is reached with rising km. */
  sign: number;
  from: KmPlace;
}

/** Every place on some elements that has a km, on a line that is in force there. */
export function placesWithKm(elements: NetElement[], km: number): KmPlace[] {
  return elements.flatMap((element) =>
    element.systems
      .filter((system, index) => index === 0 || element.gradeOf(system) === GRADES.line)
      .flatMap((system) =>
        (element.mileage(system)?.offsetsOf(km) ?? []).map((offset) => ({
          element: element.key,
          offset,
          system,
          rising: element.risingAt(offset, system) ?? 1,
        })),
      ),
  );
}

/** The track both ways from some places, by element. Lengths that are only those of a drawing tell no distance. */
export function reachesFrom({ topology }: Model, places: KmPlace[], limit: number): Map<number, Reach[]> {
  const reaches = new Map<number, Reach[]>();
  for (const place of places) {
    for (const heading of [1, -1] as const) {
      const legs = legsFrom(topology, place, heading, limit);
      if (legs.some(({ element }) => topology.element(element)?.isDrawn(place.system))) continue;
      const origin = { sign: heading * place.rising, from: place };
      for (const leg of legs) reaches.set(leg.element, [...(reaches.get(leg.element) ?? []), { ...leg, ...origin }]);
    }
  }
  return reaches;
}

/** Metres along the track to an offset, positive with rising km, from the place that is nearest. */
export function alongTrackTo(reaches: Reach[], offset: number): { metres: number; from: KmPlace } | undefined {
  let nearest: { metres: number; from: KmPlace } | undefined;
  for (const { offset: entry, heading, travelled, sign, from } of reaches) {
    const ahead = (offset - entry) * heading;
    const distance = travelled + Math.max(0, ahead);
    if (ahead >= -SLACK && distance < Math.abs(nearest?.metres ?? Infinity))
      nearest = { metres: sign * distance, from };
  }
  return nearest;
}
