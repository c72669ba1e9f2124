import type { Outcome } from '../../db/workspace.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { fieldsOfTag } from '../../railml/catalogue/index.ts';
import { revertField } from '../../railml/edits/revert.ts';
import { fieldNamed, nodeFor, setFields, type Inputs } from '../../railml/edits/set.ts';
import type { Asset, Store } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { assetByKey } from '../views/find.ts';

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

/** Sets the same values on many assets: on all of them, or if one refuses, on none. */
export function setMany(store: Store, keys: number[], inputs: Inputs): Edited {
  const notices = new Set<string>();
  let label = '';
  for (const key of keys) {
    const asset = assetByKey(store, key);
    try {
      for (const notice of setFields(store, asset, inputs)) notices.add(notice);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${labelOf(asset)}: ${error.message}`, error.field) : error;
    }
    label ||= Object.keys(inputs)
      .map((name) => fieldNamed(store, asset, name).label)
      .join(' and ');
  }
  return {
    label: `Set ${label} of ${counted(keys.length, 'asset')}`,
    subject: null,
    notices: [...notices].slice(0, 3),
  };
}

export function revert(store: Store, asset: Asset, key: string): Edited {
  const node = nodeFor(store, asset, key);
  const field = node && fieldsOfTag(store.dialect.version, node.tag).find((each) => each.key === key);
  if (!node || !field) throw new Refusal(`${labelOf(asset)} has no field "${key}".`);
  revertField(store, node, key);
  return { label: `Revert ${field.label} of ${labelOf(asset)}`, subject: asset.key, notices: [] };
}
