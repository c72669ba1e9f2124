import type { Model } from '../model.ts';
import type { Point } from '../position/types.ts';
import { isRailml2 } from '../version.ts';

/** A railML 2 speed change holds until the next one for the same direction and profile. */
function speedsFromChanges(model: Model, track: number, pos: number): number[] {
  const changes = model.topology.remember(`speeds ${track}`, () =>
    model.hosted(track).flatMap((node) => node.details.speedChange ?? []),
  );
  const inForce = new Map<string, { behind: number; speed: number | null }>();
  for (const change of changes) {
    const behind = change.down ? change.pos - pos : pos - change.pos;
    const key = `${change.down} ${change.profile}`;
    if (behind >= 0 && behind <= (inForce.get(key)?.behind ?? Infinity))
      inForce.set(key, { behind, speed: change.speed });
  }
  return [...inForce.values()].flatMap(({ speed }) => speed ?? []);
}

/** The highest speed that the file allows at a point, in km/h. */
export function lineSpeedAt(model: Model, point: Point): number | null {
  const element = model.topology.element(point.element);
  if (!element) return null;
  const share = point.offset / (element.length ?? 1);
  const speeds = isRailml2(model.dialect.version)
    ? speedsFromChanges(model, element.key, element.start + point.offset)
    : model.topology
        .covers(element, 'speedSection')
        .flatMap(({ node, from, to }) =>
          share >= from - 1e-9 && share <= to + 1e-9 ? (node.details.speed ?? []) : [],
        );
  const highest = Math.max(0, ...speeds);
  return highest > 0 ? highest : null;
}
