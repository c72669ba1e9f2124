import { groupOf, listedBalises, membersOf } from '../assets/groups.ts';
import type { Value } from '../catalogue/field.ts';
import { NID_BG, NID_C } from '../catalogue/keys.ts';
import { itemsOf, numberOf, round, withoutSecond } from '../catalogue/values.ts';
import type { Store } from '../model.ts';
import { findNode, labelOf, ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { change, type Changes } from './entity.ts';
import { mileageOfEnds } from './railml2-ends.ts';

/** Makes a railML 2 group list these balises, numbered from 1. */
export function listBalises(store: Store, group: Node, ids: string[]): void {
  if (ids.length === 0)
    throw new Refusal(
      `Group ${labelOf(group)} would be left without a balise, which railML 2 forbids. Remove the group instead.`,
      'belongsToBaliseGroup',
    );
  if (ids.length > 8)
    throw new Refusal(
      `Group ${labelOf(group)} already has the 8 balises that railML 2 allows.`,
      'belongsToBaliseGroup',
    );
  change(store, group, { baliseRef: ids.map((id, index) => `${id}@${index + 1}`) });
}

function regroup(store: Store, balise: Node, groupId: Value): void {
  const [from, to] = [groupOf(store, balise), findNode(store, groupId, 'baliseGroup')];
  if (from?.key === to?.key) return;
  if (balise.id === null) throw new Refusal('A balise needs an id before it can join a group.', 'id');
  if (from)
    listBalises(
      store,
      from,
      listedBalises(from).filter((id) => id !== balise.id),
    );
  if (!to) return;
  // Joining a group again takes the place that the file gave the balise.
  const imported = itemsOf(store.sourceValues(to.key)['baliseRef']);
  const ids = [...listedBalises(to), balise.id];
  const same = imported.length === ids.length && imported.every((item) => ids.includes(withoutSecond(item)));
  if (same) change(store, to, { baliseRef: imported });
  else listBalises(store, to, ids);
}

/**
 * railML 2 implies some railML 3 fields instead of storing them. This edits what they follow from,
 * and returns the changes that are left for the node itself.
 */
export function applyImplied(store: Store, node: Node, changes: Changes): Changes {
  const { belongsToBaliseGroup, [NID_C]: countryID, [NID_BG]: groupID, ...stored } = changes;
  const { length, ...own } = stored;
  // Of a switch or a level crossing, the length is an attribute like any other.
  if (length !== undefined && node.tag !== 'track') return stored;
  if (belongsToBaliseGroup !== undefined) regroup(store, node, belongsToBaliseGroup);
  if (length !== undefined) {
    const start = numberOf({ ...ownValues(node), ...own }['trackBegin.pos']) ?? 0;
    if (typeof length !== 'number')
      throw new Refusal('Length follows from the track’s ends, so it cannot be cleared.', 'length');
    own['trackEnd.pos'] = round(start + length, 6);
  }
  if (countryID !== undefined || groupID !== undefined) {
    const identity = {
      ...(countryID === undefined ? {} : { countryID }),
      ...(groupID === undefined ? {} : { groupID }),
    };
    for (const member of membersOf(store, node)) change(store, member, identity);
  }
  return node.tag === 'track' ? { ...own, ...mileageOfEnds(store, node, own) } : own;
}
