// What a railML file says about its track layout. It is read without the product, so that the two cannot err alike.
//
// A place is { element, pos }, with `end` (0 or 1) if it is an end of the element.
// A leg is { place, step }: the track that leaves a place, with (1) or against (-1) its element.
import { XMLParser } from 'fast-xml-parser';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  preserveOrder: true,
});

const ASSETS_3 = 'signalIS balise baliseGroup trainDetectionElement levelCrossingIS bufferStop derailerIS';
const ASSETS_2 = 'signal balise trainDetector trackCircuitBorder levelCrossing derailer';
const DIRECTIONS = { normal: 1, up: 1, reverse: -1, down: -1, both: 0 };
const OTHER_HAND = { left: 'right', right: 'left' };

function tree(entry) {
  const tag = Object.keys(entry).find((key) => key !== ':@');
  return { ...entry[':@'], tag, children: Array.isArray(entry[tag]) ? entry[tag].map(tree) : [] };
}

const everything = (node) => node.children.flatMap((each) => [each, ...everything(each)]);
const tagged = (nodes, tags) => nodes.filter(({ tag }) => tags.split(' ').includes(tag));
const child = (node, tag) => node?.children.find((each) => each.tag === tag);
const number = (text) => (Number.isFinite(parseFloat(text)) ? parseFloat(text) : undefined);
const inward = (place) => ({ place, step: place.end ? -1 : 1 });

/** `viewpoint` is from where a railML 2 file sees an incoming branch's course: the switch's 'tip', or along the 'track'. */
export function readNetwork(xml, viewpoint = 'tip') {
  const nodes = everything({ children: parser.parse(xml.trim()).map(tree) });
  const [seen, repeated] = [new Set(), new Set()];
  for (const { id } of nodes) if (id) (seen.has(id) ? repeated : seen).add(id);
  const network = {
    repeated,
    viewpoint,
    /** Each element to draw, by id: { ends: [place, place] }. */
    elements: new Map(),
    /** Pairs of places that share a point. */
    joins: [],
    /** { id, legs, straight }: a train passes from one leg to the other. */
    ways: [],
    /** { id, tip, left, right }: the three legs of a switch whose hand is stated. */
    forks: [],
    /** { id, place }: the switches and crossings. */
    junctions: [],
    /** { id, group, spots: [{ element, pos, share, direction, side }] } */
    assets: [],
  };
  // A switch whose id repeats still joins its tracks, but no line or symbol can be told by such an id.
  const isSound = ({ id }) => !repeated.has(id);
  const read = nodes.some(({ tag }) => tag === 'netElement') ? read3 : read2;
  const usable = nodes.filter((node) => isSound(node) || !['netElement', 'track'].includes(node.tag));
  read(usable, network);
  return { ...network, assets: network.assets.filter(isSound) };
}

function microElements(nodes) {
  const [fine, coarse] = [new Set(), new Set()];
  for (const level of tagged(nodes, 'level'))
    for (const { ref } of level.children) (/^(Meso|Macro)$/.test(level.descriptionLevel) ? coarse : fine).add(ref);
  const all = tagged(nodes, 'netElement');
  const micro = all.filter(
    ({ id, children }) =>
      !children.some(({ tag }) => tag.startsWith('elementCollection')) && (fine.has(id) || !coarse.has(id)),
  );
  return micro.length > 0 ? micro : all;
}

/** Ends that trains pass between lie on opposite sides. Where a file allows every turn at a switch, they cannot. */
function hasTwoSides(start, onward) {
  const sides = new Map([[start, 1]]);
  for (const [end, side] of sides)
    for (const next of onward.get(end)) {
      if (sides.get(next) === side) return false;
      sides.set(next, -side);
    }
  return true;
}

function readRelations(nodes, { elements, joins, ways, repeated }) {
  const relations = new Map();
  const onward = new Map();
  const degree = new Map();
  for (const node of tagged(nodes, 'netRelation')) {
    const ends = ['A', 'B'].map(
      (side) => elements.get(child(node, `element${side}`)?.ref)?.ends[number(node[`positionOn${side}`])],
    );
    if (!ends[0] || !ends[1] || ends[0] === ends[1]) continue;
    relations.set(repeated.has(node.id) ? `${node.id} (${joins.length})` : node.id, {
      ends,
      navigability: node.navigability,
    });
    joins.push(ends);
    for (const [end, other] of [ends, ends.toReversed()]) {
      degree.set(end, (degree.get(end) ?? 0) + 1);
      if (node.navigability !== 'None') onward.set(end, [...(onward.get(end) ?? []), other]);
    }
  }
  for (const [id, { ends, navigability }] of relations) {
    const isNavigable = navigability ? navigability !== 'None' : ends.every((end) => degree.get(end) === 1);
    if (isNavigable && hasTwoSides(ends[0], onward)) ways.push({ id, legs: ends.map(inward) });
  }
  return relations;
}

function readJunction3({ id, tag, children, branchCourse, belongsToParent }, relations, network) {
  const named = (tags) =>
    tagged(children, tags).flatMap((each) => relations.get(each.netRelationRef ?? each.ref) ?? []);
  // railML 3.1 gives a crossing no branches, and its writers name the relations as `external`.
  const straights = named(tag === 'crossing' ? 'straightBranch external' : 'straightBranch')
    .filter(({ navigability }) => navigability !== 'None')
    .map(({ ends }) => ends);
  if (new Set(straights.flat()).size === 4) {
    network.joins.push([straights[0][0], straights[1][0]]);
    network.junctions.push({ id, place: straights[0][0] });
    for (const ends of straights) network.ways.push({ id, legs: ends.map(inward), straight: true });
  }
  const [left, right] = [named('leftBranch')[0]?.ends, named('rightBranch')[0]?.ends];
  const shared = left?.filter((end) => right?.includes(end));
  if (shared?.length !== 1) return;
  const [tip] = shared;
  const far = (ends) => inward(ends.find((end) => end !== tip));
  const fork = { id, tip: inward(tip), left: far(left), right: far(right) };
  network.forks.push(fork);
  network.junctions.push({ id, group: belongsToParent, place: tip });
  if (OTHER_HAND[branchCourse])
    network.ways.push({ id, legs: [fork.tip, fork[OTHER_HAND[branchCourse]]], straight: true });
}

function read3(nodes, network) {
  for (const { id, length } of microElements(nodes))
    network.elements.set(id, { length: number(length), ends: [0, 1].map((end) => ({ element: id, end, pos: end })) });
  const relations = readRelations(nodes, network);
  for (const node of tagged(nodes, 'switchIS crossing')) readJunction3(node, relations, network);
  for (const node of tagged(nodes, ASSETS_3)) {
    const spots = tagged(node.children, 'spotLocation')
      .filter(({ netElementRef }) => network.elements.has(netElementRef))
      .map((spot) => {
        const { length } = network.elements.get(spot.netElementRef);
        const pos = number(spot.pos);
        const share = pos !== undefined && length ? pos / length : number(spot.intrinsicCoord);
        // On an element of no stated length, a km goes before a share, which may be one of a drawing.
        const isByKm = !length && pos === undefined && child(spot, 'linearCoordinate') !== undefined;
        if (node.tag !== 'signalIS') return { element: spot.netElementRef, pos, share, isByKm };
        const side = child(node, 'signalConstruction')?.positionAtTrack ?? child(spot, 'linearCoordinate')?.lateralSide;
        return {
          element: spot.netElementRef,
          pos,
          share,
          isByKm,
          direction: DIRECTIONS[spot.applicationDirection],
          side,
        };
      });
    const group = node.belongsToBaliseGroup ?? node.belongsToParent;
    if (node.id && spots.length > 0) network.assets.push({ id: node.id, group, spots });
  }
}

/** `ports` gains each connection, with the leg by which a train that comes through it goes on. */
function readJunction2(node, element, ports, network, whenConnected) {
  const { id, tag } = node;
  const place = { element, pos: number(node.pos) };
  if (place.pos === undefined) return;
  const own = (step) => ({ place, step });
  const connections = tagged(node.children, 'connection');
  const towardsTip = ({ orientation }) => ({ outgoing: -1, incoming: 1 })[orientation];
  for (const each of connections) ports.set(each.id, { ref: each.ref, ...own(towardsTip(each)) });

  whenConnected.push(() => {
    const live = connections.filter(({ ref }) => ports.has(ref));
    if (live.length === 0) return;
    network.junctions.push({ id, place });
    // A track can turn off in a slip, but not in a plain crossing.
    const turnsInSlip = /SwitchCrossing/.test(node.type) && OTHER_HAND[node.trackContinueCourse];
    const bends = (tag === 'switch' || turnsInSlip) && live.some(({ course }) => course === 'straight');
    network.ways.push({ id, legs: [own(-1), own(1)], straight: !bends });
    if (tag === 'crossing' && live.length === 2 && !bends)
      network.ways.push({ id, legs: live.map(({ ref }) => ports.get(ref)), straight: true });
    for (const each of live.filter(towardsTip)) {
      const [tip, onward, branch] = [own(towardsTip(each)), own(-towardsTip(each)), ports.get(each.ref)];
      if (bends && each.course === 'straight') network.ways.push({ id, legs: [tip, branch], straight: true });
      const implied = tag === 'switch' ? OTHER_HAND[node.trackContinueCourse] : undefined;
      const stated = OTHER_HAND[each.course] ? each.course : implied;
      const hand = network.viewpoint === 'track' && each.orientation === 'incoming' ? OTHER_HAND[stated] : stated;
      if (hand) network.forks.push({ id, tip, [hand]: branch, [OTHER_HAND[hand]]: onward });
    }
  });
}

function read2(nodes, network) {
  const [ports, stations, groups, whenConnected] = [new Map(), new Map(), new Map(), []];
  for (const { id, children } of tagged(nodes, 'baliseGroup')) for (const { ref } of children) groups.set(ref, id);
  for (const track of tagged(nodes, 'track').filter((each) => child(each, 'trackTopology'))) {
    const element = track.id;
    const ends = ['trackBegin', 'trackEnd'].map((tag, end) => {
      const node = child(child(track, 'trackTopology'), tag);
      const place = { element, end, pos: number(node?.pos) ?? (end ? Infinity : 0) };
      const [connection, stop] = [child(node, 'connection'), child(node, 'bufferStop')];
      const station = child(node, 'macroscopicNode')?.ocpRef;
      if (connection) ports.set(connection.id, { ref: connection.ref, ...inward(place) });
      if (stop?.id) network.assets.push({ id: stop.id, spots: [place] });
      if (stations.has(station)) network.joins.push([stations.get(station), place]);
      else if (station) stations.set(station, place);
      return place;
    });
    network.elements.set(element, { ends });
    const parts = everything(track);
    for (const node of tagged(parts, 'switch crossing')) readJunction2(node, element, ports, network, whenConnected);
    for (const { id, tag, pos, dir } of tagged(parts, ASSETS_2)) {
      const spot = { element, pos: number(pos), direction: tag === 'signal' ? DIRECTIONS[dir] : undefined };
      if (id && spot.pos !== undefined) network.assets.push({ id, group: groups.get(id), spots: [spot] });
    }
  }
  for (const id of network.repeated) ports.delete(id);
  for (const [id, port] of ports) {
    const other = ports.get(port.ref);
    if (!other || other === port) continue;
    // A switch at the very end of its track has one of its legs on the next track.
    port.place.beyond = other;
    if (other.ref === id && port.ref < id) continue;
    network.joins.push([port.place, other.place]);
    network.ways.push({ id, legs: [port, other] });
  }
  for (const finish of whenConnected) finish();
}
