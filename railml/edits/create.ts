import type { Values } from '../catalogue/field.ts';
import type { Node, Store } from '../model.ts';
import { emptyElement } from '../xml/editor.ts';
import { containerFor, qualified } from './containers.ts';
import { completed, newId, rewrite } from './record.ts';

const ID_PREFIXES: Record<string, string> = {
  balise: 'bal',
  baliseGroup: 'bg',
  signal: 'sig',
  signalIS: 'sig',
  signalIL: 'il',
  hasAspect: 'asp',
  track: 'trk',
};

export function idKeyOf(tag: string): string {
  return tag === 'signalIL' ? 'signalIL.id' : 'id';
}

/** Writes a new record with values that are already checked. `host` is its railML 2 track. */
export function createRecord(store: Store, tag: string, values: Values, host?: Node): Node {
  const idKey = idKeyOf(tag);
  const wanted = completed(
    store,
    tag,
    { ...values, [idKey]: values[idKey] ?? newId(ID_PREFIXES[tag] ?? 'x') },
    {},
    null,
  );
  const parent = containerFor(store, tag, host);
  const key = store.reserve(parent, tag);
  rewrite(store, key, tag, wanted, emptyElement(qualified(store, parent, tag), {}, store.dialect));
  const node = store.node(key);
  if (!node) throw new Error('A record was written but cannot be found.');
  return node;
}
