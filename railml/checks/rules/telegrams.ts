import { groups } from 'd3-array';
import { capitalised } from '../../catalogue/display.ts';
import { isBaliseOrGroup } from '../../catalogue/kinds/index.ts';
import { ROLE_WORDS, ROLES } from '../../catalogue/telegrams.ts';
import type { Asset } from '../../model.ts';
import type { Entry, Topic } from '../../telegram/compare/ledger.ts';
import { SEVERITIES, type Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';

/** The id of each rule on telegrams starts with this. */
export const TELEGRAM_RULE = 'telegram-';

function markOf({ variable, subject, telegram, about: [first], node }: Entry): string {
  const position = first?.member || first?.node !== node ? '' : first.slot;
  return [variable, subject, telegram, position].filter((part) => part !== undefined && part !== '').join(' ');
}

/** What a read-back and its programming file both have wrong is one finding. */
function issueOf(asset: Asset, mark: string, alike: Entry[]): Issue[] {
  const [entry] = SEVERITIES.flatMap((severity) => alike.filter((each) => each.severity === severity));
  if (!entry) return [];
  const { severity, message, design, field, about } = entry;
  const senders = alike.filter((each) => each.message === message).flatMap((each) => each.about);
  const roles = ROLES.filter((role) => senders.some(({ record }) => record.role === role));
  const [only, other] = about;
  const unlisted = only && !other && !only.member ? ` of position ${only.telegram.header.N_PIG}` : '';
  const what = capitalised(roles.map((role) => ROLE_WORDS[role].toLowerCase()).join(' and '));
  const measure = typeof design === 'number' ? design : undefined;
  const ownField = field !== undefined && field in asset.values ? field : undefined;
  return [{ severity, mark, measure, field: ownField, message: `${what}${unlisted}: ${message}` }];
}

function ruleOn(topic: Topic, title: string, source: string): Rule {
  return {
    id: TELEGRAM_RULE + topic,
    title,
    source,
    on: 'assets',
    check(asset, context) {
      if (!isBaliseOrGroup(asset)) return undefined;
      const entries = context
        .telegramLedger(asset)
        ?.entries.filter((each) => each.topic === topic && each.node === asset.key);
      return entries && groups(entries, markOf).flatMap(([mark, alike]) => issueOf(asset, mark, alike));
    },
  };
}

/** One comparison of a group gives the findings of all of these: see railml/telegram/compare. */
export const TELEGRAM_RULES: Rule[] = [
  ruleOn('malformed', 'A malformed telegram', 'SUBSET-026 §3.16.1.1.1, §7.3.3, §8.4.2'),
  ruleOn(
    'header',
    'A telegram whose header is not as designed',
    'SUBSET-026 §8.4.2; railML isEurobalise and isEurobaliseGroup',
  ),
  ruleOn('group', 'Telegrams that do not make one group', 'SUBSET-026 §3.4.1, §3.16.2.4.7–8'),
  ruleOn('linking', 'Linking that is not as designed', 'SUBSET-026 §3.4.4; SUBSET-040 §3.3.1.5'),
  ruleOn(
    'content',
    'Packets that are not those which the design implies',
    'railML baliseGroup: coverage, functionalType and usesPackage44',
  ),
  ruleOn('read-back', 'A read-back that is not what was to be programmed', 'The user bits of SUBSET-036 §4.3'),
];
