import { decodeReading, Holdings, type TelegramRecord } from '../../railml/telegram/held.ts';
import type { Telegram } from '../../railml/telegram/telegram.ts';
import type { Connection, Parameter } from '../file/connection.ts';
import { recordsOfType, WITHDRAWN, type Strikable } from './records.ts';

export type StoredTelegram = Strikable<TelegramRecord>;

const IN_FORCE = `type = 'telegram' AND NOT ${WITHDRAWN}`;
const REPLACEMENTS = `type = 'site' AND NOT ${WITHDRAWN} AND data ->> 'replaced' NOTNULL`;

function select(db: Connection, condition: string, ...parameters: Parameter[]): StoredTelegram[] {
  return recordsOfType(db, 'telegram', `${condition} ORDER BY at, seq`, ...parameters);
}

/** The oldest first, and with those that are struck out. */
export function telegramsOn(db: Connection, nodes: number[]): StoredTelegram[] {
  return select(db, 'node IN (SELECT value FROM json_each(?))', JSON.stringify(nodes));
}

/** Those whose balise is no longer in the file. */
export function orphanedTelegrams(db: Connection): StoredTelegram[] {
  return select(db, `NOT ${WITHDRAWN} AND NOT EXISTS (SELECT 1 FROM node WHERE key = live_note.node AND NOT gone)`);
}

export function telegramWithId(db: Connection, id: string): StoredTelegram | undefined {
  return select(db, 'id = ?', id)[0];
}

export function countTelegrams(db: Connection): number {
  return db.value<number>(`SELECT count(*) FROM live_note WHERE ${IN_FORCE}`) ?? 0;
}

/** A text that changes whenever the notes do that telegrams are compared by. Empty while there is no telegram. */
function telegramsEdition(db: Connection): string {
  const summary = (condition: string): string =>
    db.value<string>(
      `SELECT json_array(count(*), total(seq), total(node), max(at)) FROM live_note WHERE ${condition}`,
    ) ?? '';
  const hasAny = db.value(`SELECT 1 FROM live_note WHERE ${IN_FORCE} LIMIT 1`) !== undefined;
  return hasAny ? summary(IN_FORCE) + summary(REPLACEMENTS) : '';
}

function readHoldings(db: Connection, decoded: Map<string, Telegram>): Holdings {
  const replacedAt = new Map(
    db.tuples<[number, string]>(`SELECT node, max(at) FROM live_note WHERE ${REPLACEMENTS} GROUP BY node`),
  );
  return new Holdings(
    select(db, `NOT ${WITHDRAWN}`).flatMap(({ id, node, at, data }) => {
      if (node === null) return [];
      const telegram = decoded.get(id) ?? decodeReading(data);
      return { id, node, record: data, telegram, isOfReplacedUnit: at < (replacedAt.get(node) ?? '') };
    }),
  );
}

export interface TelegramState {
  edition: string;
  holdings: Holdings;
}

const known = new WeakMap<Connection, TelegramState>();

/** The same object, for as long as the telegrams are the same. Each is decoded once. */
export function telegramStateOf(db: Connection): TelegramState {
  const [edition, last] = [telegramsEdition(db), known.get(db)];
  if (last?.edition === edition) return last;
  const decoded = new Map(last?.holdings.all.map(({ id, telegram }) => [id, telegram]));
  const state = { edition, holdings: readHoldings(db, decoded) };
  known.set(db, state);
  return state;
}
