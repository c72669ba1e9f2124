import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Side } from '../../railml/merge/state.ts';
import { Refusal } from '../../railml/refusal.ts';

/** A conflict is decided for a side. An unsure match is told to be the same asset or a different one. */
export type Choice = Side | 'same' | 'different';

export interface Decisions {
  choices: Record<string, Choice>;
  /** For all that has no choice of its own. An unsure match then counts as different, unless `unsure` says otherwise. */
  prefer?: Side;
  unsure?: 'same' | 'different';
  /** Whose railML file is the newer, where only their dates would tell. */
  newer?: Side;
}

export interface Subject {
  id: string | null;
  kind: Kind;
  label: string;
  mileage: number | null;
  line: string | null;
}

export interface Row {
  /** Null where the row is about the whole asset. */
  field: string | null;
  what: string;
  base: string;
  mine: string;
  theirs: string;
}

export interface Question extends Subject {
  track: string | null;
  /** What its choice is filed under. */
  key: string;
  /** What is `unfit` cannot be written into the file, so all there is to do is to accept that. */
  type: 'changed' | 'removed' | 'match' | 'unfit';
  message: string;
  /** Who made each side what it is. */
  who: Record<Side, string>;
  rows: Row[];
  choice: Choice | null;
}

export interface Arrival extends Subject {
  change: 'added' | 'changed' | 'removed';
  rows: Row[];
}

export interface Review {
  type: 'update' | 'merge';
  name: string;
  arrivals: Arrival[];
  /** What the office's file repeats of earlier work of ours, and so does not bring back. */
  echoes: Arrival[];
  /** Sentences on what else comes in, or stays. */
  remarks: string[];
  /** Whose railML file is taken as the newer, if nothing but a date or a decision says so. */
  guessedNewer: Side | null;
  questions: Question[];
}

export function sideChosen({ choices, prefer }: Decisions, key: string): Side | undefined {
  const choice = Object.hasOwn(choices, key) ? choices[key] : undefined;
  return choice === 'mine' || choice === 'theirs' ? choice : prefer;
}

export function matchChosen({ choices, prefer, unsure }: Decisions, key: string): Choice | null {
  const choice = Object.hasOwn(choices, key) ? choices[key] : undefined;
  return choice === 'same' || choice === 'different' ? choice : (unsure ?? (prefer ? 'different' : null));
}

export function refuseOpenQuestions({ questions }: Review): void {
  if (questions.some(({ choice }) => choice === null))
    throw new Refusal('Nothing is written until every conflict is decided.');
}
