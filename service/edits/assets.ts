import type { SqlStore } from '../../db/store.ts';
import { addAsset, addPhysicalHalf } from '../../railml/actions/add.ts';
import { insertBalise, reorderBalise, type Insertion } from '../../railml/actions/members.ts';
import { createDeclaredBalises, createGroup, type Layout, type NewGroup } from '../../railml/actions/new-group.ts';
import { removeAsset, type Consequence, type RemovalOptions } from '../../railml/actions/remove.ts';
import { restoreWhole } from '../../railml/actions/restore.ts';
import { isGroup } from '../../railml/assets/groups.ts';
import { ownerOf } from '../../railml/assets/halves.ts';
import { counted, inWords } from '../../railml/catalogue/display.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Inputs } from '../../railml/edits/set.ts';
import type { Asset, Model, Store } from '../../railml/model.ts';
import { labelOf, type Node } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Edited } from './fields.ts';

export function nodeOf(model: Model, key: number): Node {
  const node = model.node(key);
  if (!node?.details.values) throw new Refusal('That asset is no longer in the file.');
  return node;
}

function groupNode(model: Model, key: number): Node {
  const node = nodeOf(model, key);
  if (!isGroup(node)) throw new Refusal(`${labelOf(node)} is not a balise group.`);
  return node;
}

export function add(store: Store, kind: Kind, inputs: Inputs): Edited & { id: string } {
  const { node, notices } = addAsset(store, kind, inputs);
  return {
    label: `Add ${DECLARED[kind].one} ${labelOf(node)}`,
    subject: ownerOf(store, node).key,
    id: node.id ?? '',
    notices,
  };
}

export function describeConsequence({ tag, id, label, via }: Consequence): string {
  const named = label.startsWith('unnamed') ? '' : ` ${label}${id && id !== label ? ` (${id})` : ''}`;
  return `${inWords(tag.replace(/I[SL]$/, ''))}${named}: ${via}`;
}

/** Refused while anything refers to the asset, unless that may be detached. */
export function remove(
  store: Store,
  assets: Asset[],
  options: RemovalOptions & { detach: boolean },
): Edited & { consequences: Consequence[] } {
  const removals = assets.flatMap(({ key }) => {
    const asset = store.asset(key);
    return asset ? removeAsset(store, asset, options) : [];
  });
  const chosen = new Set(assets.map(({ id }) => id));
  const consequences = removals
    .flatMap((removal) => removal.consequences)
    .filter(({ id }) => options.half !== undefined || id === null || !chosen.has(id));
  const [first] = assets;
  const what =
    first && assets.length === 1
      ? `${options.half ? `the ${options.half} half of ` : ''}${DECLARED[first.kind].one} ${labelOf(first)}`
      : counted(assets.length, 'asset');
  if (consequences.length > 0 && !options.detach) {
    const list = consequences.map((consequence) => `\n  ${describeConsequence(consequence)}`).join('');
    throw new Refusal(
      `Cannot remove ${what}, because other parts of the file refer to it:${list}\nAdd --detach to remove it and take those references out.`,
    );
  }
  const left = consequences.filter(({ effect }) => effect === 'left');
  const dangling = left.map(
    (consequence) => `A dangling reference is left, as railML requires one there: ${describeConsequence(consequence)}.`,
  );
  return {
    label: `Remove ${what}`,
    subject: first?.key ?? null,
    consequences,
    notices: [...removals.flatMap(({ notices }) => notices), ...dangling],
  };
}

export function addPhysical(store: Store, key: number): Edited {
  const half = nodeOf(store, key);
  return { label: `Add the physical half of ${labelOf(half)}`, subject: addPhysicalHalf(store, half).key, notices: [] };
}

export function newGroup(store: Store, request: NewGroup): Edited {
  const group = createGroup(store, request);
  return { label: `Add balise group ${labelOf(group)}`, subject: group.key, notices: [] };
}

export function createBalises(store: Store, key: number, layout: Layout): Edited {
  const group = groupNode(store, key);
  return {
    label: `Create ${counted(createDeclaredBalises(store, group, layout), 'balise')} in ${labelOf(group)}`,
    subject: key,
    notices: [],
  };
}

export function insert(store: Store, key: number, insertion: Insertion): Edited {
  const [group, notices] = [groupNode(store, key), [] as string[]];
  return {
    label: `Insert a balise in ${labelOf(group)}`,
    subject: insertBalise(store, group, insertion, notices).key,
    notices,
  };
}

export function reorder(store: Store, key: number, step: 1 | -1): Edited {
  const [balise, notices] = [nodeOf(store, key), [] as string[]];
  reorderBalise(store, balise, step, notices);
  return {
    label: `Exchange ${labelOf(balise)} with the balise ${step === 1 ? 'after' : 'before'} it`,
    subject: key,
    notices,
  };
}

export function suggestIdentity(
  model: SqlStore,
  countryID: number | null,
): { countryID: number | null; groupID: number | null } {
  const country = countryID ?? model.commonestCountry();
  return { countryID: country, groupID: country === null ? null : model.nextGroupNumber(country) };
}

export function restore(store: Store, key: number): Edited {
  restoreWhole(store, key);
  const node = store.node(key);
  return { label: `Restore ${node ? labelOf(node) : 'an element'}`, subject: key, notices: [] };
}
