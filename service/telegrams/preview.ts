import { sort } from 'd3-array';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { VERDICTS, type Role } from '../../railml/catalogue/telegrams.ts';
import { labelOf } from '../../railml/nodes.ts';
import { verdictOn, type Comparer } from '../../railml/telegram/compare/comparer.ts';
import { comparerOf, type Tried } from './comparison.ts';
import { judgementAlone, judgementOf, wordsOf, type Judgement, type TelegramWords } from './describe.ts';
import type { Refused } from './incoming.ts';
import { slotsOf } from './slots.ts';

export interface PreviewRow extends Judgement {
  index: number;
  source: string;
  role: Role;
  isRoleKnown: boolean;
  words: TelegramWords;
  /** Its balise, with that one's group. Empty if it has none. */
  label: string;
  why: string;
  rivals: { key: number; label: string }[];
  /** What keeping it would do to a telegram that counts now. */
  replaces: 'nothing' | 'one' | 'one that differs';
}

export interface Preview {
  /** What needs attention comes first. */
  rows: PreviewRow[];
  refused: Refused[];
  /** The other balises of their groups, which have no telegram yet. */
  unchecked: string[];
}

function replacedBy(kept: Comparer, { holder, replaced }: Tried): PreviewRow['replaces'] {
  if (!holder || replaced.length === 0) return 'nothing';
  const ledger = kept.ledgerOf(holder);
  const earlier = ledger.sent.filter(({ id }) => replaced.some((sent) => sent.id === id));
  return earlier.some((sent) => verdictOn(ledger, sent) === 'differs') ? 'one that differs' : 'one';
}

export function previewOf(model: CheckReader, all: Tried[], refused: Refused[]): Preview {
  const kept = comparerOf(model);
  const ledgers = new Set(all.flatMap(({ outcome }) => outcome?.ledger ?? []));
  const slots = [...ledgers].flatMap(slotsOf);
  const labels = new Map(slots.flatMap(({ sent, fullLabel }) => sent.map((each) => [each, fullLabel])));
  const rows = all.map((tried): PreviewRow => {
    const { index, source, role, isRoleKnown, reading, telegram, outcome, why, rivals = [] } = tried;
    return {
      ...{ index, source, role, isRoleKnown, why },
      ...(outcome ? judgementOf(outcome.ledger, outcome.sent) : judgementAlone(telegram)),
      words: wordsOf(reading, telegram),
      label: (outcome && labels.get(outcome.sent)) ?? '',
      rivals: rivals.map((rival) => ({ key: rival.key, label: labelOf(rival) })),
      replaces: replacedBy(kept, tried),
    };
  });
  return {
    rows: sort(rows, ({ verdict }) => VERDICTS.indexOf(verdict ?? 'doubtful')),
    refused,
    unchecked: slots.flatMap(({ sent, fullLabel }) => (sent.length > 0 ? [] : fullLabel)),
  };
}
