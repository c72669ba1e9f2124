import { versionText } from '../decode/variables.ts';
import { groupText, type Header } from '../telegram.ts';

/** By M_DUP. */
export const DUPLICATE_WORDS = [
  'no copy',
  'a copy of the next balise',
  'a copy of the previous balise',
  'marked with a spare value',
];

const COUNTER_WORDS: Record<number, string> = { 254: ' (fits no other)', 255: ' (fits any other)' };

/** "BG 1204 of NID_C 999, position 0 (balise 1 of 2)". */
export function senderText(header: Header): string {
  return `${groupText(header)}, position ${header.N_PIG} (balise ${header.N_PIG + 1} of ${header.N_TOTAL + 1})`;
}

/** The rest of the header. */
export function headerText({ Q_LINK, M_DUP, M_VERSION, M_MCOUNT }: Header): string {
  return [
    Q_LINK ? 'Linked' : 'Unlinked',
    ...(M_DUP ? [DUPLICATE_WORDS[M_DUP]] : []),
    `system version ${versionText(M_VERSION)}`,
    `message counter ${M_MCOUNT}${COUNTER_WORDS[M_MCOUNT] ?? ''}`,
  ].join(', ');
}
