import type { SqlModel } from '../../db/index/model.ts';
import type { Courses } from '../../railml/plan/course.ts';
import { rulersIn, type Window } from '../../railml/plan/drawing/mileage.ts';
import { boxAround, LANE, type Box, type Xy } from '../../railml/plan/geometry.ts';
import type { Fixture, Rail, Scene } from '../../railml/plan/scene.ts';
import type { Drawing } from './drawing.ts';
import { itemsOn, type Item } from './items.ts';
import { marksOf } from './marks.ts';

function isClosedBy({ type, x, y }: Fixture, bufferStops: Item[]): boolean {
  return (
    type === 'open-end' && bufferStops.some((stop) => Math.abs(stop.x - x) < LANE && Math.abs(stop.y - y) < LANE / 4)
  );
}

/** What lies between two x, without what would be too small to see. */
export function sceneOf(model: SqlModel, drawing: Drawing, window: Window): Scene {
  const { left, right, scale } = window;
  const overlaps = (box: Box): boolean => box.right >= left && box.left <= right;
  const holds = ({ x }: { x: number }): boolean => x >= left && x <= right;
  const isVisible = ({ points }: { points: Xy[] }): boolean => {
    const box = boxAround(points);
    return overlaps(box) && (box.right - box.left) * scale >= 1;
  };
  const railsOf = (courses: Courses, isGuest: boolean): Rail[] =>
    [...courses.values()].filter(({ box }) => overlaps(box)).map(({ line }) => ({ points: line.points, isGuest }));

  const inView = [...drawing.courses].flatMap(([key, { box }]) => (overlaps(box) ? key : []));
  const items = itemsOn(model, drawing, inView).filter(holds);
  const bufferStops = items.filter(({ kind }) => kind === 'buffer-stops');
  return {
    rails: [...railsOf(drawing.guests, true), ...railsOf(drawing.courses, false)],
    fixtures: drawing.fixtures.filter((fixture) => holds(fixture) && !isClosedBy(fixture, bufferStops)),
    platforms: drawing.platforms.filter(isVisible),
    tracks: drawing.tracks.filter(isVisible),
    stations: drawing.stations.filter(holds),
    rulers: rulersIn(model, drawing.spans, window),
    marks: marksOf(model, drawing, items, scale),
  };
}
