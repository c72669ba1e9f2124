import type { Severity } from '../../checks/finding.ts';
import type { Run } from '../../position/types.ts';
import type { Variable } from '../decode/variables.ts';
import type { Design } from './design.ts';
import type { Sent } from './directory.ts';

export type Topic = 'malformed' | 'header' | 'group' | 'linking' | 'content' | 'read-back';

/** With the severity `info` it is no difference, but something that could not be compared. */
export interface Difference {
  topic: Topic;
  severity: Severity;
  variable: Variable;
  /** Raw values, but D_LINK is in metres. Null where there is none. */
  telegram: number | string | null;
  design: number | string | null;
  message: string;
  /** Tells it from others of its variable, such as by the group that a link names. */
  subject?: string;
  /** The balise's or group's field that it rests on. */
  field?: string;
}

export interface Entry extends Difference {
  about: Sent[];
  /** The balise, or the group if it is the whole message that differs. */
  node: number;
}

/** One entry of a linking packet, on the track. */
export interface Link {
  label: string;
  /** D_LINK, or the sum of several where the groups between are not in the file. */
  metres: number;
  /** The way from that group. Empty if there is none. */
  path: Run[];
  /** The groups at the ends of that way. */
  origin: number;
  target: number | null;
  isWrong: boolean;
}

/** What the comparison of one group has found. */
export class Ledger {
  readonly design: Design;
  readonly sent: Sent[];
  readonly entries: Entry[] = [];
  readonly links: Link[] = [];
  readonly #compared = new Map<Sent, Set<string>>();

  constructor(design: Design, sent: Sent[]) {
    [this.design, this.sent] = [design, sent];
  }

  /** Notes that a telegram was held against something, so that finding no difference means something. */
  noteCompared(sent: Sent, what: string): void {
    this.#compared.set(sent, (this.#compared.get(sent) ?? new Set<string>()).add(what));
  }

  comparedIn(sent: Sent): string[] {
    return [...(this.#compared.get(sent) ?? [])];
  }

  add(sent: Sent, difference: Difference): void {
    this.entries.push({ ...difference, about: [sent], node: sent.member?.balise.key ?? this.design.asset.key });
  }

  addForGroup(message: Sent[], difference: Difference): void {
    this.entries.push({ ...difference, about: message, node: this.design.asset.key });
  }

  /** Notes the comparison where the design has a value, and the difference where that is another. */
  compare(sent: Sent, difference: Difference): void {
    if (difference.design === null) return;
    this.noteCompared(sent, difference.variable);
    if (difference.telegram !== difference.design) this.add(sent, difference);
  }
}

/** What rests on an unconfirmed fact is never an error. */
export function errorIf(isSure: boolean): Severity {
  return isSure ? 'error' : 'warning';
}

/** An LEU changes such a balise's telegram with the signal. */
export function isControlled({ member }: Sent): boolean {
  return member?.balise.values['type'] === 'controlled' || member?.balise.values['type'] === 'transparent';
}

export function isFixed({ member }: Sent): boolean {
  return member?.balise.values['type'] === 'fixed';
}
