import { halfOf, physicalOf } from '../assets/halves.ts';
import { capitalised, inWords } from '../catalogue/display.ts';
import { HALF_TAGS, keyIn, kindOf, whyFixed, wordsForTag } from '../catalogue/elements.ts';
import type { Field, Value } from '../catalogue/field.ts';
import { COUNT } from '../catalogue/keys.ts';
import { DECLARED } from '../catalogue/kinds/index.ts';
import { firstsOf, numberOf } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { childrenNamed } from '../xml/element.ts';
import { parseElement } from '../xml/parse.ts';
import type { Changes } from './entity.ts';

const TARGET_WORDS: Record<string, string> = {
  ocp: 'operational point',
  etcsLevelTransition: 'ETCS level transition',
};

/** An element's name in plain words, with its article. */
export function aOrAn(tag: string): string {
  const words = wordsForTag(tag) ?? TARGET_WORDS[tag] ?? inWords(tag);
  return `${/^([aeiouAEIOU]|LEU)/.test(words) ? 'an' : 'a'} ${words}`;
}

export function targetWords(field: Field): string {
  return [...new Set((field.targets ?? []).map(aOrAn))].join(' or ');
}

/** Refuses to move or remove what defines the topology. */
export function refuseIfFixed(model: Model, subject: Parameters<typeof labelOf>[0], deed: 'moved' | 'removed'): void {
  const why = whyFixed(model.dialect.version, subject.tag);
  if (why) throw new Refusal(`${labelOf(subject)} cannot be ${deed}. ${why}`);
}

/** Refuses a new reference to nothing, to the wrong kind of thing, or to the asset itself. */
export function checkTargets(model: Model, field: Field, value: Value, known: string[], ownId: string | null): void {
  for (const id of firstsOf(field, value).filter((each) => !known.includes(each))) {
    const holders = model.holders(id);
    const [holder] = holders;
    if (!holder)
      throw new Refusal(`${field.label} must be ${targetWords(field)}, and nothing has the id "${id}".`, field.key);
    if (!holders.some(({ tag }) => field.targets?.includes(tag))) {
      throw new Refusal(
        `${field.label} must be ${targetWords(field)}, but "${id}" is ${aOrAn(holder.tag)}.`,
        field.key,
      );
    }
    if (id === ownId) throw new Refusal(`${field.label} cannot be the asset itself.`, field.key);
  }
}

/** An imported value may come back whatever it is, but not if it refers to what has been removed since. */
export function checkNotRemoved(
  model: Model,
  field: Field,
  value: Value | undefined,
  current: Value | undefined,
): void {
  const gone = firstsOf(field, value).find((id) => !firstsOf(field, current).includes(id) && model.isRemoved(id));
  if (field.type === 'reference' && gone)
    throw new Refusal(
      `${field.label} would refer to "${gone}", which has been removed. Revert that removal first.`,
      field.key,
    );
}

export function checkIdIsFree(model: Model, field: Field, id: string): void {
  const [holder] = model.holders(id);
  if (holder) throw new Refusal(`The id "${id}" is taken by ${aOrAn(holder.tag)}.`, field.key);
}

/** An id may change only where no reference is left pointing at nothing. */
export function checkIdChange(model: Model, field: Field, node: Node, id: Value): void {
  if (node.id !== null && model.holders(node.id).length === 1 && model.referrers(node.id).length > 0) {
    throw new Refusal(`The id "${node.id}" cannot change, because other parts of the file refer to it.`, field.key);
  }
  if (typeof id === 'string') checkIdIsFree(model, field, id);
}

/** Rules that span fields, for an entity that exists or (without a node) is about to. */
export function checkTogether(model: Model, node: Node | undefined, changes: Changes): void {
  const { version } = model.dialect;
  const after = { ...ownValues(node), ...changes };
  const children = (name: string): ReturnType<typeof childrenNamed> =>
    node ? childrenNamed(parseElement(model.xml(node.key) ?? '', model.dialect), name) : [];

  if (COUNT in changes && after['isEurobaliseGroup'] && (numberOf(after[COUNT]) ?? 0) > 8) {
    throw new Refusal(
      `Number of balises must be a whole number from 1 to 8 in a Eurobalise group, not "${String(after[COUNT])}".`,
      COUNT,
    );
  }
  if (version === '3.1' && changes['length'] === null && children('length').length === 1) {
    throw new Refusal('Length is required in railML 3.1, so it cannot be cleared.', 'length');
  }
  if (version === '3.3' && numberOf(changes['measure']) !== null && ownValues(node)['measure'] === undefined) {
    if (children('spotLocation')[0]?.children.some((child) => child.name === 'geometricCoordinate')) {
      throw new Refusal(
        'In railML 3.3 a location holds either map coordinates or a mileage. Give the share of the element instead.',
        'mileage',
      );
    }
  }
  const [owner] = HALF_TAGS.flatMap((tag) => physicalOf(model, tag, changes) ?? []);
  const half = owner && halfOf(model, owner);
  if (owner && half && half.key !== node?.key) {
    const { one } = DECLARED[kindOf(version, owner.tag, {})];
    throw new Refusal(
      `${capitalised(one)} ${labelOf(owner)} already has an interlocking half (${labelOf(half)}).`,
      keyIn(half.tag, 'refersTo'),
    );
  }
}
