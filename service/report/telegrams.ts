import { html } from 'hono/html';
import type { SqlModel } from '../../db/index/model.ts';
import { sendersByKm } from '../../db/queries/senders.ts';
import { capitalised, counted, shortList } from '../../railml/catalogue/display.ts';
import {
  hasDifference,
  NO_TELEGRAM_APPROVAL,
  ROLE_WORDS,
  VERDICT_WORDS,
  VERDICTS,
} from '../../railml/catalogue/telegrams.ts';
import { placeText } from '../../railml/position/names.ts';
import type { DescribedTelegram } from '../telegrams/describe.ts';
import type { GroupTelegrams, SlotTelegrams } from '../telegrams/overview.ts';
import { brief, heading, nameCell, paragraph, signatureCell, table, type Html } from './markup.ts';

interface Row {
  group: GroupTelegrams;
  slot: SlotTelegrams;
  telegram: DescribedTelegram;
}

function rowOf(model: SqlModel, { group, slot, telegram }: Row): Html {
  const { role, source, verdict, differences, compared, words } = telegram;
  const isWrong = hasDifference(verdict);
  const where = group.removedBy ? 'No longer in the file' : placeText(model, slot.balise ?? group.place);
  const details = [
    ...differences.map(({ message }) => message),
    ...(compared.length > 0 && !isWrong ? [`Compared: ${compared.join(', ')}.`] : []),
    ...words.remarks,
    `User bits: ${words.content}`,
  ];
  return html`${nameCell(capitalised(slot.fullLabel), where)} ${nameCell(ROLE_WORDS[role], source || 'Pasted')}
    <td>
      <b class="${isWrong ? 'warning' : ''}">${verdict ? VERDICT_WORDS[verdict] : 'Not compared'}</b>
      ${details.map((text) => html`<small>${brief(text)}</small>`)}
    </td>
    ${signatureCell(telegram)}`;
}

/** The telegrams that count, those with differences first. */
export function* telegramsSection(model: SqlModel, groups: GroupTelegrams[]): Generator<string> {
  const rows = groups.flatMap((group) =>
    group.slots.flatMap((slot) => slot.telegrams.map((telegram): Row => ({ group, slot, telegram }))),
  );
  if (rows.length === 0) return;
  const rankOf = ({ telegram }: Row): number => VERDICTS.indexOf(telegram.verdict ?? 'unchecked');
  const waiting = groups.flatMap((group) =>
    group.slots.flatMap((slot) => (slot.telegrams.length > 0 ? [] : slot.fullLabel)),
  );
  const others = sendersByKm(model).length - groups.filter(({ asset }) => asset).length;
  const gaps = [
    waiting.length > 0 &&
      `In these groups, ${counted(waiting.length, 'balise has', 'balises have')} no telegram yet: ${shortList(waiting)}.`,
    others > 0 && `${counted(others, 'other group has', 'other groups have')} none.`,
  ].filter(Boolean);
  yield heading('Balise telegrams', rows.length);
  yield paragraph(brief([...gaps, NO_TELEGRAM_APPROVAL].join(' ')), 'lead muted');
  const sorted = rows.toSorted((a, b) => rankOf(a) - rankOf(b));
  yield* table({ Balise: 19, Telegram: 19, Result: 45, By: 17 }, sorted, (row) => rowOf(model, row));
}
