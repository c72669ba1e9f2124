import { group, sort } from 'd3-array';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { VERDICTS, type Role } from '../../railml/catalogue/telegrams.ts';
import { labelOf } from '../../railml/nodes.ts';
import { qualifiedLabel } from '../views/qualifier.ts';
import type { Tried } from './comparison.ts';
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
  /** Signs that it may be another balise's, though its header fits this one. */
  doubts: string[];
  namesake: { key: number; label: string } | null;
}

export interface Preview {
  /** What needs attention comes first. */
  rows: PreviewRow[];
  refused: Refused[];
  /** The other balises of their groups, which have no telegram yet. */
  unchecked: string[];
}

function labelOfHolder(model: CheckReader, { outcome }: Tried): string {
  if (!outcome) return '';
  const [{ member, label }, { design }] = [outcome.sent, outcome.ledger];
  if (!member) return label;
  const own = qualifiedLabel(model, member.balise);
  return design.asset.kind === 'balise-groups' ? `${own} in ${design.label}` : own;
}

/** A balise with its neighbour's file agrees with the neighbour's design, so only such signs can give it away. */
function doubtsOn(tried: Tried, alike: Tried[]): string[] {
  const { outcome, namesake, role, file } = tried;
  const twin = alike.find((other) => other.file !== file && other.role === role && role === 'read-back');
  return [
    namesake && `Its file is named after ${labelOf(namesake)}, but its header is that of ${outcome?.sent.label}.`,
    twin && `${twin.source} has this header too. If they were read from two balises, one has the other’s telegram.`,
  ].filter((doubt) => doubt !== undefined);
}

export function previewOf(model: CheckReader, all: Tried[], refused: Refused[]): Preview {
  const slotOf = ({ outcome }: Tried): string => `${outcome?.ledger.design.asset.key} ${outcome?.sent.slot}`;
  const bySlot = group(
    all.filter(({ outcome }) => outcome),
    slotOf,
  );
  const rows = all.map((tried): PreviewRow => {
    const { index, source, role, isRoleKnown, reading, telegram, outcome, why, namesake } = tried;
    return {
      ...{ index, source, role, isRoleKnown, why },
      ...(outcome ? judgementOf(outcome.ledger, outcome.sent) : judgementAlone(telegram)),
      words: wordsOf(reading, telegram),
      label: labelOfHolder(model, tried),
      doubts: doubtsOn(tried, bySlot.get(slotOf(tried)) ?? []),
      namesake: namesake ? { key: namesake.key, label: labelOf(namesake) } : null,
    };
  });
  const urgency = ({ verdict, doubts }: PreviewRow): number =>
    Math.min(VERDICTS.indexOf(verdict ?? 'doubtful'), doubts.length > 0 ? VERDICTS.indexOf('doubtful') : Infinity);
  const ledgers = new Set(all.flatMap(({ outcome }) => outcome?.ledger ?? []));
  const unchecked = [...ledgers].flatMap((ledger) =>
    slotsOf(ledger).flatMap(({ sent, label, balise }) =>
      sent.length > 0
        ? []
        : balise && balise.key !== ledger.design.asset.key
          ? `${label} in ${ledger.design.label}`
          : label,
    ),
  );
  return { rows: sort(rows, urgency), refused, unchecked };
}
