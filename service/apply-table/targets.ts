// A cell may refer to a track, a group or anything else by its name.
import { group } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { Cache } from '../../railml/cache.ts';
import { shortList } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { sortKey } from '../../railml/catalogue/sorting.ts';
import { findNode, labelOf, type Node } from '../../railml/nodes.ts';
import { placeText, trackText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';

/** The name is for people, and the id says which of that name is meant. */
export function withName(id: string, name: string | null): string {
  return name === null || name === id || !/^[^\s[\]]+$/.test(id) ? id : `${name} [${id}]`;
}

export function splitNamed(text: string): { name: string; id: string } | undefined {
  const [, name, id] = (text.endsWith(']') && /^(.*) \[([^\s[\]]+)\]$/s.exec(text)) || [];
  return name === undefined || id === undefined ? undefined : { name: name.trim(), id };
}

/** The same for two spellings of a name that differ in capitals, accents, spaces or leading zeros. */
export function loosely(name: string): string {
  return sortKey(name).replace(/\s+/g, '');
}

export class Targets {
  readonly #model: SqlModel;
  readonly #byName = new Cache<string, Map<string, Node[]>>();

  constructor(model: SqlModel) {
    this.#model = model;
  }

  /** Those with just this name, or else with one that is spelt much the same. */
  #named({ targets = [] }: Field, name: string): Node[] {
    const index = this.#byName.get(targets.join(), () => {
      const nodes = this.#model.nodesWithTag(...targets).filter((node) => node.name !== null && node.id !== null);
      return group(nodes, (node) => loosely(node.name ?? ''));
    });
    const alike = index.get(loosely(name)) ?? [];
    const exact = alike.filter((node) => node.name?.trim() === name);
    return exact.length > 0 ? exact : alike;
  }

  #describe(node: Node): string {
    if (node.tag === 'track') return `${node.id} (${trackText(this.#model, node)})`;
    const { mileage, line } = this.#model.asset(node.key)?.values ?? {};
    const place = typeof mileage === 'number' && placeText(this.#model, { mileage, line: line as string | null });
    return `${node.id} (${labelOf(node)}${place ? `, ${place}` : ''})`;
  }

  /** Whether the text is the id or the name of this target. */
  names(field: Field, text: string, id: string): boolean {
    const written = text.trim();
    if ((splitNamed(written)?.id ?? written) === id) return true;
    const name = findNode(this.#model, id, ...(field.targets ?? []))?.name;
    return typeof name === 'string' && loosely(name) === loosely(written);
  }

  /**
   * The id that a cell means. Text that names nothing is given back, for the field's own check to refuse.
   * `current` is what the field refers to now, and `narrowed` chooses among those that share a name.
   */
  idFor(field: Field, text: string, current: unknown, narrowed = (nodes: Node[]): Node[] => nodes): string {
    const written = text.trim();
    if (written === '' || written === current) return written;
    const { name = written, id } = splitNamed(written) ?? {};
    if (id !== undefined && id !== current) return id;
    if (typeof current === 'string' && this.names(field, name, current)) return current;
    if (id === undefined && findNode(this.#model, written, ...(field.targets ?? []))) return written;
    // Where only the name before an id was typed over, the name is what is meant.
    const named = this.#named(field, name);
    const fitting = named.length > 1 ? narrowed(named) : named;
    const [only, other] = fitting.length > 0 ? fitting : named;
    if (!other) return only?.id ?? id ?? written;
    const choices = shortList(
      (fitting.length > 0 ? fitting : named).map((node) => this.#describe(node)),
      '; ',
    );
    throw new Refusal(`${field.label}: "${name}" could be ${choices}. Write the id that is meant.`, field.key);
  }
}
