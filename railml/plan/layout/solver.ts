import type { Highs } from 'highs';

export type Solver = Highs;

let loading: Promise<Solver> | undefined;

/** HiGHS is 3 MB of WebAssembly, so a command that draws no plan does not load it. */
export function loadSolver(): Promise<Solver> {
  // Left to itself it opens its file by a URL, which Electron cannot do inside a packaged app's archive.
  const locateFile = (name: string, folder = ''): string => folder + name;
  return (loading ??= import('highs').then(({ default: load }) => load({ locateFile })));
}

/**
 * Positions along one axis, given by what must hold and what is wished of the distances between them. That is a linear
 * programme, and with whole numbers in it, its solution has whole numbers too.
 */
export class Positions<T> {
  readonly #columns = new Map<T, number>();
  readonly #gaps = new Map<string, number>();
  readonly #costs: number[] = [];
  readonly #rows: { terms: [column: number, factor: number][]; least: number; most: number }[] = [];

  #columnOf(item: T): number {
    const column = this.#columns.get(item) ?? this.#costs.push(0) - 1;
    this.#columns.set(item, column);
    return column;
  }

  /** `slacks` are ways to miss the bounds, each with its direction and its cost. */
  #bound(a: T, b: T, least: number, most: number, ...slacks: [factor: number, cost: number][]): void {
    if (a === b) return;
    const terms: [number, number][] = [
      [this.#columnOf(a), -1],
      [this.#columnOf(b), 1],
    ];
    for (const [factor, cost] of slacks) terms.push([this.#costs.push(cost) - 1, factor]);
    this.#rows.push({ terms, least: Math.ceil(least - 1e-9), most: Math.ceil(most - 1e-9) });
  }

  /** `b` comes at least `gap` after `a`, and `pull` is the cost of each further unit. */
  keepApart(a: T, b: T, gap: number, pull = 0): void {
    const [first, second] = [this.#columnOf(a), this.#columnOf(b)];
    // Neighbours are stated again at each junction that they pass.
    const pair = `${first} ${second}`;
    if (gap > (this.#gaps.get(pair) ?? -Infinity)) {
      this.#gaps.set(pair, gap);
      this.#bound(a, b, gap, Infinity);
    }
    this.#costs[first] = (this.#costs[first] ?? 0) - pull;
    this.#costs[second] = (this.#costs[second] ?? 0) + pull;
  }

  keepTogether(a: T, b: T): void {
    this.#bound(a, b, 0, 0);
  }

  wishApart(a: T, b: T, gap: number, cost: number): void {
    this.#bound(a, b, gap, Infinity, [1, cost]);
  }

  wishExactly(a: T, b: T, gap: number, cost: number): void {
    this.#bound(a, b, gap, gap, [1, cost], [-1, cost]);
  }

  solve(solver: Solver): (item: T) => number {
    const [rows, numCols, numRows] = [this.#rows, this.#costs.length, this.#rows.length];
    if (numRows === 0) return () => 0;
    const starts = [0];
    for (const { terms } of rows) starts.push((starts.at(-1) ?? 0) + terms.length);
    const terms = rows.flatMap((row) => row.terms);
    const model = solver.createModel({
      numCols,
      numRows,
      colCost: this.#costs,
      colLower: this.#costs.map(() => 0),
      colUpper: this.#costs.map(() => solver.infinity),
      rowLower: rows.map(({ least }) => least),
      rowUpper: rows.map(({ most }) => Math.min(most, solver.infinity)),
      matrix: {
        format: 'csr',
        numRows,
        numCols,
        starts,
        indices: terms.map(([column]) => column),
        values: terms.map(([, factor]) => factor),
      },
    });
    try {
      model.options.set({ output_flag: false, solver: 'simplex' });
      const { modelStatus } = model.run();
      if (modelStatus !== solver.constants.modelStatus.optimal)
        throw new Error(`The plan could not be laid out: its solver ended with status ${modelStatus}.`);
      const values = model.getSolution().colValue;
      return (item) => Math.round(values[this.#columns.get(item) ?? -1] ?? 0);
    } finally {
      model.dispose();
    }
  }
}

/** Its code is compiled as it first runs. A program with a window has that done while it starts and is idle. */
export async function warmUpSolver(): Promise<void> {
  const positions = new Positions<number>();
  for (let item = 0; item < 40; item++) {
    positions.keepApart(item, item + 1, item % 3, 1);
    positions.keepApart(item, item + 3, 2 + (item % 5));
    positions.wishExactly(item, item + 2, item % 7, 2);
  }
  // Should it fail, the first plan says so.
  await loadSolver().then(
    (solver) => positions.solve(solver),
    () => undefined,
  );
}
