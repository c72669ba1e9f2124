import type { Model } from '../../model.ts';
import { labelOf, referringNodes, type Node } from '../../nodes.ts';
import type { Course, Courses } from '../course.ts';
import { clamp, type Xy } from '../geometry.ts';
import type { PlatformEdge, Side, TrackStretch } from '../scene.ts';

// What stretches along a net element: its tracks and its platforms.

const PLATFORM_TAGS = ['platformEdge', 'platform'];

function pointsBetween(course: Course, from: number, to: number): Xy[] {
  return course.between(clamp(from, 0, 1), clamp(to, 0, 1));
}

export function tracksOf(model: Model, courses: Courses): TrackStretch[] {
  return [...courses.values()].flatMap((course) =>
    model.topology.covers(course.element, 'track').map(({ node, from, to }) => ({
      key: node.key,
      label: labelOf(node),
      isNamed: node.name !== null,
      points: pointsBetween(course, from, to),
    })),
  );
}

function platformsOn(model: Model, { element }: Course): Node[] {
  if (element.hasBranches) return model.hosted(element.key).filter(({ details }) => details.platform);
  return PLATFORM_TAGS.flatMap((tag) => referringNodes(model, element.id, 'netElementRef', tag));
}

function edgesOf(model: Model, course: Course, { name, details }: Node): PlatformEdge[] {
  const { element } = course;
  const { stretches = [], side } = details.platform ?? {};
  return stretches
    .filter((stretch) => stretch.element === element.id || stretch.element === '')
    .map((stretch) => {
      const [from = 0, to = 0] = model.topology
        .span(element, stretch)
        .map((share) => share - element.start / (element.length ?? 1));
      const points = pointsBetween(course, from, to);
      const sense = (points.at(-1)?.[0] ?? 0) < (points[0]?.[0] ?? 0) ? -1 : 1;
      return {
        points: sense === 1 ? points : points.reverse(),
        side: (side ? (side === 'right' ? sense : -sense) : 0) as Side,
        title: `Platform${name ? ` “${name}”` : ''}.${side ? '' : ' The file does not say on which side it lies.'}`,
      };
    });
}

export function platformsOf(model: Model, courses: Courses): PlatformEdge[] {
  return [...courses.values()].flatMap((course) =>
    platformsOn(model, course).flatMap((node) => edgesOf(model, course, node)),
  );
}
