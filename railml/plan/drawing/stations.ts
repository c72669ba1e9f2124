import { group, least, mean, min } from 'd3-array';
import type { Model } from '../../model.ts';
import { findNode, labelOf, type Node } from '../../nodes.ts';
import { gatherersOf } from '../../position/levels.ts';
import { locate, statedKm } from '../../position/position.ts';
import { ownersOf } from '../../position/stations.ts';
import { isRailml2 } from '../../version.ts';
import type { Course, Courses } from '../course.ts';
import { boxAround, clamp, LANE, type Xy } from '../geometry.ts';
import type { Network } from '../network/network.ts';
import type { Station } from '../scene.ts';
import { drawnLegs } from './fixtures.ts';
import { pointAtKm, type Spans } from './mileage.ts';

/** Tracks that lie no further apart belong to one station. */
const SAME_STATION = 3.1 * LANE;

/** The point of these courses that is nearest to their middle. */
function middleOf(courses: Course[]): Xy[] {
  const { left, right, top, bottom } = boxAround(courses.flatMap(({ line }) => line.points));
  const middle: Xy = [(left + right) / 2, (top + bottom) / 2];
  const nearest = least(courses, ({ line }) => line.nearest(middle).apart)?.line;
  return nearest ? [nearest.at(nearest.nearest(middle).distance)] : [];
}

/** Stations are often located on a coarser level of the topology than the tracks. */
function pointsOfStation(
  model: Model,
  courses: Courses,
  spans: Spans,
  under: Map<string | null, Course[]>,
  { details }: Node,
): Xy[] {
  const { spots = [], stretches = [] } = details;
  const direct = spots
    .filter(({ netElementRef = '' }) => under.has(netElementRef))
    .flatMap((spot) => {
      const { element, share } = locate(model, null, spot);
      const course = courses.get(element?.key ?? -1);
      return course && share !== null ? [course.pointAt(clamp(share, 0, 1))] : [];
    });
  if (direct.length > 0) return direct;
  const ids = [...stretches.map(({ element }) => element), ...spots.map(({ netElementRef = '' }) => netElementRef)];
  const area = ids.flatMap((id) => under.get(id) ?? []);
  const km = spots.map((spot) => statedKm(model, spot)).find((each) => each && spans.has(each.system));
  const byKm =
    km &&
    pointAtKm(area.length > 0 ? area : (spans.get(km.system) ?? []).map(({ course }) => course), km.metres, 0, false);
  return byKm ? [byKm] : middleOf(area);
}

function stationsOfRailml3(model: Model, courses: Courses, spans: Spans): [string, Xy[]][] {
  const under = new Map<string | null, Course[]>();
  for (const course of courses.values())
    for (const { id } of [course.element, ...gatherersOf(model, course.element.id)])
      under.set(id, [...(under.get(id) ?? []), course]);
  return model
    .nodesWithTag('operationalPoint')
    .map((node) => [labelOf(node), pointsOfStation(model, courses, spans, under, node)]);
}

function stationsOfRailml2(model: Model, { junctions }: Network, courses: Courses): [string, Xy[]][] {
  // A file may name stations that it does not have, and then only their ids or the tracks tell what they are called.
  const nameOf = (id = '', given = ''): string =>
    findNode(model, id, 'ocp')?.name ?? (given || id.replace(/^ocp[-_]/, ''));
  const passed = [...courses.values()].flatMap((course) => {
    const { node, start, length } = course.element;
    return (node.details.landmarks ?? []).map(({ name, pos, station }) => ({
      station: station ?? name,
      name: nameOf(station, name),
      point: course.pointAt(clamp((pos - start) / (length ?? Infinity), 0, 1)),
    }));
  });
  const atEnds = junctions.flatMap((junction) => {
    const { station } = junction;
    const point = station === undefined ? undefined : drawnLegs(junction, courses)[0]?.point;
    return station && point ? { station, name: nameOf(station), point } : [];
  });
  const located = group([...passed, ...atEnds], ({ station }) => station);
  const owned = group(courses.values(), ({ element }) => ownersOf(model, element.node)[0]);
  return [
    ...[...located.values()].map((own): [string, Xy[]] => [own[0]?.name ?? '', own.map(({ point }) => point)]),
    ...[...owned].map(([ocp, own]): [string, Xy[]] => [
      ocp?.name ?? '',
      located.has(ocp?.id ?? '') ? [] : middleOf(own),
    ]),
  ];
}

/** The y of the topmost of the tracks that lie side by side with a point, on the same line. */
function topOfTracks(courses: Courses, [x, y]: Xy): number {
  const abreast = [...courses.values()].filter(({ box }) => box.left <= x + LANE && box.right >= x - LANE);
  const home = least(abreast, (course) => course.line.nearest([x, y]).apart);
  const line = home?.element.systems[0];
  const levels = abreast
    .filter((course) => course !== home && (course.element.systems[0] ?? line) === line)
    .map((course) => course.line.at(course.line.nearest([x, course.box.top]).distance)[1]);
  return levels
    .sort((a, b) => b - a)
    .reduce((top, level) => (level < top && top - level <= SAME_STATION ? level : top), y);
}

export function stationsOf(model: Model, network: Network, courses: Courses, spans: Spans): Station[] {
  const isMacroscopic = network.junctions.some(({ station }) => station !== undefined);
  const found = isRailml2(model.dialect.version)
    ? stationsOfRailml2(model, network, courses)
    : stationsOfRailml3(model, courses, spans);
  return found.flatMap(([label, points]) => {
    const [x, y] = [mean(points, (point) => point[0]), min(points, (point) => point[1])];
    return label && x !== undefined && y !== undefined
      ? { label, x, y: isMacroscopic ? y : topOfTracks(courses, [x, y]) }
      : [];
  });
}
