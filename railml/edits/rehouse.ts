import { groupOf, membersOf } from '../assets/groups.ts';
import type { Store } from '../model.ts';
import type { Node } from '../nodes.ts';
import { containerFor, removeIfEmptied } from './containers.ts';

// In railML 2 an asset is written inside its track, so it changes track by changing its container.

function rehouse(store: Store, key: number, track: Node): void {
  const node = store.node(key);
  if (!node || node.host === track.key) return;
  store.write(key, store.xml(key), containerFor(store, node.tag, track));
  removeIfEmptied(store, node.parent, node.tag);
}

/** A group is written after balises. It stays in its imported track while one of its own is there, or else goes with its first. */
function rehouseGroup(store: Store, group: Node): void {
  const hosts = membersOf(store, group).map(({ host }) => host);
  const home = store.firstHost(group.key);
  const track = store.node((hosts.includes(home) ? home : hosts[0]) ?? -1);
  if (track) rehouse(store, group.key, track);
}

export function moveToTrack(store: Store, node: Node, track: Node): void {
  rehouse(store, node.key, track);
  if (node.tag !== 'balise') return;
  const group = groupOf(store, node);
  const isLastGone = store.children(node.parent, 'balise', 1).length === 0;
  const stranded = isLastGone ? store.children(node.parent, 'baliseGroup') : [];
  for (const each of [...(group ? [group] : []), ...stranded]) rehouseGroup(store, each);
}
