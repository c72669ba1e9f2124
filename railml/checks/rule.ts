import type { Kind } from '../catalogue/kinds/index.ts';
import type { Asset } from '../model.ts';
import type { Context } from './context.ts';
import type { Issue } from './finding.ts';
import type { Subject } from './subject.ts';

interface Described {
  id: string;
  title: string;
  /** The clause that the rule comes from. */
  source: string;
}

interface NodeRule extends Described {
  on: 'nodes';
  check(subject: Subject, context: Context): Issue | Issue[] | undefined;
}

interface AssetRule extends Described {
  on: 'assets' | Kind;
  check(asset: Asset, context: Context, subject: Subject): Issue | Issue[] | undefined;
}

export type Rule = NodeRule | AssetRule;
