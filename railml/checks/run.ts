import { groupOf } from '../assets/groups.ts';
import { ownerOf } from '../assets/halves.ts';
import { whyFixed } from '../catalogue/elements.ts';
import type { Field } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { NID_BG, NID_C } from '../catalogue/keys.ts';
import { isBaliseOrGroup, type Kind } from '../catalogue/kinds/index.ts';
import type { Asset } from '../model.ts';
import type { Node } from '../nodes.ts';
import { pointOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import type { Context } from './context.ts';
import type { Finding, Fix, Issue } from './finding.ts';
import { sitedNearAny } from './nearby.ts';
import type { Rule } from './rule.ts';
import { RULES } from './rules/index.ts';
import type { Subject } from './subject.ts';

const rulesByKind = new Map<Kind | undefined, Rule[]>();

/** The rules for a kind of asset, or for a node that is none. */
function rulesFor(kind: Kind | undefined): Rule[] {
  let rules = rulesByKind.get(kind);
  if (!rules) {
    rules = RULES.filter(({ on }) => on === 'nodes' || (kind !== undefined && (on === 'assets' || on === kind)));
    rulesByKind.set(kind, rules);
  }
  return rules;
}

function apply(rule: Rule, subject: Subject, context: Context): Issue | Issue[] | undefined {
  return rule.on === 'nodes'
    ? rule.check(subject, context)
    : subject.asset && rule.check(subject.asset, context, subject);
}

/** What defines the topology is offered no fix that would move it, or change what is read-only. */
function withoutOfficeFixes({ fix, otherFix, ...issue }: Issue, fields: Field[]): Issue {
  const isOurs = (each: Fix | undefined): boolean =>
    each?.values !== undefined && !fields.some(({ key, readOnly }) => readOnly && key in (each.values ?? {}));
  const [first, second] = [fix, otherFix].filter(isOurs);
  return { ...issue, fix: first, otherFix: second };
}

/** All findings on a node. Those of an asset's interlocking half are reported on the asset. */
export function checkNode(node: Node, context: Context): Finding[] {
  const asset = node.details.values && context.model.asset(node.key);
  if (node.details.values && !asset) return [];
  const half = asset?.half ? context.model.node(asset.half) : undefined;
  const subject: Subject = {
    node,
    asset,
    nodes: half ? [node, half] : [node],
    stated: undefined,
    references: undefined,
  };
  const findings: Finding[] = [];
  const { version } = context.model.dialect;
  const [isFixed, fields] = [asset && whyFixed(version, node.tag), fieldsOfTag(version, node.tag)];
  for (const rule of rulesFor(asset?.kind)) {
    const issues = apply(rule, subject, context);
    if (issues)
      for (const issue of Array.isArray(issues) ? issues : [issues])
        findings.push({ ...(isFixed ? withoutOfficeFixes(issue, fields) : issue), node: node.key, rule: rule.id });
  }
  return findings;
}

/** What writes have touched. */
export interface Reach {
  nodes: Set<number>;
  /** Ids that came, went, or whose holder changed. */
  ids: Set<string>;
  /** Ids that came or went. */
  targets: Set<string>;
  /** The table rows that were derived anew, as they were and as they became. */
  rows: Asset[];
}

/** The nodes whose findings can differ after those writes. */
export function scopeOf(touched: Reach, context: Context): Set<number> {
  const { model } = context;
  const scope = new Set([...touched.nodes, ...model.nodesHolding([...touched.ids])]);
  for (const id of touched.targets) for (const referrer of model.referrers(id)) scope.add(referrer.node);
  const identities = new Map<string, [number, number]>();
  const points = new Map<string, Point>();
  for (const row of touched.rows) {
    scope.add(row.key);
    if (!isBaliseOrGroup(row)) continue;
    const [country, number, point] = [row.values[NID_C], row.values[NID_BG], pointOf(row)];
    if (typeof country === 'number' && typeof number === 'number')
      identities.set(`${country} ${number}`, [country, number]);
    if (point) points.set(`${point.element} ${point.offset}`, point);
  }
  for (const twin of model.withIdentities([...identities.values()])) scope.add(twin);
  for (const sited of sitedNearAny(model, [...points.values()])) scope.add(sited.group ?? sited.key);
  for (const key of [...scope]) {
    const node = model.node(key);
    if (node) scope.add(ownerOf(model, node).key).add(groupOf(model, node)?.key ?? key);
  }
  return scope;
}
