/** What a telegram is to a balise: what a reader got from it, or what it is to be programmed with. */
export const ROLES = ['read-back', 'programming-file'] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_WORDS: Record<Role, string> = { 'read-back': 'Read-back', 'programming-file': 'Programming file' };

/** From the gravest. `unchecked` is for a telegram of which nothing could be compared. */
export const VERDICTS = ['differs', 'doubtful', 'unchecked', 'partial', 'agrees'] as const;
export type Verdict = (typeof VERDICTS)[number];

export const VERDICT_WORDS: Record<Verdict, string> = {
  differs: 'Differs',
  doubtful: 'Needs a look',
  unchecked: 'Nothing to compare',
  partial: 'Partly compared',
  agrees: 'No difference',
};

export function hasDifference(verdict: Verdict | null): boolean {
  return verdict === 'differs' || verdict === 'doubtful';
}

/** A dropped file with one of these endings is taken for a telegram. */
export const TELEGRAM_ENDINGS = ['tlg', 'tgm', 'log', 'txt', 'hex', 'b64', 'bin'];
export const LARGEST_TELEGRAM_FILE = 1024 ** 2;
export const MOST_TELEGRAMS_AT_ONCE = 2000;

export const NO_TELEGRAM_APPROVAL = 'The comparison supports an engineer’s judgement. It is no safety approval.';
