import { keepFormer } from '../../../db/former.ts';
import { nameOfGone } from '../../../db/lookup.ts';
import type { SqlModel } from '../../../db/model.ts';
import { insertNote, liveNotes, type Acceptance } from '../../../db/notes.ts';
import { carryOver, unchangedPartner } from '../../../db/revisions.ts';
import type { SqlStore } from '../../../db/store.ts';
import { insertVersions, versionsByNode, versionsOf, type FieldVersion } from '../../../db/versions.ts';
import { assetOfNode } from '../../../railml/assets/signals.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import type { Outcome } from '../../../railml/merge/reconcile.ts';
import type { Renumbering } from '../../../railml/merge/renumbering.ts';
import { EXISTS, sameMeaning, translated } from '../../../railml/merge/state.ts';
import { findNode } from '../../../railml/model.ts';

/** Takes all that is no railML across to the new revision: notes, photos, signatures, settings. */
export function carryWork(
  old: SqlModel,
  store: SqlStore,
  outcomes: Outcome<Located>[],
  renumbering: Renumbering,
  who: string,
): void {
  const { db } = store;
  const idFor = (id: string): string => renumbering.idFor(id);
  const partners = new Map(outcomes.map(({ pair }) => [pair.keys.mine, pair.keys.theirs]));
  const keyFor = (key: number): number | undefined => {
    if (partners.has(key)) return partners.get(key);
    const node = old.node(key);
    return unchangedPartner(db, key) ?? (node?.id ? findNode(store, idFor(node.id), node.tag)?.key : undefined);
  };
  carryOver(db);

  for (const note of liveNotes(old.db)) {
    const node = note.node === null ? undefined : keyFor(note.node);
    const { mark } = note.data as Partial<Acceptance>;
    const data = mark ? { ...(note.data as Acceptance), mark: mark.split(' ').map(idFor).join(' ') } : note.data;
    const orphanOf = note.orphanOf ?? {
      ...nameOfGone(old.db, note.node ?? -1),
      removedBy: old.node(note.node ?? -1) ? 'office' : 'field',
    };
    insertNote(db, { ...note, data, node: node ?? null, orphanOf: node === undefined ? orphanOf : null }, null);
  }

  // Each change stays under the name of who made it. Only what the update itself brought about is signed anew.
  const carried = new Map<number, FieldVersion[]>();
  for (const [key, rows] of versionsByNode(old.db)) {
    const [node, tag] = [keyFor(key), old.tagOf(key)];
    if (node === undefined) continue;
    carried.set(
      node,
      rows.map((row) => ({
        ...row,
        node,
        value: translated(store.dialect.version, tag, { [row.field]: row.value }, idFor)[row.field] ?? null,
      })),
    );
  }
  const fresh = versionsOf(store, store.takeWrites(), { who, at: new Date().toISOString() }).filter(
    ({ node, field, value }) => {
      const head = carried.get(node)?.findLast((row) => row.field === field);
      return !head || !sameMeaning(field, head.value, value);
    },
  );
  insertVersions(db, [...[...carried.values()].flat(), ...fresh], null);

  // A CSV from before the update must not undo what the office has changed.
  const changed = outcomes.filter(({ pair, from }) => pair.mine[EXISTS] && [...from.values()].includes('theirs'));
  keepFormer(
    db,
    changed.flatMap(({ pair }) => assetOfNode(old, pair.keys.mine ?? -1) ?? []),
  );
}
