import { mileageFigure } from '../../catalogue/mileage.ts';
import type { Model } from '../../model.ts';
import type { NetElement } from '../../position/element.ts';
import { notationOf } from '../../position/names.ts';
import type { Course, Courses } from '../course.ts';
import type { Fixture } from '../scene.ts';
import { systemOfCourse } from './mileage.ts';

interface Jump {
  offset: number;
  before: number;
  after: number;
}

/** Metres by which the km may differ across a joint, as that of parallel tracks does. */
const NO_JUMP = 25;

/** A file need not declare these. Each is seen towards the element's end. */
function jumpsAtJoints(model: Model, element: NetElement, system: string): (Jump & { isOntoBranch: boolean })[] {
  const isAtSwitch = ({ node }: NetElement, at: number): boolean =>
    node.details.geometry?.ports?.some(({ offset, branch }) => branch && offset === at) ?? false;
  return model.topology.exits(element).flatMap(({ offset, heading, to }) => {
    const [here, other] = [element.kmAt(offset, system) ?? NaN, model.topology.element(to.element)];
    const there = other?.mileage(system)?.at(to.offset, here) ?? NaN;
    if (!other || !(Math.abs(there - here) > NO_JUMP)) return [];
    const [before, after] = heading === 1 ? [here, there] : [there, here];
    return { offset, before, after, isOntoBranch: isAtSwitch(element, offset) || isAtSwitch(other, to.offset) };
  });
}

function fixtureOf(model: Model, course: Course, system: string, { offset, before, after }: Jump): Fixture {
  const { element, line } = course;
  const distance = course.distanceAt(offset / (element.length ?? Infinity));
  const [[x, y], way] = [line.at(distance), line.directionAt(distance)];
  const fixture = { type: 'jump' as const, x, y, ways: [way] };
  if (element.mileage(system)?.isUncertainAt(offset))
    return {
      ...fixture,
      label: 'km?',
      title: 'The km and the length disagree on this track. The file does not say where the km jumps.',
    };
  const figures = way[0] < 0 ? [after, before] : [before, after];
  const label = figures.map((km) => mileageFigure(km, notationOf(model, system), 'rounded')).join(' = ');
  return { ...fixture, label, title: `The mileage jumps here: ${label}.` };
}

/** Some railML 2 files count each track from its own start. That is told once, rather than marked at every switch. */
export function jumpsOf(model: Model, courses: Courses): { fixtures: Fixture[]; restartsOnBranches: boolean } {
  const byPlace = new Map<string, Fixture>();
  let restartsOnBranches = false;
  for (const course of courses.values()) {
    const system = systemOfCourse(course);
    if (system === undefined) continue;
    const atJoints = jumpsAtJoints(model, course.element, system);
    restartsOnBranches ||= atJoints.some(({ isOntoBranch }) => isOntoBranch);
    const jumps = [
      ...(course.element.mileage(system)?.jumps() ?? []),
      ...atJoints.filter(({ isOntoBranch }) => !isOntoBranch),
    ];
    for (const fixture of jumps.map((jump) => fixtureOf(model, course, system, jump)))
      byPlace.set(`${Math.round(fixture.x)} ${Math.round(fixture.y)}`, fixture);
  }
  return { fixtures: [...byPlace.values()], restartsOnBranches };
}
