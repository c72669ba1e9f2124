// The tracks of a random station, as steps on a grid. Each step goes one column to the right, and level or one row up
// or down. Tracks lie on even rows and branch at even columns, so the diagonals of a scissors meet at a grid point.

export function dice(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + Math.floor(next() * (high - low + 1));
  return {
    between,
    chance: (share) => next() < share,
    pick: (list) => list[between(0, list.length - 1)],
    shuffled: (list) =>
      list
        .map((item) => ({ item, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}

/** The steps along moves of [columns, slope], from a point towards the right (1) or the left (-1). */
function walk({ column, row }, way, moves) {
  return moves.flatMap(([columns, slope]) =>
    Array.from({ length: columns }, () => {
      const before = { column, row };
      [column, row] = [column + way, row + slope];
      return { ...(way > 0 ? before : { column, row }), slope: slope * way + 0 };
    }),
  );
}

/** Each grid point in use, with the steps that reach it from the west and from the east. */
function nodesOf(plain) {
  const nodes = new Map();
  const at = (column, row) => {
    const key = `${column} ${row}`;
    if (!nodes.has(key)) nodes.set(key, { column, row, west: [], east: [] });
    return nodes.get(key);
  };
  for (const { column, row, slope } of plain) {
    const step = { slope, from: at(column, row), to: at(column + 1, row + slope) };
    step.from.east.push(step);
    step.to.west.push(step);
  }
  return [...nodes.values()];
}

/** An end of a level track, plain track, a switch with a straight leg, or two straight tracks that cross. */
function isBuildable({ west, east }) {
  const steps = [...west, ...east];
  if ([west, east].some((side) => new Set(side.map(({ slope }) => slope)).size < side.length)) return false;
  const straights = west.filter((step) => east.some(({ slope }) => slope === step.slope)).length;
  if (steps.length === 1) return steps[0].slope === 0;
  if (steps.length === 2) return west.length === 1;
  return steps.length <= 4 && straights === steps.length - 2;
}

function feature(start, { between, pick }) {
  const [way, slope, reach, length] = [pick([-1, 1]), pick([-1, 1]), 2 * pick([1, 1, 1, 2, 3]), 2 * between(1, 6)];
  const out = [reach, slope];
  const level = [length, 0];
  const rung = (index) => ({ column: start.column + 2 * index * way, row: start.row + 2 * index * slope });
  const crossover = () => walk(start, way, [out]);
  const scissors = () => [
    ...crossover(),
    ...walk({ ...start, row: start.row + reach * slope }, way, [[reach, -slope]]),
  ];
  const loop = () => walk(start, way, [out, level, [reach, -slope]]);
  const siding = () => walk(start, way, [out, level]);
  const loopWithHeadshunt = () => [...loop(), ...walk(rung(reach / 2), -way, [[2, 0]])];
  const ladder = () => [
    ...walk(start, way, [[6, slope]]),
    ...[1, 2, 3].flatMap((index) => walk(rung(index), way, [level])),
  ];
  return pick([crossover, crossover, crossover, scissors, scissors, loop, loop, siding, loopWithHeadshunt, ladder])();
}

/** The grid points of a station, and the number of its last column. */
export function randomGrid(random) {
  const { between, pick } = random;
  const width = 2 * between(12, 30);
  let steps = [];
  for (let lines = between(1, 4), row = 0; lines > 0; lines--, row += pick([2, 2, 4, 6]))
    steps.push(...walk({ column: 0, row }, 1, [[width, 0]]));
  for (let wanted = between(3, 14), tries = 0; wanted > 0 && tries < 150; tries++) {
    const start = pick(steps.filter(({ column, slope }) => slope === 0 && column % 2 === 0));
    const more = feature(start, random);
    const fits = more.every(({ column }) => column >= 2 && column < width - 2);
    if (!fits || !nodesOf([...steps, ...more]).every(isBuildable)) continue;
    steps = [...steps, ...more];
    wanted--;
  }
  return { nodes: nodesOf(steps), width };
}
