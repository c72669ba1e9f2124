import { factsOf } from '../document/facts.ts';
import type { Store } from '../model.ts';
import { Refusal } from '../refusal.ts';
import { parseElement } from '../xml/parse.ts';

/** Puts a node back as it was imported, with the containers that went with it. */
export function restoreNode(store: Store, key: number): void {
  const xml = store.sourceXml(key);
  if (xml === null) throw new Refusal('That was not in the imported file.');
  const { id } = factsOf(parseElement(xml, store.dialect), store.dialect.version);
  if (!store.node(key) && id !== null && store.holders(id).some(({ node }) => store.sourceXml(node) === null)) {
    throw new Refusal(`The id "${id}" has been given to a new asset since. Change that one’s id first.`);
  }
  const parent = store.parentOf(key);
  if (parent !== null && !store.node(parent)) restoreNode(store, parent);
  store.write(key, xml);
}
