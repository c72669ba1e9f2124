import { randomUUID } from 'node:crypto';
import { holdingsOf } from '../../db/site/telegrams.ts';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { Comparer } from '../../railml/telegram/compare/comparer.ts';
import type { Sent } from '../../railml/telegram/compare/directory.ts';
import type { Ledger } from '../../railml/telegram/compare/ledger.ts';
import { Holdings, type Held, type TelegramRecord } from '../../railml/telegram/held.ts';
import type { Incoming } from './incoming.ts';
import { sortToBalises, type Said, type Sorted } from './sorting.ts';

/** A telegram that has been sorted to its balise, and compared as if it were kept. */
export interface Tried extends Sorted {
  outcome: { ledger: Ledger; sent: Sent } | undefined;
}

export function comparerOf(model: CheckReader): Comparer {
  return new Comparer(model, holdingsOf(model.db));
}

function recordOf({ reading, role, source }: Incoming, batch: string): TelegramRecord {
  return { ...reading, role, source, batch };
}

export function tryTelegrams(model: CheckReader, all: Incoming[], said: Said): Tried[] {
  const [kept, batch] = [comparerOf(model), randomUUID()];
  const sorted = sortToBalises(model, kept, all, said);
  const idOf = ({ index }: Sorted): string => `${batch} ${index}`;
  const held = sorted.flatMap((each): Held[] => {
    const { holder, telegram } = each;
    const record = recordOf(each, batch);
    return holder ? [{ id: idOf(each), node: holder.key, record, telegram, isOfReplacedUnit: false }] : [];
  });
  const comparer = new Comparer(model, new Holdings([...kept.holdings.all, ...held]));
  return sorted.map((each) => {
    const ledger = each.holder && comparer.ledgerOf(each.holder);
    const sent = ledger?.sent.find(({ id }) => id === idOf(each));
    return { ...each, outcome: ledger && sent && { ledger, sent } };
  });
}
