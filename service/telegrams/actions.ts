import { telegramWithId } from '../../db/site/telegrams.ts';
import type { SqlStore } from '../../db/store.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { ROLE_WORDS } from '../../railml/catalogue/telegrams.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Edited } from '../edits/fields.ts';
import { addWithdrawal } from '../site/actions.ts';
import type { Tried } from './comparison.ts';

/** Keeps those that have a balise, as site records. */
export function keepTelegrams(store: SqlStore, tried: Tried[]): Edited {
  const kept = tried.flatMap(({ outcome }) => outcome?.sent ?? []);
  const [first] = kept;
  if (!first) throw new Refusal('No telegram has a balise, so none was kept. Say whose each one is.');
  for (const { node, record } of kept) store.addNote({ node, type: 'telegram', data: record });
  const what =
    kept.length > 1
      ? counted(kept.length, 'telegram')
      : `the ${ROLE_WORDS[first.record.role].toLowerCase()} of ${first.label}`;
  const left = tried.length - kept.length;
  return {
    label: `Keep ${what}`,
    subject: kept.length > 1 ? null : first.node,
    notices: left > 0 ? [`Not kept: ${counted(left, 'telegram')} without a balise.`] : [],
  };
}

/** It stays in the balise's list, and the one before it counts again. */
export function withdrawTelegram(store: SqlStore, id: string): Edited {
  const found = telegramWithId(store.db, id);
  if (!found || found.isWithdrawn) throw new Refusal('That telegram is no longer in force.');
  return addWithdrawal(store, found, 'Strike out a telegram');
}
