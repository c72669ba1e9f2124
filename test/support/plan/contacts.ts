// Lines may meet where the file joins them, and cross at a bridge. Any other contact is a fault.
import { contact, isSame, leaving, NEAR, passes, reallyCross, shown } from './geometry.ts';

/** Names each joined place by its node: the places that are joined to it, however indirectly. */
function nodesOf(joins) {
  const parents = new Map();
  const root = (key) => (parents.has(key) ? root(parents.get(key)) : key);
  const node = ({ element, pos }) => root(`${element} ${pos}`);
  for (const [a, b] of joins) if (node(a) !== node(b)) parents.set(node(b), node(a));
  return node;
}

/** Pairs of pieces whose boxes meet, found in one sweep from left to right. */
function* neighbours(lines) {
  const boxes = lines.flatMap((line) =>
    line.pieces.map((piece, index) => {
      const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
        [piece.from[axis], piece.to[axis]].sort((a, b) => a - b),
      );
      return { line, piece, index, left, right: right + NEAR, top, bottom: bottom + NEAR };
    }),
  );
  let open = [];
  for (const box of boxes.sort((a, b) => a.left - b.left)) {
    open = open.filter(({ right }) => right >= box.left);
    for (const other of open) if (other.top <= box.bottom && box.top <= other.bottom) yield [other, box];
    open.push(box);
  }
}

/** `drawn` says how far along its line each joined place lies. */
export function* contactFaults(joins, drawn, lines, sheets) {
  const node = nodesOf(joins);
  const stops = new Map(lines.map((line) => [line.element, []]));
  for (const [place, { along }] of drawn) stops.get(place.element).push({ along, node: node(place) });

  const visit = ({ line, piece }, point) => {
    const along = piece.start + passes({ pieces: [{ ...piece, start: 0 }] }, point)[0];
    const here = stops.get(line.element).filter((stop) => Math.abs(stop.along - along) < 4 * NEAR);
    return { nodes: here.map((stop) => stop.node), legs: [-1, 1].map((step) => leaving(line, along, step)) };
  };

  for (const sheet of sheets) {
    const used = new Set();
    for (const [a, b] of neighbours(lines.filter((line) => line.sheet === sheet))) {
      const { point, overlap } = contact(a.piece, b.piece) ?? {};
      if (!point) continue;
      const names = [a.line.element, b.line.element].sort().join(' and ');
      if (overlap) {
        yield `${names} lie on each other at ${shown(point)}`;
        continue;
      }
      if (a.line === b.line && Math.abs(a.index - b.index) === 1) continue;
      const [first, second] = [visit(a, point), visit(b, point)];
      if (first.nodes.some((each) => second.nodes.includes(each))) continue;
      const bridge = sheet.bridges.find(({ x, y }) => isSame([x, y], point));
      if (!reallyCross(first.legs, second.legs))
        yield `${names} touch at ${shown(point)}, where the file does not join them`;
      else if (bridge) used.add(bridge);
      else yield `${names} cross at ${shown(point)} without a bridge`;
    }
    for (const bridge of sheet.bridges)
      if (!used.has(bridge)) yield `the bridge at ${shown([bridge.x, bridge.y])} spans nothing`;
  }
}
