import { aOrAn } from '../../edits/constraints.ts';
import { ownValues } from '../../model.ts';
import { NEW_ID, type Issue, type Rule } from '../finding.ts';

const ID_KEYS = ['id', 'signalIL.id', 'spotLocation.id', 'linearLocation.id'];

export const duplicateId: Rule = {
  id: 'duplicate-id',
  title: 'An id that is used twice',
  source: 'railML: ids are unique within a file',
  on: 'nodes',
  check: ({ nodes }, { model }) =>
    nodes.flatMap((node) =>
      model.repeatedIds(node.key).map((id): Issue => {
        const holders = model.holders(id).sort((a, b) => a.node - b.node);
        const other = holders.find((holder) => holder.node !== node.key) ?? holders[1];
        const key = ID_KEYS.find((each) => ownValues(node)[each] === id);
        // With references to the id, only a person can tell which holder they mean.
        const fix =
          key && model.referrers(id).length === 0
            ? { label: 'Give it a new id', values: { [key]: NEW_ID } }
            : undefined;
        const also = other ? `, among them ${aOrAn(other.tag)}${other.name ? ` (${other.name})` : ''}` : '';
        // An element that was written twice repeats every id inside it, and that is one fault.
        const twins = node.id === null || node.id === id ? [] : model.holders(node.id);
        const isCopy = twins.some((twin) => twin.node === other?.node && twin.node !== node.key);
        const [count, repeated] = isCopy ? [twins.length, node.id] : [holders.length, id];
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
