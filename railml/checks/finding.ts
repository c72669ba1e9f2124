import type { Values } from '../catalogue/field.ts';
import type { Point } from '../position/types.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Plain data, as it crosses to the page and back. */
export interface Fix {
  label: string;
  /** Stored values to write on the asset. A value of NEW_ID is replaced by a fresh id. */
  values?: Values;
  action?: 'renumber' | 'move-to-first-balise' | 'bring-balises' | 'space' | 'align';
  /** For `align`: the place that every form is to name, if that is not where the asset is taken to be. */
  to?: Point;
}

export const NEW_ID = '\0new id';

export interface Issue {
  severity: Severity;
  message: string;
  field?: string;
  /** Tells apart the findings of one rule on one asset. It is made of ids and field keys, so it outlives an update. */
  mark?: string;
  /** The number that was judged. An accepted warning comes back when this changes. */
  measure?: number;
  /** A sentence that is the same on all findings with one cause, which are then one problem. */
  cause?: string;
  fix?: Fix;
  /** Where either of two things may be the wrong one: the less likely remedy. */
  otherFix?: Fix;
}

export interface Finding extends Issue {
  node: number;
  rule: string;
}
