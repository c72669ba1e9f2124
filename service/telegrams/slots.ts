import { range, sort } from 'd3-array';
import { hasUnlistedBalises } from '../../railml/telegram/compare/design.ts';
import { fullLabelAt, labelAt, memberAt, slotOf, type Sent } from '../../railml/telegram/compare/directory.ts';
import type { Ledger } from '../../railml/telegram/compare/ledger.ts';
import type { Asset } from '../../railml/model.ts';

/** A balise of a group, listed in the file or not, with the telegrams that count for it. */
export interface Slot {
  balise: Asset | undefined;
  position: number | null;
  label: string;
  /** With its group. */
  fullLabel: string;
  sent: Sent[];
}

const MOST_BALISES = 8;

/** The listed balises, and those that the declared count or a telegram tells of. */
export function slotsOf({ design, sent }: Ledger): Slot[] {
  const { members } = design;
  const told = sent.flatMap(({ telegram }) => (telegram.isEtcs ? telegram.header.N_TOTAL + 1 : []));
  const size = Math.min(MOST_BALISES, design.size ?? Math.max(1, ...told));

  const positions = new Set([
    ...(hasUnlistedBalises(design)
      ? range(size).filter((position) => members.every((each) => each.position !== position))
      : []),
    ...sent.flatMap(({ member, telegram }) => (member ? [] : telegram.header.N_PIG)),
  ]);
  const places = [
    ...members.map((member) => ({ member, position: member.position })),
    ...[...positions]
      .filter((position) => !memberAt(design, position))
      .map((position) => ({ member: undefined, position })),
  ];
  return sort(places, ({ position }) => position ?? Infinity).map(({ member, position }) => ({
    balise: member?.balise,
    position,
    label: labelAt(design, member, position ?? 0),
    fullLabel: fullLabelAt(design, member, position ?? 0),
    sent: sent.filter(({ slot }) => slot === slotOf(member, position ?? 0)),
  }));
}
