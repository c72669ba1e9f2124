// Points are [x, y], and y grows downwards.

/** Coordinates are rounded to 0.01, so points this close are one point. */
export const NEAR = 0.05;
/** What that rounding can do to the direction of a short piece, as a sine. */
const SLIGHT = 0.01;

const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const forward = ({ from, heading }, length) => [from[0] + heading[0] * length, from[1] + heading[1] * length];

export const opposite = ([x, y]) => [-x, -y];
export const isSame = (a, b) => distance(a, b) <= NEAR;
export const shown = (point) => `(${point.map((value) => Math.round(value * 100) / 100).join(', ')})`;

/** 1 for a heading towards larger x, -1 for the other way, and 0 for a vertical one. */
export const sense = ([x]) => (Math.abs(x) < SLIGHT ? 0 : Math.sign(x));

/** How far `b` turns to the left of `a`, from -π to π. */
export const leftTurn = (a, b) => Math.atan2(-cross(a, b), dot(a, b));

// These two take the headings of two legs that leave one point.
export const runsStraight = (a, b) => dot(a, b) < 0 && Math.abs(cross(a, b)) < SLIGHT;
export const reverses = (a, b) => (sense(a) && sense(b) ? sense(a) === sense(b) : dot(a, b) > SLIGHT);

/** Whether two lines, each given as its two legs from a common point, pass from one side of each other to the other. */
export function reallyCross(first, second) {
  if (![...first, ...second].every(Boolean)) return false;
  const around = (leg) => (leftTurn(first[0], leg) + 2 * Math.PI) % (2 * Math.PI);
  return around(second[0]) < around(first[1]) !== around(second[1]) < around(first[1]);
}

/** A line as straight pieces, each of which knows how far along the line it starts. */
export function measured(points) {
  const pieces = [];
  let [from, start] = [points[0], 0];
  for (const to of points) {
    if (isSame(from, to)) continue;
    const length = distance(from, to);
    pieces.push({ from, to, start, length, heading: minus(to, from).map((value) => value / length) });
    [from, start] = [to, start + length];
  }
  return { pieces, length: start };
}

function alongPiece(piece, point) {
  const along = Math.min(Math.max(dot(minus(point, piece.from), piece.heading), 0), piece.length);
  return isSame(forward(piece, along), point) ? along : undefined;
}

/** How far along a line it passes a point: never, once, or more often if it is a loop. */
export function passes(line, point) {
  const found = [];
  for (const piece of line.pieces) {
    const along = piece.start + alongPiece(piece, point);
    if (along >= 0 && !(along - found.at(-1) < 4 * NEAR)) found.push(along);
  }
  return found;
}

/** The heading by which a line leaves a place along it, forwards (1) or backwards (-1). It has none beyond its ends. */
export function leaving(line, along, step) {
  const probe = along + 2 * NEAR * step;
  const piece = line.pieces.find(({ start, length }) => start <= probe && probe <= start + length);
  return piece && (step > 0 ? piece.heading : opposite(piece.heading));
}

/** What two pieces have in common: nothing, { point }, or { point, overlap: true }. */
export function contact(a, b) {
  const shared = [
    ...[a.from, a.to].filter((point) => alongPiece(b, point) !== undefined),
    ...[b.from, b.to].filter((point) => alongPiece(a, point) !== undefined),
  ];
  const [point] = shared;
  if (point) return { point, overlap: shared.some((other) => distance(point, other) > 2 * NEAR) };
  const gap = minus(b.from, a.from);
  const [onA, onB] = [b, a].map(({ heading }) => cross(gap, heading) / cross(a.heading, b.heading));
  return onA > 0 && onA < a.length && onB > 0 && onB < b.length ? { point: forward(a, onA) } : undefined;
}
