// Holds a plan against the railML file that it was drawn from. It shares no code with the product.
import { contactFaults } from './contacts.ts';
import {
  isSame,
  leaving,
  leftTurn,
  measured,
  NEAR,
  opposite,
  passes,
  reverses,
  runsStraight,
  sense,
  shown,
} from './geometry.ts';
import { readNetwork } from './read-network.ts';

/** Two corpus files see a trailing switch's hand along the track, as their schematics and railML 3 twins show. */
export const viewpointOf = (path) => (/rtc-nor|v13-nest/.test(path) ? 'track' : 'tip');

/** All that is untrue in a plan, in words. */
export function faultsOf(xml, plan, viewpoint) {
  const network = readNetwork(xml, viewpoint);
  // The first two checks find the lines and the joined places in the plan, and the others use them.
  const view = { network, plan, lines: new Map(), drawn: new Map() };
  const faults = [
    ...lineFaults(view),
    ...joinFaults(view),
    ...contactFaults(network.joins, view.drawn, [...view.lines.values()], plan.sheets),
    ...junctionFaults(view),
    ...symbolFaults(view),
  ];
  return [...new Set(faults)];
}

function* lineFaults({ network, plan, lines }) {
  for (const sheet of plan.sheets)
    for (const { element, points } of sheet.lines) {
      if (network.repeated.has(element)) continue;
      const line = { element, sheet, points, ...measured(points) };
      if (!network.elements.has(element)) yield `${element} is drawn, but is no element of the finest level`;
      else if (lines.has(element)) yield `${element} is drawn twice`;
      else if (!(line.length > 0 && points.flat().every(Number.isFinite))) yield `${element} has no proper points`;
      else lines.set(element, line);
      for (const [index, { from, heading }] of line.pieces.entries())
        if (index > 0 && reverses(opposite(line.pieces[index - 1].heading), heading))
          yield `${element} doubles back at ${shown(from)}`;
    }
  for (const element of network.elements.keys()) if (!lines.has(element)) yield `${element} is not drawn`;
}

function* joinFaults({ network, lines, drawn }) {
  const isEnd = ({ end }) => end !== undefined;
  const candidates = (place) => {
    const { points } = lines.get(place.element);
    return isEnd(place) ? [points.at(-place.end)] : points;
  };
  const find = (place, point) => {
    const line = lines.get(place.element);
    if (drawn.has(place) && !isSame(drawn.get(place).point, point)) return undefined;
    if (isEnd(place)) return isSame(candidates(place)[0], point) ? place.end * line.length : undefined;
    // A track that loops back to a switch of its own passes that point twice, and the switch is not the end.
    const found = passes(line, point);
    return found.find((along) => along > NEAR && along < line.length - NEAR) ?? found[0];
  };
  const name = (place) => `${['the start', 'the end'][place.end] ?? `pos ${place.pos}`} of ${place.element}`;

  for (const pair of network.joins) {
    const [a, b] = pair.map(({ element }) => lines.get(element));
    if (!a || !b) continue;
    const point = (pair.some(isEnd) ? pair.filter(isEnd) : pair)
      .flatMap(candidates)
      .find((each) => pair.every((place) => find(place, each) !== undefined));
    if (!point || a.sheet !== b.sheet) yield `${pair.map(name).join(' and ')} do not meet`;
    else for (const place of pair) drawn.set(place, { point, along: find(place, point) });
  }
}

/** Nothing if the leg is not in the plan, which is then a fault already, or is not in the file. */
function headingOf(leg, view, mayGoOn = true) {
  const at = leg?.step && view.drawn.get(leg.place);
  if (!at) return undefined;
  const heading = leaving(view.lines.get(leg.place.element), at.along, leg.step);
  if (heading || !mayGoOn) return heading;
  return headingOf(view.network.elements.get(leg.place.element).ends[leg.step > 0 ? 1 : 0].beyond, view, false);
}

function* junctionFaults(view) {
  for (const { id, legs, straight } of view.network.ways) {
    const [a, b] = legs.map((leg) => headingOf(leg, view));
    if (!a || !b) continue;
    const way = `the way from ${legs.map(({ place }) => place.element).join(' to ')} at ${id}`;
    if (reverses(a, b)) yield `${way} reverses`;
    else if (straight && !runsStraight(a, b)) yield `${way} is not straight`;
  }
  for (const fork of view.network.forks) {
    const [tip, left, right] = [fork.tip, fork.left, fork.right].map((leg) => headingOf(leg, view));
    if (tip && left && right && leftTurn(opposite(tip), left) <= leftTurn(opposite(tip), right))
      yield `${fork.id} has the wrong hand`;
  }
}

function* poseFaults(symbol, { direction, side }, line, along) {
  if (direction === 0 && symbol.facing !== 0) yield `${symbol.id} faces one way, but applies to both`;
  if (!direction) return;
  // On a corner either piece will do, and a vertical piece has no left and right on the sheet.
  const senses = [-1, 1].flatMap((step) => {
    const heading = leaving(line, along, step);
    return heading ? [sense(heading) * step * direction] : [];
  });
  if (senses.includes(0)) return;
  const hand = { left: -1, right: 1 }[side];
  if (!senses.includes(symbol.facing)) yield `${symbol.id} faces the wrong way`;
  if (hand && !senses.includes(symbol.side * hand)) yield `${symbol.id} stands on the wrong side`;
}

function* orderFaults(element, stands) {
  const isBefore = (a, b) => (a.pos !== undefined && b.pos !== undefined ? a.pos < b.pos : a.share < b.share - 1e-9);
  for (const a of stands)
    for (const b of stands) {
      // Assets may share a point, but a switch must keep clear of the next switch and of the track's end.
      const leeway = a.isNode && b.isNode ? -NEAR : NEAR;
      if (!a.isByKm === !b.isByKm && isBefore(a, b) && a.along > b.along + leeway)
        yield `${a.id} and ${b.id} are out of order on ${element}`;
    }
}

function* symbolFaults({ network, plan, lines, drawn }) {
  const symbols = new Map();
  for (const sheet of plan.sheets)
    for (const symbol of sheet.symbols.filter(({ id }) => !network.repeated.has(id)))
      symbols.set(symbol.id, [...(symbols.get(symbol.id) ?? []), { ...symbol, sheet, point: [symbol.x, symbol.y] }]);
  // A group may stand for its balises, a slip for its parts, and the other way round.
  const things = [...network.assets, ...network.junctions].filter(({ id }) => id && !network.repeated.has(id));
  const covered = new Set(things.filter(({ id }) => symbols.has(id)).map(({ group }) => group));
  for (const { id, group } of things)
    if (!symbols.has(id) && !symbols.has(group) && !covered.has(id)) yield `${id} has no symbol`;

  const stands = new Map([...lines.keys()].map((element) => [element, []]));
  for (const { id, place } of network.junctions.filter((each) => drawn.has(each.place))) {
    const [{ point, along }, line] = [drawn.get(place), lines.get(place.element)];
    for (const symbol of symbols.get(id) ?? [])
      if (symbol.sheet !== line.sheet || !isSame(symbol.point, point)) yield `${id} is not at its junction`;
    if (place.end !== undefined) continue;
    const here = stands.get(place.element);
    if (here.length === 0)
      for (const { end, pos } of network.elements.get(place.element).ends)
        here.push({ id: end ? 'the end' : 'the start', pos, along: end * line.length, isNode: true });
    here.push({ id, pos: place.pos, along, isNode: true });
  }

  for (const { id, spots } of network.assets.filter((each) => each.spots.every(({ element }) => lines.has(element))))
    for (const symbol of symbols.get(id) ?? []) {
      const found = spots.flatMap((spot) => {
        const line = lines.get(spot.element);
        return line.sheet === symbol.sheet ? passes(line, symbol.point).map((along) => ({ spot, line, along })) : [];
      });
      if (found.length === 0) yield `${id} is not on ${spots[0].element}`;
      if (found.length !== 1) continue;
      const [{ spot, line, along }] = found;
      const ends = network.elements.get(spot.element).ends;
      if (ends.includes(spot) && Math.abs(along - spot.end * line.length) > NEAR) yield `${id} is not at its end`;
      yield* poseFaults(symbol, spot, line, along);
      stands.get(spot.element).push({ ...spot, id, along });
    }
  for (const [element, here] of stands) yield* orderFaults(element, here);
}
