// A seeded station as railML, with the geometry that it was built on. Its hands are read off that geometry.
import { dice, randomGrid } from './random-grid.ts';
import { railml2, railml3 } from './station-xml.ts';

const pointOf = ({ column, row }) => [48 * column, 24 * row];
const straightPairs = ({ west, east }) =>
  west.flatMap((step) => east.filter(({ slope }) => slope === step.slope).map((next) => [step, next]));

function kindOf({ west, east }, { chance, pick }, mayFlyOver) {
  const legs = west.length + east.length;
  if (legs < 4) return ['end', chance(0.04) ? 'joint' : 'plain', 'switch'][legs - 1];
  return mayFlyOver && chance(0.6) ? 'flyover' : pick(['diamond', 'singleSlip', 'doubleSlip']);
}

/** The pairs of steps that one element runs through at a node. Only in railML 2 does one pass a junction. */
function passages(node, isTrack, { chance, pick }) {
  if (node.kind === 'plain') return [[node.west[0], node.east[0]]];
  if (node.kind === 'flyover') return straightPairs(node);
  if (!isTrack || node.kind === 'end' || node.kind === 'joint') return [];
  return node.kind === 'switch' && chance(0.2) ? [[pick(node.west), pick(node.east)]] : [pick(straightPairs(node))];
}

function elementsOf(nodes, metres, mileage, random) {
  const onward = new Map(nodes.flatMap((node) => node.passages));
  const continued = new Set(onward.values());
  const firsts = nodes.flatMap(({ east }) => east).filter((step) => !continued.has(step));
  return random.shuffled(firsts).map((first, index) => {
    const steps = [first];
    while (onward.has(steps.at(-1))) steps.push(onward.get(steps.at(-1)));
    const way = random.chance(0.35) ? -1 : 1;
    const path = [first.from, ...steps.map(({ to }) => to)];
    if (way < 0) path.reverse();
    const origin = metres[path[0].column];
    const element = { id: `e${index}`, way, steps, path, assets: [] };
    element.posOf = ({ column }) => Math.abs(metres[column] - origin);
    element.length = element.posOf(path.at(-1));
    element.kmOf = (pos) => ({ line: origin + way * pos, restarts: pos })[mileage];
    for (const step of steps) step.element = element;
    return element;
  });
}

function placeAssets(element, { between, chance, pick }) {
  for (const { from, to } of element.steps.filter(() => chance(0.25))) {
    const share = between(1, 9) / 10;
    const blend = (a, b) => Math.round(100 * (a + share * (b - a))) / 100;
    const [x, y] = [0, 1].map((axis) => blend(pointOf(from)[axis], pointOf(to)[axis]));
    element.assets.push({
      id: `${element.id}_a${element.assets.length}`,
      kind: pick(['signals', 'signals', 'balises', 'detectors']),
      pos: blend(element.posOf(from), element.posOf(to)),
      direction: pick([-1, 1]),
      hand: pick(['left', 'right']),
      x,
      y,
    });
  }
}

function planOf(nodes, elements, statesSides) {
  const at = (node) => ({ x: pointOf(node)[0], y: pointOf(node)[1] });
  const assets = elements.flatMap(({ assets, way }) =>
    assets.map(({ id, kind, x, y, direction, hand }) => {
      const facing = kind === 'signals' ? direction * way : 0;
      return { id, kind, x, y, facing, side: facing && statesSides ? facing * (hand === 'right' ? 1 : -1) : 0 };
    }),
  );
  const fixtures = nodes
    .filter(({ kind }) => !['end', 'plain', 'joint', 'flyover'].includes(kind))
    .map((node) => ({ id: node.id, kind: node.kind === 'stop' ? 'buffer-stops' : 'switches', ...at(node) }));
  const sheet = {
    name: 'Station',
    lines: elements.map(({ id, path }) => ({ element: id, points: path.map(pointOf) })),
    symbols: [...assets, ...fixtures.map((symbol) => ({ ...symbol, side: 0, facing: 0 }))],
    bridges: nodes.filter(({ kind }) => kind === 'flyover').map(at),
    notes: [],
  };
  return { sheets: [sheet] };
}

/** `version` is '3.2' or '2.4'. A seed gives the same tracks in both. */
export function randomStation(seed, version) {
  const random = dice(seed);
  const isTrack = version < '3';
  const { nodes, width } = randomGrid(random);
  const mayFlyOver = random.chance(0.5);
  const mileage = random.pick(['line', 'line', 'restarts', 'none']);
  const metres = [1000];
  while (metres.length <= width) metres.push(metres.at(-1) + random.pick([10, 20, 20, 40, 300]));

  for (const [index, node] of nodes.entries()) {
    node.id = `n${index}`;
    node.kind = kindOf(node, random, mayFlyOver);
    node.straights = straightPairs(node);
  }
  for (const node of nodes) {
    node.passages = passages(node, isTrack, random);
    if (node.kind === 'end' && node.column > 0 && node.column < width) node.kind = 'stop';
  }
  const elements = elementsOf(nodes, metres, mileage, random);
  for (const element of elements) placeAssets(element, random);

  const xml = isTrack ? railml2(elements) : railml3(random.shuffled(nodes), elements, mileage !== 'none');
  const plan = planOf(nodes, elements, !isTrack);
  return { xml, plan, flyovers: plan.sheets[0].bridges.length, elements, mileage };
}
