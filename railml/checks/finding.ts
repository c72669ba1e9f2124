import type { Field, Values } from '../catalogue/field.ts';
import type { Asset, Node } from '../model.ts';
import type { Point } from '../position/types.ts';
import type { Context } from './context.ts';
import type { Reference } from './references.ts';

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

/** What a rule looks at: an asset with its one or two nodes, or any other node. */
export interface Subject {
  node: Node;
  nodes: Node[];
  asset: Asset | undefined;
  /** What several rules ask for, once one has: each node's stated fields, and the references that they make. */
  stated?: Field[][];
  references?: Reference[];
}

interface Described {
  id: string;
  title: string;
  /** The clause that the rule comes from. */
  source: string;
}

export interface NodeRule extends Described {
  on: 'nodes';
  check(subject: Subject, context: Context): Issue | Issue[] | undefined;
}

export interface AssetRule extends Described {
  on: 'assets' | 'balises' | 'balise-groups' | 'signals' | 'tracks';
  check(asset: Asset, context: Context, subject: Subject): Issue | Issue[] | undefined;
}

export type Rule = NodeRule | AssetRule;
