import type { Values } from '../../catalogue/field.ts';
import { itemsOf, withoutSecond } from '../../catalogue/values.ts';
import type { Model } from '../../model.ts';
import { ownValues, referringNodes, type Node } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { locate } from '../../position/position.ts';
import { spotsOf } from '../../position/spots.ts';
import { clamp } from '../geometry.ts';
import type { Junction, Leg } from './network.ts';
import type { Cut, Survey } from './survey.ts';

type Pair = [Leg, Leg];
type Place = [element: number, share: number];

/** A share within which a location means its element's end. */
const AT_END = 0.001;

function placesOf(model: Model, node: Node): Place[] {
  return spotsOf(ownValues(node)).flatMap((spot): Place[] => {
    const { element, share } = locate(model, null, spot);
    if (!element || share === null) return [];
    const end = Math.round(clamp(share, 0, 1));
    return [[element.key, Math.abs(share - 0.5) > 0.5 - AT_END ? end : share]];
  });
}

/** The ids in a list of branches, which may each have a speed. */
function relationsIn(values: Values, key: string): string[] {
  return itemsOf(values[key]).map(withoutSecond);
}

/** Which side of a switch diverges, seen from its tip. */
function divergingSide(values: Values): string | undefined {
  const radius = (side: string): unknown => values[`${side}Branch.radius`];
  return ['left', 'right'].find((side) => {
    const other = side === 'left' ? 'right' : 'left';
    if (values['branchCourse']) return values['branchCourse'] === side;
    if (values['continueCourse']) return values['continueCourse'] === other;
    return radius(other) === 0 && radius(side) !== 0;
  });
}

/** The leg of a relation that is not at the switch's tip. Another relation of the switch shares the tip's. */
function branchIn(pair: Pair, other: Pair | undefined): Leg | undefined {
  if (other) return pair.find((leg) => !other.includes(leg));
  return pair.find(({ siblings }) => siblings.length === 2);
}

function noteBranches(
  junction: Junction,
  values: Values,
  leftPair: Pair | undefined,
  rightPair: Pair | undefined,
): void {
  const [ownLeft, ownRight] = [leftPair && branchIn(leftPair, rightPair), rightPair && branchIn(rightPair, leftPair)];
  const beside = (leg: Leg | undefined): Leg | undefined => leg?.siblings.find((each) => each !== leg);
  const [left, right] = [ownLeft ?? beside(ownRight), ownRight ?? beside(ownLeft)];
  if (!left || !right || left.junction !== junction || right.junction !== junction) return;
  junction.hands.push({ left, right, isStated: true });
  const side = divergingSide(values);
  if (!side) return;
  // Of a three-way switch that is written as two, the middle leg is one's straight and may be the other's branch.
  left.isBranch ||= side === 'left';
  right.isBranch ||= side === 'right';
}

/** At a crossing or a single slip, a leg that leads to one other only lies straight opposite that. */
function notePassages(junction: Junction, passages: Map<Leg, Set<Leg>>): void {
  if (junction.legs.length !== 4) return;
  for (const leg of junction.legs) {
    const [partner, another] = passages.get(leg) ?? [];
    leg.isSlipped = another !== undefined;
    if (partner && !another && leg.siblings.length <= 2) junction.crossed ??= [leg, partner];
  }
}

export function surveyRailml3(model: Model, survey: Survey, elements: NetElement[], switches: Node[]): void {
  // Lines that cross in the middle of their elements are told only by the crossing's locations on both.
  const crossings = switches.filter(({ tag }) => tag.startsWith('crossing')).map((node) => placesOf(model, node));
  const crossed = crossings.filter((places) => places.length > 1);
  for (const element of elements)
    survey.add(
      element,
      crossed.flat().flatMap(([key, share]) => (key === element.key ? share : [])),
    );
  for (const places of crossed) {
    const cuts = places.flatMap(([key, share]) => survey.cutAt(key, share) ?? []);
    for (const cut of cuts) survey.touch(cuts[0] ?? cut, cut);
  }

  const pairs = new Map<string | null, { legs: Pair; cuts: [Cut, Cut] }>();
  const passages = new Map<Leg, Set<Leg>>();
  for (const { id, details } of elements.flatMap((each) => referringNodes(model, each.id, 'elementA', 'netRelation'))) {
    const [a, b] = (details.joint ?? details.touch ?? []).map(([element, end]) => {
      const cut = survey.cutAt(model.topology.elementWithId(element)?.key, end ? 1 : 0);
      const leg = cut?.legs[end ? -1 : 1];
      return cut && leg && { cut, leg, isEnd: Boolean(end) };
    });
    if (!a || !b || a.leg === b.leg) continue;
    pairs.set(id, { legs: [a.leg, b.leg], cuts: [a.cut, b.cut] });
    survey.touch(a.cut, b.cut);
    if (!details.joint) continue;
    survey.join(a.cut, a.isEnd ? 1 : -1, b.cut, b.isEnd ? -1 : 1);
    passages.set(a.leg, (passages.get(a.leg) ?? new Set<Leg>()).add(b.leg));
    passages.set(b.leg, (passages.get(b.leg) ?? new Set<Leg>()).add(a.leg));
  }

  const unlocated = [...pairs.keys()].flatMap((id) => referringNodes(model, id, 'netRelationRef', 'switchIS'));
  for (const node of new Map([...switches, ...unlocated].map((each) => [each.key, each])).values()) {
    const values = ownValues(node);
    const named = (key: string): { legs: Pair; cuts: [Cut, Cut] }[] =>
      relationsIn(values, key).flatMap((id) => pairs.get(id) ?? []);
    const [[left], [right], straights] = [named('leftBranch'), named('rightBranch'), named('straightBranch')];
    const [straight] = straights;
    if (straight) for (const { cuts } of straights) survey.touch(straight.cuts[0], cuts[0]);
    const [located] = placesOf(model, node).flatMap(([key, share]) => survey.cutAt(key, share) ?? []);
    const at = (left ?? right ?? straight)?.cuts[0] ?? located;
    if (!at) continue;
    survey.note(at, (junction) => {
      junction.assets.push(node.key);
      if (straight?.legs[0].junction === junction) junction.crossed = straight.legs;
      noteBranches(junction, values, left?.legs, right?.legs);
    });
  }
  for (const leg of passages.keys()) survey.note(leg, (junction) => notePassages(junction, passages));
}
