import { DECLARED, type Kind } from '../../catalogue/kinds/index.ts';

const LONG = 16;

/**
 * A name as the plan writes it. The symbol says what kind of thing it is, so a long name does without that word,
 * and of a list such as "Turnout, 306, Asker station" the number is enough. The whole name is a hover away.
 */
export function nameOnPlan(name: string, kind: Kind): string {
  if (name.length <= LONG) return name;
  const numbered = name.split(/, +/).filter((part) => /\d/.test(part));
  const [only = name] = numbered.length === 1 ? numbered : [];
  const prefix = `${DECLARED[kind].one} `;
  return only.toLowerCase().startsWith(prefix) ? only.slice(prefix.length) : only;
}
