import { rollup } from 'd3-array';
import type { Model } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import type { Courses } from '../course.ts';
import { clamp } from '../geometry.ts';
import type { TrackStretch } from '../scene.ts';

/** A name that more tracks of a sheet have tells nothing, and nor do more bare ids. */
const MOST_NAMESAKES = 40;

export function tracksOf(model: Model, courses: Courses): TrackStretch[] {
  const covers = [...courses.values()].flatMap((course) =>
    model.topology.covers(course.element, 'track').map((cover) => ({ course, ...cover })),
  );
  const namesakes = rollup(
    covers,
    (own) => new Set(own.map(({ node }) => node.key)).size,
    ({ node }) => node.name,
  );
  return covers.map(({ course, node, from, to }) => ({
    key: node.key,
    label: labelOf(node),
    isWorthNaming: (namesakes.get(node.name) ?? 0) <= MOST_NAMESAKES,
    points: course.between(clamp(from, 0, 1), clamp(to, 0, 1)),
  }));
}
