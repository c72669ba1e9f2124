import { counted } from '../../catalogue/display.ts';
import { MOST_TELEGRAMS_AT_ONCE } from '../../catalogue/telegrams.ts';
import { Refusal } from '../../refusal.ts';
import { userBitsOf, type Reading } from './reading.ts';

/** A telegram in a file, or why what stands there is refused. `line` is null where it is the whole file. */
export type Found = { line: number | null } & (
  { reading: Reading; refusal: null } | { reading: null; refusal: string }
);

export function refused(line: number | null, refusal: string): Found {
  return { line, reading: null, refusal };
}

export const TOO_MANY = refused(
  null,
  `It is too long: Trackside takes ${counted(MOST_TELEGRAMS_AT_ONCE, 'telegram')} at a time.`,
);

export function attempt(line: number | null, read: () => Reading): Found {
  try {
    return { line, reading: read(), refusal: null };
  } catch (error) {
    if (error instanceof Refusal) return refused(line, error.message);
    throw error;
  }
}

/** Where a file has a telegram in both forms, the shaped one counts, as only that has check bits. */
export function withCopy(shaped: Found, { reading: copy }: Found): Found {
  const { reading } = shaped;
  if (!reading || !copy || userBitsOf(copy).startsWith(userBitsOf(reading))) return shaped;
  const remark = 'The file also gives user bits, and they are not those of its shaped telegram. They were not used.';
  return { ...shaped, reading: { ...reading, remarks: [...reading.remarks, remark] } };
}

/** Some programs end a line with CR CR LF. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r+\n?/g, '\n');
}
