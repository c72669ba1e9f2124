import { inWords } from '../../railml/catalogue/display.ts';
import { isAssetTag } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { firstsOf, textOf } from '../../railml/catalogue/values.ts';
import { factsOf } from '../../railml/document/facts.ts';
import type { Entry } from '../../railml/merge/entry.ts';
import { EXISTS, newTargets, referencesIn, refersByField } from '../../railml/merge/state.ts';
import { labelOf } from '../../railml/nodes.ts';
import { parseElement } from '../../railml/xml/parse.ts';
import type { Sides } from './sides.ts';

// Clashes that no field's history shows.

/** What refers to a removed asset in the newer file, by no field, and did not refer to it before. */
export function newReferrer({ old, next }: Sides, before: Entry, after: Entry): Record<string, string> {
  const [was = '', is = ''] = [before.ids[0], after.ids[0]];
  const { dialect } = old;
  const referredToIt = ({ key }: { key: number }): boolean =>
    factsOf(parseElement(old.sourceXml(key) ?? '', dialect), dialect.version).links.some(([id]) => id === was);
  const earlier = [
    ...new Map([
      ...old.referrers(was).map(({ node, tag }) => [node, tag] as const),
      ...old
        .patched()
        .filter(referredToIt)
        .map(({ key, tag }) => [key, tag] as const),
    ]).values(),
  ];
  for (const node of next.nodesWithKeys(next.referrers(is).map((referrer) => referrer.node))) {
    if (node.tag === 'track' || node.details.projection || refersByField(dialect.version, node, is)) continue;
    const at = earlier.indexOf(node.tag);
    if (at < 0) return { [EXISTS]: `the office’s ${inWords(node.tag)} ${labelOf(node)} now refers to it` };
    earlier.splice(at, 1);
  }
  return {};
}

/** A crew's references to what the office has removed. */
export function lostTargets({ old, next }: Sides, tag: string, base: Values, now: Values): Record<string, string> {
  const objections: Record<string, string> = {};
  for (const field of referencesIn(old.dialect.version, tag)) {
    const moved = field.key === 'netElementRef' && ['pos', 'intrinsicCoord'].some((key) => base[key] !== now[key]);
    for (const id of moved ? firstsOf(field, now[field.key]) : newTargets(field, base, now)) {
      const [holder] = old.holders(id);
      if (!holder || isAssetTag(holder.tag, old.dialect.version) || next.holders(id).length > 0) continue;
      objections[base[EXISTS] ? field.key : EXISTS] =
        `the office has removed the ${inWords(holder.tag)} ${holder.name ?? id}, which it refers to`;
    }
  }
  return objections;
}

/** The other entity's name, where one crew has answered that two are one asset and the other crew has both. */
export function takenForAnother({ exists, now, history }: Entry, double: Entry | undefined): string | undefined {
  const isDecided = history.fields[EXISTS]?.versions.some(({ cause }) => cause === 'decision');
  if (!exists || !double?.exists || isDecided) return undefined;
  const name = textOf(double.now['name']);
  return name === null || name === now['name'] ? double.ids[0] : name;
}
