import { extent, least } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { metres } from '../../railml/catalogue/display.ts';
import { round } from '../../railml/catalogue/values.ts';
import { labelOf } from '../../railml/nodes.ts';
import { pointAtKm, systemOfCourse } from '../../railml/plan/drawing/mileage.ts';
import { Polyline, type Xy } from '../../railml/plan/geometry.ts';
import { alongTrack, extentOf } from '../../railml/position/extent.ts';
import { placesOnTrack } from '../../railml/position/find.ts';
import { kmText, lineName, rangeText, trackName } from '../../railml/position/names.ts';
import { positionAt } from '../../railml/position/position.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Drawing } from './drawing.ts';

// Between a point of the plan and a place on the railway, both ways.

/** A place that was pointed at, to the metre. */
export interface Pointed {
  x: number;
  y: number;
  /** In words. */
  text: string;
  track: { key: number; id: string | null; label: string } | null;
  line: string | undefined;
  /** Null where the km does not name this place on the track, or not this alone. */
  mileage: number | null;
  /** Metres from the track's start. */
  along: number | null;
}

export interface Pointer {
  x: number;
  y: number;
  /** How far from a track it may be. */
  within: number;
  /** How much higher than long the plan is shown. */
  squeeze: number;
}

export function placePointedAt(
  model: SqlModel,
  { courses }: Drawing,
  { x, y, within, squeeze }: Pointer,
): Pointed | null {
  const asSeen = ([across, down]: Xy): Xy => [across / squeeze, down];
  const near = [...courses.values()]
    .filter(({ box }) => x >= box.left - within * squeeze && x <= box.right + within * squeeze)
    .map((course) => {
      const seen = new Polyline(course.line.points.map(asSeen));
      const { distance, apart } = seen.nearest(asSeen([x, y]));
      const [across, down] = seen.at(distance);
      return { course, apart, point: [across * squeeze, down] as Xy };
    });
  const { course, apart = Infinity, point = [0, 0] } = least(near, (each) => each.apart) ?? {};
  if (!course || apart > within) return null;

  const { element } = course;
  const share = course.shareAt(course.line.nearest(point).distance);
  const offset = share * (element.length ?? 0);
  const track = model.topology.trackAt(element, share);
  const { mileage, system, isUncertain } = positionAt(element, offset);
  const km = element.length && mileage !== null ? { system: system ?? '', metres: round(mileage, 0) } : undefined;
  const namesIt = (): boolean => {
    const [only, another] = track && km ? placesOnTrack(model, track, km.metres).points : [];
    return !isUncertain && !another && only?.element === element.key && Math.abs(only.offset - offset) < 2;
  };
  const along =
    track && element.length ? alongTrack(extentOf(model, track).parts, { element: element.key, offset }) : undefined;
  const where = km
    ? `${isUncertain ? 'about ' : ''}${kmText(model, km)}`
    : element.length && `${metres(round(offset, 0))} along`;
  return {
    x: point[0],
    y: point[1],
    text: [track ? trackName(track) : `net element ${element.id}, which no track covers`, where]
      .filter(Boolean)
      .join(', '),
    track: track ? { key: track.key, id: track.id, label: labelOf(track) } : null,
    line: system,
    mileage: km && namesIt() ? km.metres : null,
    along: along === undefined ? null : Math.floor(along),
  };
}

/** One place on each line that has this km. Of several on a line, the one nearest to `near`. */
export function placesOfMileage(
  model: SqlModel,
  { courses, spans }: Drawing,
  mileage: number,
  near: number,
): { at: Xy; text: string }[] {
  const places = [...spans].flatMap(([system, marked]) => {
    const all = [...courses.values()].filter((course) => systemOfCourse(course) === system);
    const at =
      pointAtKm(
        marked.map(({ course }) => course),
        mileage,
        near,
      ) ?? pointAtKm(all, mileage, near);
    const line = spans.size > 1 ? ` on ${lineName(model, system)}` : '';
    return at ? { at, text: kmText(model, { system, metres: mileage }) + line } : [];
  });
  if (places.length > 0) return places;
  const [system = ''] = spans.keys();
  const [low = 0, high = 0] = extent([...courses.values()].flatMap(({ element }) => element.mileage()?.range() ?? []));
  const sought = kmText(model, { system, metres: mileage });
  throw new Refusal(
    `No track of this sheet is known to be at ${sought}. It runs from ${rangeText(model, system, [low, high])}.`,
  );
}
