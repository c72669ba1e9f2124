import { groupOf, isGroup, listedBalises, membersOf } from '../assets/groups.ts';
import { furtherHalvesOf, ownerOf } from '../assets/halves.ts';
import { isHalfTag } from '../catalogue/elements.ts';
import { factsOf } from '../document/facts.ts';
import { refuseIfFixed } from '../edits/constraints.ts';
import { removeNode } from '../edits/containers.ts';
import { followTrack } from '../edits/track-parts.ts';
import type { Asset, Model, Store } from '../model.ts';
import { labelOf, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { parseElement } from '../xml/parse.ts';
import { detach, type Effect } from './detach.ts';
import { lineupOf } from './lineup.ts';
import { closeUp } from './members.ts';

export interface RemovalOptions {
  /** Of an asset with two halves, remove only this half. */
  half?: 'physical' | 'interlocking';
  /** Of a group, remove its balises too. */
  withBalises?: boolean;
}

/** Something that referred to what was removed, or lay inside it, and what became of it. */
export interface Consequence {
  tag: string;
  id: string | null;
  label: string;
  via: string;
  effect: Effect;
}

export interface Removal {
  consequences: Consequence[];
  notices: string[];
}

export function idsIn(model: Model, key: number, xml: string | null = model.xml(key)): string[] {
  if (xml === null) return [];
  const { id, innerIds } = factsOf(parseElement(xml, model.dialect), model.dialect.version);
  return [...(id === null ? [] : [id]), ...innerIds.map(([inner]) => inner)];
}

function chosenNodes(model: Model, asset: Asset, { half, withBalises }: RemovalOptions): Node[] {
  const [main, interlocking] = [asset.key, asset.half].map((key) => (key === null ? undefined : model.node(key)));
  if (!main) return [];
  if (half && !interlocking) throw new Refusal(`${labelOf(asset)} does not have two halves.`);
  if (half) return half === 'physical' ? [main] : interlocking ? [interlocking] : [];
  return [
    ...(withBalises && isGroup(main) ? membersOf(model, main) : []),
    ...furtherHalvesOf(model, main),
    ...(interlocking ? [interlocking] : []),
    main,
  ];
}

function checkMinimum(model: Model, node: Node): void {
  const { version } = model.dialect;
  if (node.tag === 'hasAspect' && version !== '3.3' && model.children(node.parent, 'hasAspect', 3).length === 2) {
    throw new Refusal(`railML ${version} needs at least two aspects in a list. Add the new one first.`);
  }
}

/** railML 2 keeps groups after the balises of a track, and allows none without a balise before it. */
function checkContainer(model: Model, container: number | null): void {
  const [stranded] = container === null ? [] : model.children(container, 'baliseGroup', 1);
  if (stranded?.host && model.children(container, 'balise', 1).length === 0) {
    throw new Refusal(
      `Group ${labelOf(stranded)} is written in this track, and railML 2 does not allow that without a balise there. Remove the group with its balises.`,
    );
  }
}

function consequence({ tag, id }: Node, label: string, via: string, effect: Effect): Consequence {
  return { tag, id, label, via, effect };
}

/** Takes out the references to ids that are gone, and returns the nodes that mean nothing without them. */
export function dropReferences(store: Store, lost: Set<string>, consequences: Consequence[] = []): Node[] {
  const referrers = new Map(
    [...lost].flatMap((id) => store.referrers(id).map(({ node, via }) => [node, via] as const)),
  );
  return [...referrers].flatMap(([key, via]) => {
    const node = store.node(key);
    if (!node) return [];
    const label = labelOf(store.asset(ownerOf(store, node).key) ?? node);
    const isSpent = node.tag === 'baliseGroup' && node.host !== null && listedBalises(node).every((id) => lost.has(id));
    const effect = isSpent ? 'removed' : detach(store, node, lost);
    consequences.push(consequence(node, label, via, effect));
    if (effect === 'removed') return node;
    const cutOff = followTrack(store, key);
    for (const part of cutOff) consequences.push(consequence(part, labelOf(part), 'leads to the track', 'removed'));
    return cutOff;
  });
}

/** Removes nodes with what they contain, and detaches all that refers to them. */
export function removeNodes(store: Store, chosen: Node[]): Consequence[] {
  const consequences: Consequence[] = [];
  // Detaching can spend further nodes, whose own referrers then need detaching in turn.
  for (let waiting = chosen; waiting.length > 0;) {
    const nodes = waiting.flatMap((node) => {
      const inside = node.tag === 'track' ? store.hosted(node.key) : store.children(node.key);
      for (const each of inside)
        if (each.details.values) consequences.push(consequence(each, labelOf(each), 'lies on the track', 'removed'));
      return [...inside.toReversed(), node];
    });
    const ids = nodes.flatMap((node) => idsIn(store, node.key));
    for (const node of nodes.filter(({ key }) => store.node(key))) {
      checkMinimum(store, node);
      if (store.node(node.key)) removeNode(store, node);
    }
    waiting = dropReferences(store, new Set(ids.filter((id) => store.holders(id).length === 0)), consequences);
  }
  for (const { parent } of chosen) checkContainer(store, parent);
  return consequences;
}

/** Removes an asset, and closes up its group. The caller decides whether the consequences are acceptable. */
export function removeAsset(store: Store, asset: Asset, options: RemovalOptions = {}): Removal {
  const notices: string[] = [];
  const chosen = chosenNodes(store, asset, options);
  const main = chosen.at(-1);
  if (options.half !== 'interlocking' && !isHalfTag(asset.tag)) refuseIfFixed(store, asset, 'removed');
  const group = main && groupOf(store, main);
  const lineup = group ? lineupOf(store, group) : [];
  const consequences = removeNodes(store, chosen);
  const remaining = group && store.node(group.key);
  if (main && remaining) closeUp(store, remaining, lineup, main.key, notices);
  return { consequences, notices };
}
