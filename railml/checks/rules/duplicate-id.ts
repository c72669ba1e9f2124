import { HALF_TAGS, idKeyOf } from '../../catalogue/elements.ts';
import { aOrAn } from '../../edits/constraints.ts';
import type { Holder } from '../../model.ts';
import { ownValues } from '../../nodes.ts';
import type { Context } from '../context.ts';
import { NEW_ID, type Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';

const ID_KEYS = ['id', ...HALF_TAGS.map(idKeyOf), 'spotLocation.id', 'linearLocation.id'];

function holdersOf(id: string, context: Context): { inOrder: Holder[]; nodes: Set<number> } {
  return context.answers.once(
    `holders ${id}`,
    () => context.model.holders(id),
    (all) => ({ inOrder: all.toSorted((a, b) => a.node - b.node), nodes: new Set(all.map(({ node }) => node)) }),
  );
}

export const duplicateId: Rule = {
  id: 'duplicate-id',
  title: 'An id that is used twice',
  source: 'railML: ids are unique within a file',
  on: 'nodes',
  check: ({ nodes }, context) =>
    nodes.flatMap((node) =>
      context.model.repeatedIds(node.key).map((id): Issue => {
        const { model } = context;
        const holders = holdersOf(id, context).inOrder;
        const other = holders.find((holder) => holder.node !== node.key) ?? holders[1];
        const key = ID_KEYS.find((each) => ownValues(node)[each] === id);
        // With references to the id, only a person can tell which holder they mean.
        const fix =
          key && model.referrers(id).length === 0
            ? { label: 'Give it a new id', values: { [key]: NEW_ID } }
            : undefined;
        const also = other ? `, among them ${aOrAn(other.tag)}${other.name ? ` (${other.name})` : ''}` : '';
        // An element that was written twice repeats every id inside it, and that is one fault.
        const twins = node.id === null || node.id === id ? undefined : holdersOf(node.id, context);
        const isCopy = other && other.node !== node.key && twins?.nodes.has(other.node);
        const [count, repeated] = isCopy ? [twins?.inOrder.length, node.id] : [holders.length, id];
        return {
          severity: 'error',
          mark: id,
          field: key?.includes('Location') ? undefined : key,
          fix,
          cause: `${count} elements have the id "${repeated}".`,
          message: `${holders.length} elements have the id "${id}"${also}.`,
        };
      }),
    ),
};
