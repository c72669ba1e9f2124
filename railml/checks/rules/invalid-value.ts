import type { Domain, Field, Value } from '../../catalogue/field.ts';
import { itemsOf, plainText, splitItem } from '../../catalogue/values.ts';
import { fromXml } from '../../fields/codec.ts';
import { allowed, fits, parseInput } from '../../fields/input.ts';
import type { Fix, Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';
import { eachStated, shownKey } from '../values.ts';

/** These have rules of their own for their ranges, or ranges that are only limits on typing. */
const RANGE_ELSEWHERE =
  /(countryID|groupID|locationAccuracy|mVersion|positionInGroup|numberOfBalisesInGroup|^pos|\.pos|intrinsicCoord)$/;
/** The ranges of these are unconfirmed. */
const UNCONFIRMED = /(usesPackage44|virtualCoverageID)$/;
const NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.\u00B7-]*$/u;

/** The value that was evidently meant, as with a decimal comma or a capital letter. */
function respelling(field: Field, value: Value): Fix | undefined {
  try {
    const meant = parseInput(field, value, null);
    return meant === null || field.list
      ? undefined
      : { label: `Write ${plainText(meant)}`, values: { [field.key]: meant } };
  } catch {
    return undefined;
  }
}

export const invalidValue: Rule = {
  id: 'invalid-value',
  title: 'A value that railML does not allow',
  source: 'The railML schema of the file’s version',
  on: 'assets',
  check(_asset, { model }, subject) {
    const issues: Issue[] = [];
    const judge = (field: Field, domain: Domain, value: string | number | boolean): void => {
      const isValid = fits(domain, value) || (domain.type === 'id' && NAME.test(String(value)));
      // Months and years are valid durations, though they are no number of seconds.
      if (isValid || (domain.type === 'duration' && /^P(\d+Y)?(\d+M)?(\d+D)?(T[\dHMS.]+)?$/.test(String(value))))
        return;
      if (typeof value === 'number' && RANGE_ELSEWHERE.test(field.key)) return;
      const message = `${domain.label} is "${String(value)}", but must be ${allowed(domain)}.`;
      issues.push({
        severity: typeof value === 'number' && UNCONFIRMED.test(field.key) ? 'warning' : 'error',
        field: shownKey(field),
        mark: `${field.key} ${String(value)}`,
        message,
        cause: message,
        fix: domain === field && typeof value === 'string' ? respelling(field, value) : undefined,
      });
    };
    eachStated(model, subject, (field, own) => {
      const value = own[field.key] ?? null;
      if (!Array.isArray(value)) return value === null ? undefined : judge(field, field, value);
      for (const [first, second] of itemsOf(value).map((item) => splitItem(field, item))) {
        if (first !== '') judge(field, field, fromXml(field, first) as string | number | boolean);
        if (!field.second || second === null) continue;
        const asTyped =
          field.second.attribute === 'keepsOrientation' ? String(second === '1' || (second !== '0' && second)) : second;
        judge(field, field.second, fromXml({ ...field, ...field.second }, asTyped) as string | number | boolean);
      }
    });
    return issues;
  },
};
