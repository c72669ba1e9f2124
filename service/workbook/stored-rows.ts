import type { Value } from '../../railml/catalogue/field.ts';

export type CellValue = Exclude<Value, string[]>;

const BATCH = 2000;

function lengthOf(value: CellValue): number {
  // As wide as FALSCH, which is how a German spreadsheet shows it.
  if (typeof value === 'boolean') return 6;
  return value === null ? 0 : String(value).length;
}

/** A sheet's rows. Its widths must be written before them, so they wait here, packed to a fraction of their size. */
export class StoredRows {
  /** For each column, the length of its longest text. */
  readonly longest: number[] = [];
  length = 0;
  readonly #packed: Buffer[] = [];
  #open: CellValue[][] = [];

  add(cells: CellValue[]): void {
    cells.forEach((value, at) => (this.longest[at] = Math.max(this.longest[at] ?? 0, lengthOf(value))));
    this.length++;
    if (this.#open.push(cells) < BATCH) return;
    this.#packed.push(Buffer.from(JSON.stringify(this.#open)));
    this.#open = [];
  }

  *batches(): Generator<CellValue[][]> {
    for (const bytes of this.#packed) yield JSON.parse(bytes.toString()) as CellValue[][];
    yield this.#open;
  }
}
