import { ownValues } from '../nodes.ts';
import type { Topology } from '../position/topology.ts';
import { pointAtX, strokeThrough, type Course, type Layout, type Stroke, type Xy } from './layout.ts';
import { xOnPiece, type Piece } from './pieces.ts';

/** Pieces that follow each other, and so share a lane. */
interface Chain {
  pieces: Piece[];
  left: number;
  right: number;
  /** The chains that it meets, each with the x at which it does. */
  meets: { other: Chain; x: number; otherX: number }[];
  lane?: number;
  order?: number;
  slant?: Xy[];
}

/** Metres within which two ends are one place. */
const TOUCHING = 2;
/** Metres kept free beside a siding, so that it does not seem to run on into the next. */
const CLEARANCE = 15;
const LONGEST_CROSSOVER = 250;

const leftOf = (piece: Piece): number => Math.min(piece.start, piece.end);
const rightOf = (piece: Piece): number => Math.max(piece.start, piece.end);
const longestFirst = (a: Chain, b: Chain): number => b.right - b.left - (a.right - a.left);

/** At a switch, the way that stays on its track or on the main line runs straight on. */
function straightness(topology: Topology, a: Piece, b: Piece): number {
  const [from, to] = [a, b].map(({ element }) => topology.trackAt(element, 0.5));
  const main = [from, to].filter((track) => ownValues(track)['type'] === 'mainTrack').length;
  const length = rightOf(a) - leftOf(a) + rightOf(b) - leftOf(b);
  return (from && from.key === to?.key ? 4 : 0) + main + length / (length + 1000);
}

function chainsOf(topology: Topology, pieces: Piece[]): Chain[] {
  const byKey = new Map(pieces.map((piece) => [piece.element.key, piece]));
  const joints = pieces.flatMap((a) =>
    topology.exits(a.element).flatMap(({ offset, to }) => {
      const b = byKey.get(to.element);
      return b ? { a, b, x: xOnPiece(a, offset), otherX: xOnPiece(b, to.offset) } : [];
    }),
  );
  const onward = joints
    .filter(
      ({ a, b, x, otherX }) =>
        x > rightOf(a) - TOUCHING && otherX < leftOf(b) + TOUCHING && leftOf(b) > leftOf(a) && otherX > x - TOUCHING,
    )
    .map(({ a, b }) => ({ a, b, score: straightness(topology, a, b) }))
    .sort((one, other) => other.score - one.score);
  const next = new Map<Piece, Piece>();
  const followers = new Set<Piece>();
  for (const { a, b } of onward) {
    if (next.has(a) || followers.has(b)) continue;
    next.set(a, b);
    followers.add(b);
  }

  const chainOf = new Map<Piece, Chain>();
  for (const head of pieces.filter((piece) => !followers.has(piece))) {
    const chain: Chain = { pieces: [], left: leftOf(head), right: 0, meets: [] };
    for (let piece: Piece | undefined = head; piece; piece = next.get(piece)) {
      chain.pieces.push(piece);
      chain.right = rightOf(piece);
      chainOf.set(piece, chain);
    }
  }
  for (const { a, b, x, otherX } of joints) {
    const [chain, other] = [chainOf.get(a), chainOf.get(b)];
    if (chain && other && chain !== other) chain.meets.push({ other, x, otherX });
  }
  return [...new Set(chainOf.values())];
}

/** The lane that one end of a chain branches off. Where two ends meet, the later chain bends. */
function trunkAt(chain: Chain, end: number): number | undefined {
  return chain.meets.find(({ other, x, otherX }) => {
    const isInside = otherX > other.left + TOUCHING && otherX < other.right - TOUCHING;
    const isEarlier = (other.order ?? Infinity) < (chain.order ?? Infinity);
    return Math.abs(x - end) < TOUCHING && other.lane !== undefined && !other.slant && (isInside || isEarlier);
  })?.other.lane;
}

function assignLanes(chains: Chain[]): void {
  const taken = new Map<number, Chain[]>();
  let order = 0;
  const place = (chain: Chain): void => {
    const [from, to] = [trunkAt(chain, chain.left), trunkAt(chain, chain.right)];
    chain.order = order++;
    if (from !== undefined && to !== undefined && from !== to && chain.right - chain.left < LONGEST_CROSSOVER) {
      chain.lane = from;
      chain.slant = [
        [chain.left, from],
        [chain.right, to],
      ];
      return;
    }
    const near = from ?? to ?? chain.meets.find(({ other }) => other.lane !== undefined)?.other.lane;
    const margin = near === undefined ? -TOUCHING : CLEARANCE;
    const isFree = (lane: number): boolean =>
      !taken.get(lane)?.some((other) => other.left < chain.right + margin && chain.left < other.right + margin);
    const home = near ?? 0;
    const outwards = home < 0 ? -1 : 1;
    // A branch off a side track stays on that side, so that it need not cross the main line.
    const laneAt = (step: number): number =>
      home + outwards * (home === 0 ? Math.ceil(step / 2) * (step % 2 ? 1 : -1) : step);
    let step = 0;
    while (!isFree(laneAt(step))) step++;
    chain.lane = laneAt(step);
    const neighbours = taken.get(chain.lane) ?? [];
    taken.set(chain.lane, neighbours);
    neighbours.push(chain);
  };
  for (const root of chains.toSorted(longestFirst)) {
    const network = new Set([root]);
    for (const chain of network) {
      if (chain.lane !== undefined) continue;
      place(chain);
      for (const other of chain.meets.map((meeting) => meeting.other).sort(longestFirst)) network.add(other);
    }
  }
}

/** Puts pieces into lanes, so that through lines run straight and no two overlap. */
export function layOutInLanes(topology: Topology, pieces: Piece[]): Layout {
  const chains = chainsOf(topology, pieces);
  assignLanes(chains);
  const courses = new Map<number, Course>();
  const strokes = chains.map((chain): Stroke => {
    const { left, right, lane = 0, slant } = chain;
    const stroke = strokeThrough(
      slant ?? [
        [left, lane],
        [right, lane],
      ],
    );
    for (const { element, start, end } of chain.pieces) {
      const points = [start, end].map((x) => pointAtX({ ...stroke, element: element.key }, x));
      courses.set(element.key, { ...strokeThrough(points), element: element.key });
    }
    return slant ? stroke : { ...stroke, leftLane: trunkAt(chain, left), rightLane: trunkAt(chain, right) };
  });
  return { courses, strokes, spots: new Map() };
}
