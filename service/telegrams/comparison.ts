import { randomUUID } from 'node:crypto';
import { telegramStateOf } from '../../db/site/telegrams.ts';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { Comparer } from '../../railml/telegram/compare/comparer.ts';
import { senderOf, type Sent } from '../../railml/telegram/compare/directory.ts';
import type { Ledger } from '../../railml/telegram/compare/ledger.ts';
import { Holdings, type Held } from '../../railml/telegram/held.ts';
import type { Incoming } from './incoming.ts';
import { sortToBalises, type Said, type Sorted } from './sorting.ts';

/** A telegram that has been sorted to its balise, and compared as if it were kept. */
export interface Tried extends Sorted {
  outcome: { ledger: Ledger; sent: Sent } | undefined;
  /** Those that it takes the place of. */
  replaced: Sent[];
}

export function comparerOf(model: CheckReader): Comparer {
  return new Comparer(model, telegramStateOf(model.db).holdings);
}

/** The telegrams that count now, and that this one would take the place of. */
function replacedBy(kept: Comparer, { holder, telegram, role }: Sorted): Sent[] {
  if (!holder) return [];
  const design = kept.designOf(holder);
  const { slot } = senderOf(design, { node: holder.key, telegram });
  return kept.sentBy(design).filter((sent) => sent.slot === slot && sent.record.role === role);
}

export function tryTelegrams(model: CheckReader, all: Incoming[], said: Said): Tried[] {
  const [kept, batch] = [comparerOf(model), randomUUID()];
  const sorted = sortToBalises(model, kept, all, said).map((each) => ({ ...each, replaced: replacedBy(kept, each) }));
  const idOf = ({ index }: Sorted): string => `${batch} ${index}`;
  const held = sorted.flatMap((each): Held[] => {
    const { holder, telegram, reading, role, source, replaced } = each;
    const follows = [...new Set(replaced.map((sent) => sent.record.batch))];
    const record = { ...reading, role, source, batch, follows };
    return holder ? [{ id: idOf(each), node: holder.key, record, telegram, isOfReplacedUnit: false }] : [];
  });
  const comparer = new Comparer(model, new Holdings([...kept.holdings.all, ...held]));
  return sorted.map((each) => {
    const ledger = each.holder && comparer.ledgerOf(each.holder);
    const sent = ledger?.sent.find(({ id }) => id === idOf(each));
    return { ...each, outcome: ledger && sent && { ledger, sent } };
  });
}
