import type { SqlModel } from '../../db/index/model.ts';
import { columnsOf } from '../../db/queries/tables.ts';
import { SPACING } from '../../railml/actions/new-group.ts';
import { derived, type Field } from '../../railml/catalogue/field.ts';
import { COUNT, NID_BG, NID_C } from '../../railml/catalogue/keys.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';

export const ORIENTATION = derived('mileageDirection', 'Orientation', 'enum', '', { values: ['nominal', 'reverse'] });
const FOR_NEW_GROUPS = [derived(COUNT, 'Number of balises', 'integer', ''), SPACING, ORIENTATION];
const OF_THE_GROUP = [derived(NID_C, 'NID_C', 'integer', ''), derived(NID_BG, 'NID_BG', 'integer', '')];

/** What a list may state, though it is no field of these assets. It only serves to find an asset, or to make a new one. */
export function isAuxiliary(field: Field): boolean {
  return FOR_NEW_GROUPS.includes(field) || OF_THE_GROUP.includes(field);
}

/** All that a column of a list can be. */
export function listFields(model: SqlModel, kind: Kind): Field[] {
  const own = columnsOf(model, kind);
  const hasIdentities = model.dialect.version !== '3.1';
  const further = kind === 'balise-groups' ? FOR_NEW_GROUPS : kind === 'balises' && hasIdentities ? OF_THE_GROUP : [];
  return [
    ...own,
    ...further.filter(({ key, label }) => !own.some((field) => field.key === key || field.label === label)),
  ];
}
