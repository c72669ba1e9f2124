import { elementNamed, idKeyOf, whyFixed } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { locate } from '../fields/locate.ts';
import type { Store } from '../model.ts';
import type { Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { emptyElement, XmlEditor } from '../xml/editor.ts';
import { containerFor, qualified } from './containers.ts';
import { completed, newId, rewrite } from './entity.ts';

/** The least that the schema wants of a new entity. A railML 2 track needs two ends, which are open. */
export function blankEntity(store: Store, key: number, name: string, wanted: Values): string {
  const editor = new XmlEditor(emptyElement(name, {}, store.dialect), store.dialect, store.lead(key));
  if (wanted['trackEnd.pos'] === undefined) return editor.xml;
  editor.addChild(editor.root, 'trackTopology', {}, []);
  for (const end of ['trackBegin', 'trackEnd']) {
    const id = String((wanted[end] ??= newId('end')));
    editor.addChild(locate(editor.root, ['trackTopology']) ?? editor.root, end, { id }, []);
    editor.addChild(locate(editor.root, ['trackTopology', end]) ?? editor.root, 'openEnd', { id: newId('open') }, []);
  }
  return editor.xml;
}

/** Writes a new entity with values that are already checked. `host` is its railML 2 track. */
export function createEntity(store: Store, tag: string, values: Values, host?: Node): Node {
  const why = whyFixed(store.dialect.version, tag);
  if (why) throw new Refusal(why);
  const idKey = idKeyOf(tag);
  const wanted = completed(
    store,
    tag,
    { ...values, [idKey]: values[idKey] ?? newId(elementNamed(store.dialect.version, tag)?.idPrefix ?? 'x') },
    {},
    null,
  );
  const parent = containerFor(store, tag, host);
  const key = store.reserve(parent, tag);
  rewrite(store, key, tag, wanted, blankEntity(store, key, qualified(store, parent, tag), wanted));
  const node = store.node(key);
  if (!node) throw new Error('An entity was written but cannot be found.');
  return node;
}
