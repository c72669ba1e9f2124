import { least, range } from 'd3-array';
import type { Edge } from '../network/network.ts';
import { Parity } from '../network/parity.ts';

/** The statement that one edge lies above another. */
export type Above = [upper: Edge, lower: Edge];

const TRUE = -1;
const MOST_EDGES = 2 ** 20;

/** What is known of which edge lies above which. Most of it is known only to be the same as something else. */
export class Heights {
  readonly #statements = new Parity<number>();

  /** A statement and its reverse share one number. */
  static #named([a, b]: Above): [name: number, isReversed: boolean] {
    return [Math.min(a.id, b.id) * MOST_EDGES + Math.max(a.id, b.id), a.id > b.id];
  }

  holds(above: Above): boolean | undefined {
    const [name, isReversed] = Heights.#named(above);
    const isTrue = this.#statements.areAlike(TRUE, name);
    return isTrue === undefined ? undefined : isTrue !== isReversed;
  }

  /** This and `equate` give false, and have no effect, where they contradict what is known. */
  state(above: Above): boolean {
    const [name, isReversed] = Heights.#named(above);
    return this.#statements.relate(TRUE, name, !isReversed);
  }

  equate(one: Above, other: Above): boolean {
    const [[a, isAReversed], [b, isBReversed]] = [Heights.#named(one), Heights.#named(other)];
    return this.#statements.relate(a, b, isAReversed === isBReversed);
  }

  /** Where an edge belongs in a list from the top down: the place that contradicts least, and is nearest to `wished`. */
  placeAmong(edge: Edge, others: Edge[], wished: number): number {
    const related = others.map((other): [number, boolean] => {
      const [name, isReversed] = Heights.#named([other, edge]);
      const [root, isOpposite] = this.#statements.rootOf(name);
      return [root, isOpposite !== isReversed];
    });
    const [rootOfTrue, isTrueOpposite] = this.#statements.rootOf(TRUE);
    const contradictionsAt = (place: number): number => {
      const taken = new Map([[rootOfTrue, !isTrueOpposite]]);
      return related.filter(([root, isOpposite], index) => {
        const value = index < place !== isOpposite;
        if (!taken.has(root)) taken.set(root, value);
        return taken.get(root) !== value;
      }).length;
    };
    if (contradictionsAt(wished) === 0) return wished;
    const cost = (place: number): number => contradictionsAt(place) + Math.abs(place - wished) / (others.length + 1);
    return least(range(others.length + 1), cost) ?? wished;
  }

  /** States that an edge lies at that place, as far as it can. */
  settle(edge: Edge, others: Edge[], place: number): void {
    others.forEach((other, index) => this.state(index < place ? [other, edge] : [edge, other]));
  }
}
