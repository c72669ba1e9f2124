import { textOf } from '../../railml/catalogue/values.ts';
import type { Facts } from '../../railml/document/facts.ts';
import { OTHER_SPOTS } from '../../railml/position/spots.ts';
import { measuresItself, pairsOf } from '../../railml/position/statements.ts';
import type { Geometry } from '../../railml/position/types.ts';
import { unitNamed } from '../../railml/position/units.ts';

/** The net elements on which a node states both its place and its mileage. */
export function pairedElements(tag: string, { details }: Facts): string[] {
  return pairsOf(tag, details).flatMap(({ netElementRef }) => netElementRef ?? []);
}

/** On import, leaves out the pairs that can add nothing to what an element read before has said. Most files have no others. */
export class PairFilter {
  readonly #scales = new Map<string | null, number>();
  /** For an element that measures itself in one system: that system. */
  readonly #settled = new Map<string | null | undefined, string | undefined>();

  #noteElement(id: string | null, geometry: Geometry): void {
    const system = geometry.marks[0]?.[1] ?? '';
    const isSettled = measuresItself(geometry, system, this.#scales.get(system) ?? NaN);
    if (!this.#settled.has(id)) this.#settled.set(id, isSettled ? system : undefined);
  }

  elementsOf(tag: string, facts: Facts): string[] {
    const { line, geometry, values } = facts.details;
    if (line && !this.#scales.has(facts.id)) this.#scales.set(facts.id, unitNamed(line.unit)?.metres ?? 1);
    if (geometry && tag === 'netElement') this.#noteElement(facts.id, geometry);
    if (!values && !facts.details.spots) return [];
    const hasOneSettled =
      values &&
      !values[OTHER_SPOTS] &&
      this.#settled.get(textOf(values['netElementRef'])) === (values['positioningSystemRef'] ?? '');
    if (hasOneSettled) return [];
    return pairsOf(tag, facts.details).flatMap(({ netElementRef, positioningSystemRef = '' }) =>
      netElementRef === undefined || this.#settled.get(netElementRef) === positioningSystemRef ? [] : netElementRef,
    );
  }
}
