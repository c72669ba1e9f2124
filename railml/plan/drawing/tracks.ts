import type { Model } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import type { Courses } from '../course.ts';
import { clamp } from '../geometry.ts';
import type { TrackStretch } from '../scene.ts';

export function tracksOf(model: Model, courses: Courses): TrackStretch[] {
  return [...courses.values()].flatMap((course) =>
    model.topology.covers(course.element, 'track').map(({ node, from, to }) => ({
      key: node.key,
      label: labelOf(node),
      isNamed: node.name !== null,
      points: course.between(clamp(from, 0, 1), clamp(to, 0, 1)),
    })),
  );
}
