import type { Details } from '../document/facts.ts';
import { referringNodes, type Node } from '../nodes.ts';
import { ROUNDING } from './known-points.ts';
import type { NodesWithLines } from './line.ts';
import { isPair, spotsOf, type Spot } from './spots.ts';
import { isAgainstElement, stretchesOn } from './stretches.ts';
import type { Geometry, Heading, Jump, Stretch, StretchEnd } from './types.ts';

/** Something that the file says about the mileage on an element: at an offset, or failing that at a share. */
export interface Statement {
  system: string;
  km: number;
  offset?: number;
  share?: number;
  isFirm: boolean;
  rising?: Heading;
}

/** Whether an element's own two ends give its mileage to the metre. What stands on it then adds nothing. */
export function measuresItself({ length, marks }: Geometry, system: string, scale: number): boolean {
  const [first, last, more] = marks.filter((mark) => mark[1] === system);
  if (length === null || !first || !last || more || Math.abs(last[0] - first[0]) !== 1) return false;
  return Math.abs(Math.abs(last[2] - first[2]) * scale - length) <= ROUNDING;
}

/** The locations of an asset, switch or the like that can tell the mileage. A station's is only nominal. */
export function pairsOf(tag: string, { values, spots }: Details): Spot[] {
  if (tag === 'operationalPoint' || tag === 'mileageChange') return [];
  return (values ? spotsOf(values) : (spots ?? [])).filter(isPair);
}

function statementOf(model: NodesWithLines, spot: Spot, start: number, isFirm: boolean): Statement {
  const system = spot.positioningSystemRef ?? '';
  const km = (spot.measure ?? 0) * model.topology.line(system).scale;
  return {
    system,
    km,
    offset: spot.pos === undefined ? undefined : spot.pos - start,
    share: spot.intrinsicCoord,
    isFirm,
  };
}

/** What the element itself says. */
export function ownStatements(model: NodesWithLines, { details: { geometry } }: Node): Statement[] {
  return (geometry?.marks ?? []).map(([share, system, measure, rising]) => ({
    system,
    km: measure * model.topology.line(system).scale,
    share,
    isFirm: true,
    rising,
  }));
}

/** Of each mileage change, the sides that lie on this element. */
function changesOn(model: NodesWithLines, element: Node): Spot[][] {
  return referringNodes(model, element.id, 'netElementRef', 'mileageChange').map(({ details }) =>
    (details.spots ?? []).filter((spot) => spot.netElementRef === element.id && spot.measure !== undefined),
  );
}

/** The jumps on an element that are declared by their mileage alone: by the line's anchors, or by mileage changes. */
export function jumpsOn(model: NodesWithLines, element: Node, system: string): Jump[] {
  const { jumps, scale } = model.topology.line(system);
  if (jumps.length > 0 || element.tag === 'track') return jumps;
  return changesOn(model, element)
    .map((sides) => sides.filter((side) => side.positioningSystemRef === system && !isPair(side)))
    .flatMap(([before, after]): Jump[] =>
      before && after ? [[(before.measure ?? 0) * scale, (after.measure ?? 0) * scale]] : [],
    )
    .sort((a, b) => a[0] - b[0]);
}

/** Stretches that give their mileage and not their place fill the element between them. */
function outermost(ends: Statement[]): Statement[] {
  return [...new Set(ends.map(({ system }) => system))].flatMap((system) => {
    const own = ends.filter((end) => end.system === system);
    const [atStart, atEnd] = [0, 1].map((share) => own.find((end) => end.share === share));
    if (!atStart || !atEnd) return own.slice(0, 1);
    const figures = own.map(({ km }) => km).sort((a, b) => (atStart.km <= atEnd.km ? a - b : b - a));
    return [
      { ...atStart, km: figures[0] ?? atStart.km },
      { ...atEnd, km: figures.at(-1) ?? atEnd.km },
    ];
  });
}

function stretchStatements(model: NodesWithLines, element: Node, own: Statement[]): Statement[] {
  const placed: Statement[] = [];
  const unplaced: Statement[] = [];
  const add = ({ pos, share, system = '', measure }: StretchEnd, otherwise: number): void => {
    if (measure === undefined) return;
    const marks = own.filter((mark) => mark.system === system);
    const spot = { pos, intrinsicCoord: share, positioningSystemRef: system, measure };
    const statement = statementOf(model, spot, 0, marks.length < 2);
    if (isPair(spot)) placed.push(statement);
    else if (marks.length < 2) unplaced.push({ ...statement, share: otherwise });
  };
  const offsetOf = ({ pos, share = 0 }: StretchEnd): number => pos ?? share * (element.details.geometry?.length ?? 1);
  const middleOf = ({ begin, end }: Stretch): number => (offsetOf(begin) + offsetOf(end)) / 2;
  // In their order along the element, so that a jump between two tracks has its sides the right way round.
  const measured = referringNodes(model, element.id, 'netElementRef', 'track')
    .flatMap((track) => stretchesOn(track, element.id).map((stretch) => ({ track, stretch })))
    .filter(({ stretch }) => (stretch.begin.measure ?? stretch.end.measure) !== undefined)
    .sort((a, b) => middleOf(a.stretch) - middleOf(b.stretch));
  for (const { track, stretch } of measured) {
    const beginsAt = isAgainstElement(model, track, stretch) ? 1 : 0;
    add(stretch.begin, beginsAt);
    add(stretch.end, 1 - beginsAt);
  }
  // An end whose place is only supposed gives way to the element's own word.
  const isTaken = (end: Statement): boolean =>
    own.some(({ system, share, km }) => system === end.system && (share === end.share || km === end.km));
  return [...placed, ...outermost(unplaced).filter((end) => !isTaken(end))];
}

function pairStatements(model: NodesWithLines, element: Node): Statement[] {
  const { start = 0, pairs = [] } = element.details.geometry ?? {};
  const isHere = (spot: Spot): boolean => element.tag === 'track' || spot.netElementRef === element.id;
  const spots = model.statingPairsOn(element).flatMap((node) => pairsOf(node.tag, node.details).filter(isHere));
  return [
    ...pairs.map(([offset, km]) => ({ system: '', km, offset, isFirm: false })),
    ...spots.map((spot) => statementOf(model, spot, start, false)),
  ];
}

/** All that the file says about the mileage on an element, the weightiest first. */
export function statementsOn(model: NodesWithLines, element: Node): Statement[] {
  const { geometry = { length: null, marks: [] } } = element.details;
  const own = ownStatements(model, element);
  const isOpen = ({ system }: Statement): boolean =>
    !measuresItself(geometry, system, model.topology.line(system).scale);
  if (element.tag === 'track')
    return own.some((each) => !isOpen(each)) ? own : [...own, ...pairStatements(model, element)];
  const changes = changesOn(model, element)
    .flat()
    .filter(isPair)
    .map((side) => statementOf(model, side, 0, true));
  const others = [...stretchStatements(model, element, own), ...pairStatements(model, element)];
  return [...own, ...changes, ...others.filter(isOpen)];
}
