import { currentOf } from '../../railml/history/lineage.ts';
import type { History, Signature } from '../../railml/history/types.ts';
import { versionsIn } from '../../railml/history/versions.ts';
import { findNode } from '../../railml/nodes.ts';
import { requireMeta } from '../file/meta.ts';
import type { SqlModel } from '../index/model.ts';
import type { SqlStore } from '../store.ts';
import { keyInSource } from './entries.ts';
import { earlierIds } from './replaced-ids.ts';
import { reserveRemoved } from './states.ts';
import { rewindHistory } from './steps.ts';
import { addExports, exportsOf, lineageOf, nodesWithHistory, readHistory } from './stored.ts';

/** Undoing or redoing an update goes to another state of the workspace. That must still know what has left since. */
export function rememberWhatLeft(from: SqlModel, to: SqlStore, signature: Signature): void {
  const byName = new Map<string, number>();
  for (const node of nodesWithHistory(to.db))
    for (const name of readHistory(to.db, node)?.names ?? []) byName.set(name, node);
  const { sha256 } = requireMeta(to.db, 'source');
  const ids = earlierIds(from.db, currentOf(lineageOf(from.db)).id);

  const partnerOf = (node: number, { names }: History): number | undefined => {
    const [known] = names.flatMap((name) => byName.get(name) ?? keyInSource(sha256, name) ?? []);
    const id = from.node(node)?.id ?? '';
    return known ?? findNode(to, ids.get(id) ?? id, from.tagOf(node))?.key;
  };
  for (const node of nodesWithHistory(from.db)) {
    const current = readHistory(from.db, node);
    const sent = versionsIn(current).filter(({ left }) => left !== undefined);
    if (!current || sent.length === 0) continue;
    const isOwnAddition = !from.span(node) && sent.some(({ step }) => step !== undefined);
    const key = partnerOf(node, current) ?? (isOwnAddition ? reserveRemoved(to, from.tagOf(node)) : undefined);
    if (key !== undefined) rewindHistory(to, key, readHistory(to.db, key), current, signature);
  }
  addExports(to.db, exportsOf(from.db));
}
