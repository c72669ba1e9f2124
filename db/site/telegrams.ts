import { decodeReading, Holdings, type TelegramRecord } from '../../railml/telegram/held.ts';
import type { Telegram } from '../../railml/telegram/telegram.ts';
import type { Connection, Parameter } from '../file/connection.ts';
import { NOTE_COLUMNS, toNote, type Note, type NoteRow } from './notes.ts';
import { WITHDRAWN } from './records.ts';

export type StoredTelegram = Note<TelegramRecord> & { isWithdrawn: boolean };

const IN_FORCE = `type = 'telegram' AND NOT ${WITHDRAWN}`;
const REPLACEMENTS = `type = 'site' AND NOT ${WITHDRAWN} AND data ->> 'replaced' NOTNULL`;

function select(db: Connection, condition: string, ...parameters: Parameter[]): StoredTelegram[] {
  return db
    .rows<NoteRow & { isWithdrawn: number }>(
      `SELECT ${NOTE_COLUMNS}, ${WITHDRAWN} AS isWithdrawn FROM live_note WHERE type = 'telegram' AND ${condition} ORDER BY at, seq`,
      ...parameters,
    )
    .map((row) => ({ ...toNote<TelegramRecord>(row), isWithdrawn: row.isWithdrawn === 1 }));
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
export function telegramsEdition(db: Connection): string {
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

const known = new WeakMap<Connection, { edition: string; holdings: Holdings }>();

/** The same object, for as long as the telegrams are the same. Each is decoded once. */
export function holdingsOf(db: Connection): Holdings {
  const [edition, last] = [telegramsEdition(db), known.get(db)];
  if (last?.edition === edition) return last.holdings;
  const decoded = new Map(last?.holdings.all.map(({ id, telegram }) => [id, telegram]));
  const holdings = readHoldings(db, decoded);
  known.set(db, { edition, holdings });
  return holdings;
}
