import { metres } from '../../catalogue/display.ts';
import type { Model } from '../../model.ts';
import { referringNodes, type Node } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { rangeText } from '../../position/names.ts';
import type { Course, Courses } from '../course.ts';
import { clamp } from '../geometry.ts';
import { PLATFORMS, type Claim } from '../layout/stops.ts';
import type { PlatformEdge, Side } from '../scene.ts';

const PLATFORM_TAGS = ['platformEdge', 'platform'];
const SHORTEST_PLATFORM = 44;

/** A platform between two shares of an element. `side` is 1 on the element's right. */
export interface PlatformStretch {
  node: Node;
  element: NetElement;
  from: number;
  to: number;
  side: Side;
}

export function platformsOn(model: Model, element: NetElement): PlatformStretch[] {
  const nodes = element.hasBranches
    ? model.hosted(element.key)
    : PLATFORM_TAGS.flatMap((tag) => referringNodes(model, element.id, 'netElementRef', tag));
  return nodes.flatMap((node) => {
    const { stretches = [], side } = node.details.platform ?? {};
    return stretches
      .filter((stretch) => stretch.element === element.id || stretch.element === '')
      .map((stretch) => {
        const [from = 0, to = 0] = model.topology
          .span(element, stretch)
          .map((share) => clamp(share - element.start / (element.length ?? 1), 0, 1));
        return { node, element, from, to, side: side === undefined ? 0 : side === 'right' ? 1 : -1 };
      });
  });
}

/** Its two ends are stops, so that it is long enough to be seen, and lies abreast of its neighbours. */
export function claimsOfPlatform({ node: { key }, element, from, to, side }: PlatformStretch): Claim[] {
  const claim = { key, element: element.key, row: PLATFORMS * (side || 1) };
  return [
    { ...claim, share: from, before: 0, after: SHORTEST_PLATFORM },
    { ...claim, share: to, before: 0, after: 0 },
  ];
}

function extentText(model: Model, { element, from, to }: PlatformStretch): string {
  const { length } = element;
  if (!length) return '';
  const system = element.lineAt(from * length);
  const range = element.mileage(system)?.range(from * length, to * length);
  return `, ${metres(Math.round((to - from) * length))} on this track${range ? `, ${rangeText(model, system, range)}` : ''}`;
}

function edgeOf(model: Model, course: Course, platform: PlatformStretch): PlatformEdge {
  const { node, from, to, side } = platform;
  const [{ key, name }, extent] = [node, extentText(model, platform)];
  const own = course.knots.filter((knot) => knot.key === key);
  const distanceAt = (share: number): number =>
    own.find((knot) => knot.share === share)?.distance ?? course.distanceAt(share);
  const points = course.line.between(distanceAt(from), distanceAt(to));
  const sense = (points.at(-1)?.[0] ?? 0) < (points[0]?.[0] ?? 0) ? -1 : 1;
  return {
    points: sense === 1 ? points : points.reverse(),
    side: (side * sense) as Side,
    title: `Platform${name ? ` “${name}”` : ''}${extent}.${side ? '' : ' The file does not say on which side it lies.'}`,
  };
}

export function platformsOf(model: Model, courses: Courses): PlatformEdge[] {
  return [...courses.values()].flatMap((course) =>
    platformsOn(model, course.element).map((platform) => edgeOf(model, course, platform)),
  );
}
