import { group } from 'd3-array';
import { sendersByKm, statesIdentities } from '../../db/queries/senders.ts';
import { orphanedTelegrams, telegramsOn } from '../../db/site/telegrams.ts';
import type { CheckReader } from '../../db/index/check-reader.ts';
import { hasDifference } from '../../railml/catalogue/telegrams.ts';
import type { Asset } from '../../railml/model.ts';
import { isEurobaliseDesign } from '../../railml/telegram/compare/design.ts';
import type { Ledger } from '../../railml/telegram/compare/ledger.ts';
import { statedTelegram } from '../../railml/telegram/compare/read-back.ts';
import { subjectOf, type Subject } from '../site/subject.ts';
import { briefOf, type Brief } from '../views/rows.ts';
import { comparerOf } from './comparison.ts';
import { describeKept, wordsOf, type DescribedTelegram, type TelegramWords } from './describe.ts';
import { slotsOf } from './slots.ts';

export interface SlotTelegrams {
  /** Null where the file does not list the balise. */
  balise: Brief | null;
  position: number | null;
  label: string;
  /** With its group. */
  fullLabel: string;
  telegrams: DescribedTelegram[];
}

export interface GroupTelegrams extends Subject {
  slots: SlotTelegrams[];
}

export const SELECTIONS = ['kept', 'differing', 'unchecked'] as const;

function groupView(model: CheckReader, ledger: Ledger): GroupTelegrams {
  const stored = telegramsOn(
    model.db,
    ledger.sent.map(({ node }) => node),
  );
  return {
    ...subjectOf(model, ledger.design.asset.key, null),
    slots: slotsOf(ledger).map(({ balise, sent, ...slot }) => ({
      ...slot,
      balise: balise ? briefOf(balise) : null,
      telegrams: stored
        .filter(({ id }) => sent.some((each) => each.id === id))
        .map((each) => describeKept(each, ledger)),
    })),
  };
}

function hasDifferences({ entries }: Ledger): boolean {
  return entries.some(({ severity }) => severity !== 'info');
}

/** The groups that have a telegram, in km order. */
function* ledgersWithTelegrams(model: CheckReader): Generator<Ledger> {
  const comparer = comparerOf(model);
  const holders = comparer.holdings.nodes.flatMap((key) => model.asset(key) ?? []);
  if (holders.length === 0) return;
  const byGroup = group(holders, (asset) => comparer.designOf(asset).asset.key);
  for (const key of new Set([...sendersByKm(model), ...byGroup.keys()]))
    yield* new Set(byGroup.get(key)?.map((asset) => comparer.ledgerOf(asset)));
}

/** The groups with a balise that has none. Where the railML tells Eurobalises from others, the others do not count. */
function* ledgersWithGaps(model: CheckReader): Generator<Ledger> {
  const [comparer, tellsEurobalises] = [comparerOf(model), statesIdentities(model)];
  for (const key of sendersByKm(model)) {
    const asset = model.asset(key);
    const ledger = asset && comparer.ledgerOf(asset);
    // Balises that make a group by their identity alone come once, with the first of them.
    if (ledger?.design.asset.key !== key || (tellsEurobalises && !isEurobaliseDesign(ledger.design))) continue;
    if (slotsOf(ledger).some(({ sent }) => sent.length === 0)) yield ledger;
  }
}

/** Those of balises that have left the file, each on its own. */
function orphansOf(model: CheckReader): GroupTelegrams[] {
  return orphanedTelegrams(model.db).map((stored) => {
    const subject = subjectOf(model, stored.node, stored.orphanOf);
    return {
      ...subject,
      slots: [
        {
          balise: null,
          position: null,
          label: subject.label,
          fullLabel: subject.label,
          telegrams: [describeKept(stored)],
        },
      ],
    };
  });
}

export function groupsWithTelegrams(
  model: CheckReader,
  which: (typeof SELECTIONS)[number] = 'kept',
  limit = Infinity,
): GroupTelegrams[] {
  const groups: GroupTelegrams[] = [];
  for (const ledger of which === 'unchecked' ? ledgersWithGaps(model) : ledgersWithTelegrams(model)) {
    if (which !== 'differing' || hasDifferences(ledger)) groups.push(groupView(model, ledger));
    if (groups.length >= limit) return groups;
  }
  return which === 'kept' ? [...groups, ...orphansOf(model)].slice(0, limit) : groups;
}

export function countDiffering(groups: GroupTelegrams[]): number {
  const telegrams = groups.flatMap(({ slots }) => slots.flatMap((slot) => slot.telegrams));
  return telegrams.filter(({ verdict }) => hasDifference(verdict)).length;
}

export interface AssetTelegrams {
  /** A group's balises, or the one balise. */
  slots: SlotTelegrams[];
  /** Those that are replaced or struck out, the newest first. */
  earlier: DescribedTelegram[];
  /** The telegram that a railML 2 balise states, or why that cannot be read. */
  stated: { words: TelegramWords | null; refusal: string | null } | null;
}

export function telegramsOfAsset(model: CheckReader, asset: Asset): AssetTelegrams {
  const ledger = comparerOf(model).ledgerOf(asset);
  const { slots } = groupView(model, ledger);
  const earlier = telegramsOn(model.db, [asset.key]).filter(({ id }) => ledger.sent.every((each) => each.id !== id));
  const stated = statedTelegram(asset);
  return {
    slots:
      asset.kind === 'balises' && ledger.design.members.length > 0
        ? slots.filter(({ balise }) => balise?.key === asset.key)
        : slots,
    earlier: earlier.reverse().map((each) => describeKept(each)),
    stated: stated ? { words: stated.reading && wordsOf(stated.reading), refusal: stated.refusal } : null,
  };
}
