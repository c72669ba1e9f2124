import type { Outcome } from '../../db/workspace.ts';
import { fieldsOfTag } from '../../railml/catalogue/index.ts';
import { revertField } from '../../railml/edits/revert.ts';
import { fieldNamed, nodeFor, setFields, type Inputs } from '../../railml/edits/set.ts';
import { labelOf, type Asset, type Store } from '../../railml/model.ts';
import { Refusal } from '../../railml/refusal.ts';

/** The journal's words for an action, and what the user should be told about it. */
export interface Edited extends Outcome {
  notices: string[];
}

export function set(store: Store, asset: Asset, inputs: Inputs): Edited {
  const notices = setFields(store, asset, inputs);
  const labels = Object.keys(inputs).map((key) => fieldNamed(store, asset, key).label);
  const what = labels.length > 2 ? `${labels.length} fields` : labels.join(' and ');
  return { label: `Set ${what} of ${labelOf(asset)}`, subject: asset.key, notices };
}

export function revert(store: Store, asset: Asset, key: string): Edited {
  const node = nodeFor(store, asset, key);
  const field = node && fieldsOfTag(store.dialect.version, node.tag).find((each) => each.key === key);
  if (!node || !field) throw new Refusal(`${labelOf(asset)} has no field "${key}".`);
  revertField(store, node, key);
  return { label: `Revert ${field.label} of ${labelOf(asset)}`, subject: asset.key, notices: [] };
}
