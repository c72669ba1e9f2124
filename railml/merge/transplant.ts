import { whyFixed } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { containerFor, qualified } from '../edits/containers.ts';
import { blankEntity } from '../edits/create.ts';
import { rewrite } from '../edits/entity.ts';
import { alignParts } from '../edits/track-parts.ts';
import type { Model, Store } from '../model.ts';
import type { Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { canEncode } from '../xml/encoding.ts';

/** An entity in the other workspace or file. */
export interface Donor {
  model: Model;
  key: number;
}

/** The entity's own XML, extensions and comments included, unless this file's prefixes would not fit it. */
export function fitted(store: Store, key: number, name: string, { model, key: theirs }: Donor): string | undefined {
  const xml = model.xml(theirs) ?? '';
  const declared = (store.xml(store.children(null)[0]?.key ?? 0) ?? '') + xml;
  const prefixes = [...xml.matchAll(/(?:<|\s|xsi:type=["'])([A-Za-z_][\w.-]*):[\w.-]+(?=[\s/>="'])/g)].map(
    ([, prefix]) => prefix,
  );
  const fits =
    model.dialect.prefixes.join() === store.dialect.prefixes.join() &&
    prefixes.every((prefix) => prefix === 'xml' || prefix === 'xmlns' || declared.includes(`xmlns:${prefix}=`));
  if (!fits || !xml.startsWith(`<${name}`)) return undefined;
  const [from, to] = [model.lead(theirs), store.lead(key)];
  return (/[\r\n]/.test(from) && to ? xml.replaceAll(from, to) : xml).replace(/[^\0-~]/gu, (letter) =>
    canEncode(letter, store.dialect.encoding) ? letter : `&#${letter.codePointAt(0)};`,
  );
}

/** Writes an entity from elsewhere with these values. `earlier` is a key that it had here before it was removed. */
export function transplant(
  store: Store,
  tag: string,
  donor: Donor,
  values: Values,
  host: Node | undefined,
  earlier: number | undefined,
): number {
  const why = whyFixed(store.dialect.version, tag);
  if (why) throw new Refusal(why);
  const parent = containerFor(store, tag, host);
  const key = earlier !== undefined && store.parentOf(earlier) === parent ? earlier : store.reserve(parent, tag);
  const name = qualified(store, parent, tag);
  rewrite(store, key, tag, values, fitted(store, key, name, donor) ?? blankEntity(store, key, name, values));
  alignParts(store, [key]);
  return key;
}
