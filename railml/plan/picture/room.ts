import { pairs } from 'd3-array';
import { clamp, type Box, type Xy } from '../geometry.ts';

const COLUMN = 64;
/** A diagonal takes its room in boxes of this height. */
const STEP = 5;

export function boxAt(x: number, y: number, width: number, height: number): Box {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

/** The room that is taken in a picture, kept in columns so that a test looks at few boxes. */
export class Room {
  readonly #columns = new Map<number, Box[]>();
  readonly #left: number;
  readonly #right: number;

  /** Nothing fits outside these bounds. */
  constructor(left: number, right: number) {
    [this.#left, this.#right] = [left, right];
  }

  #near({ left, right }: Box): Box[][] {
    const columns: Box[][] = [];
    const last = Math.min(right, this.#right) / COLUMN;
    for (let index = Math.floor(Math.max(left, this.#left) / COLUMN); index <= last; index++) {
      const column = this.#columns.get(index) ?? [];
      this.#columns.set(index, column);
      columns.push(column);
    }
    return columns;
  }

  take(box: Box): void {
    for (const column of this.#near(box)) column.push(box);
  }

  takeLine(points: Xy[], width: number): void {
    for (const [[x, y], [toX, toY]] of pairs(points)) {
      const count = clamp(Math.ceil(Math.abs(toY - y) / STEP), 1, 500);
      const [dx, dy] = [(toX - x) / count, (toY - y) / count];
      for (let step = 0.5; step < count; step++)
        this.take(boxAt(x + dx * step, y + dy * step, Math.abs(dx) + width, Math.abs(dy) + width));
    }
  }

  isFree(box: Box): boolean {
    const isApart = ({ left, right, top, bottom }: Box): boolean =>
      left >= box.right || box.left >= right || top >= box.bottom || box.top >= bottom;
    return (
      box.left >= this.#left && box.right <= this.#right && this.#near(box).every((column) => column.every(isApart))
    );
  }
}
