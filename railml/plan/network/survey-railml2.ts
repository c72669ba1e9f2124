import { cross, group } from 'd3-array';
import type { Asset, Model } from '../../model.ts';
import type { NetElement } from '../../position/element.ts';
import type { Heading, Port } from '../../position/types.ts';
import { opposite } from '../../position/walk.ts';
import { clamp } from '../geometry.ts';
import type { Junction, Leg } from './network.ts';
import type { Cut, Survey } from './survey.ts';

/** From where an incoming branch's `course` is seen. Files and the editions of railML's manual differ in this. */
export type Viewpoint = 'tip' | 'track';

/** A switch's or a crossing's connection, with the leg that it leads to. */
interface Branch {
  port: Port;
  leg: Leg;
}

const SIDES = new Map<unknown, number>([
  ['left', -1],
  ['right', 1],
]);

function portsOf(track: NetElement): Port[] {
  return track.node.details.geometry?.ports ?? [];
}

function shareOf(track: NetElement, offset: number): number {
  return track.length ? clamp(offset / track.length, 0, 1) : 0;
}

/** A crossing's two connections lie on either side of it, also where they say "rightAngled" or nothing. */
function headingOf(track: NetElement, port: Port): Heading {
  if (!port.branch?.isOfCrossing) return port.heading;
  const [first] = portsOf(track).filter((each) => each.offset === port.offset && each.branch?.isOfCrossing);
  return first && first !== port ? opposite(first.heading) : port.heading;
}

function noteCrossing(junction: Junction, branches: Branch[], part: Asset | undefined, viewpoint: Viewpoint): void {
  const { type, continueCourse } = part?.values ?? {};
  const isSlip = type === 'doubleSwitchCrossing' || type === 'simpleSwitchCrossing';
  const [first, second] = branches;
  const own = junction.legs.filter((leg) => !branches.some((branch) => branch.leg === leg));
  // A track may turn off in its own slip. One of its legs then lies straight opposite a branch.
  const turnsOff =
    isSlip && SIDES.has(continueCourse) && branches.some(({ port }) => port.branch?.course === 'straight');
  const across = turnsOff ? own.find(({ side }) => side !== first?.leg.side) : second?.leg;
  if (first && across) junction.crossed = [first.leg, across];
  for (const leg of own) leg.isSlipped = turnsOff;
  const isOneSided = isSlip && !turnsOff && branches.some(({ port }) => port.branch?.onlyCrosses);
  if (type === 'simpleSwitchCrossing' && !turnsOff && !isOneSided) junction.doubt = 'unsided-slip';
  for (const { port, leg } of branches) {
    leg.isSlipped = type === 'doubleSwitchCrossing' || (isOneSided && !port.branch?.onlyCrosses);
    noteHands(junction, [{ port, leg }], continueCourse, viewpoint);
  }
}

/** Orders the legs on one side of a switch from left to right: its branches, and its own track. */
function noteHands(junction: Junction, branches: Branch[], continues: unknown, viewpoint: Viewpoint): void {
  const [first] = branches;
  if (!first) return;
  const sense = viewpoint === 'track' ? first.port.heading : 1;
  const ownSide = SIDES.get(continues);
  const haveAllSides = branches.every(({ port }) => SIDES.has(port.branch?.course));
  /** From left to right. NaN where the file does not tell. */
  const rankOf = (leg: Leg): number => {
    const branch = branches.find((each) => each.leg === leg)?.port.branch;
    if (!branch) return haveAllSides ? 0 : (ownSide ?? NaN);
    const isInTheMiddle = branch.course === 'straight' || ownSide !== undefined;
    return SIDES.get(branch.course) ?? (isInTheMiddle ? 0 : NaN);
  };
  for (const [left, right] of cross(first.leg.siblings, first.leg.siblings))
    if (sense * rankOf(left) < sense * rankOf(right)) junction.hands.push({ left, right, isStated: true });
}

function noteSwitch(junction: Junction, branches: Branch[], part: Asset | undefined, viewpoint: Viewpoint): void {
  for (const oneSide of group(branches, ({ port }) => port.heading).values()) {
    noteHands(junction, oneSide, part?.values['continueCourse'], viewpoint);
    const straight = oneSide.find(({ port }) => port.branch?.course === 'straight')?.leg;
    for (const leg of oneSide[0]?.leg.siblings ?? [])
      leg.isBranch = straight ? leg !== straight : oneSide.some((branch) => branch.leg === leg);
  }
}

/** Joins a port's cut to the one that it refers to, and gives the leg that goes on from there. */
function follow(model: Model, survey: Survey, track: NetElement, port: Port, cut: Cut): Leg | undefined {
  const other = model.topology.element(model.trackWithPort(port.ref)?.key ?? null);
  const there = other && portsOf(other).find(({ id }) => id === port.ref);
  const otherCut = other && there && survey.cutAt(other.key, shareOfPort(other, there));
  if (!other || !there || !otherCut || otherCut === cut) return undefined;
  const goingOn = opposite(headingOf(other, there));
  survey.join(cut, headingOf(track, port), otherCut, goingOn);
  return otherCut.legs[goingOn];
}

/** A track's own ends are its ends, also where it states no length. */
function shareOfPort(track: NetElement, { offset, heading, branch }: Port): number {
  return branch ? shareOf(track, offset) : Number(heading === 1);
}

/** A macroscopic file joins its tracks only by the stations that they end in. */
function joinAtStations(survey: Survey, tracks: NetElement[]): void {
  const ends = tracks.flatMap((track) =>
    (track.node.details.macroscopicEnds ?? []).flatMap((station, share) => {
      const cut = survey.cutAt(track.key, share);
      return station && cut ? { station, cut, isEnd: share === 1 } : [];
    }),
  );
  for (const [station, [first, ...others]] of group(ends, (end) => end.station)) {
    if (!first) continue;
    survey.note(first.cut, (junction) => (junction.station = station));
    // Tracks that all begin here, or all end here, still lead through it.
    const areAllAlike = others.every(({ isEnd }) => isEnd === first.isEnd);
    others.forEach(({ cut }, index) => survey.join(first.cut, 1, cut, areAllAlike && index === 0 ? -1 : 1));
  }
}

export function surveyRailml2(
  model: Model,
  survey: Survey,
  tracks: NetElement[],
  switches: Asset[],
  viewpoint: Viewpoint,
): void {
  for (const track of tracks)
    survey.add(
      track,
      portsOf(track).map((port) => shareOfPort(track, port)),
    );
  const partsByTrack = group(switches, ({ element }) => element);
  for (const track of tracks) {
    for (const [share, ports] of group(portsOf(track), (port) => shareOfPort(track, port))) {
      const cut = survey.cutAt(track.key, share);
      if (!cut) continue;
      const branches = ports.flatMap((port) => {
        const leg = follow(model, survey, track, port, cut);
        return leg && port.branch ? { port, leg } : [];
      });
      const parts = (partsByTrack.get(track.key) ?? []).filter(
        ({ offset }) => Math.abs(shareOf(track, offset ?? NaN) - share) < 1e-7,
      );
      survey.note(cut, (junction) => {
        junction.assets.push(...parts.map(({ key }) => key));
        const note = branches.some(({ port }) => port.branch?.isOfCrossing) ? noteCrossing : noteSwitch;
        note(junction, branches, parts[0], viewpoint);
      });
    }
  }
  joinAtStations(survey, tracks);
}
