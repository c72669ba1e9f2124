// Puts libxml2's messages into plain words.
import { shortList } from '../../railml/catalogue/display.ts';

export interface Wording {
  message: string;
  /** The same for all findings that differ only in their asset and its value. */
  cause: string;
  attribute: string | undefined;
  /** Whether libxml2 skips what follows it in the same element. */
  hidesRest: boolean;
  /** Whether a change elsewhere in the file can bring it about. */
  dependsOnOthers: boolean;
}

const ID = 'an id that starts with a letter and has no spaces';
const TYPES: Record<string, string> = {
  'xs:decimal': 'a number, with a point and no exponent',
  'xs:double': 'a number',
  'xs:float': 'a number',
  'xs:integer': 'a whole number',
  'xs:int': 'a whole number',
  'xs:nonNegativeInteger': 'a whole number, 0 or more',
  'xs:positiveInteger': 'a whole number, 1 or more',
  'xs:boolean': 'true or false',
  'xs:date': 'a date such as 2026-03-31',
  'xs:dateTime': 'a time such as 2026-03-31T12:00:00',
  'xs:duration': 'a duration such as PT30S',
  'xs:language': 'a language tag such as en',
  'xs:ID': ID,
  tID: `${ID}, or a UUID`,
  tGenericID: ID,
  tRef: `${ID}, or a UUID`,
};

const FACETS: Record<string, (limit: string) => string> = {
  enumeration: (values) => `one of ${shortList(values.replaceAll("'", '').split(', '))}`,
  pattern: (pattern) => `of the form ${pattern}`,
  minInclusive: (limit) => `${limit} or more`,
  maxInclusive: (limit) => `${limit} or less`,
  minExclusive: (limit) => `more than ${limit}`,
  maxExclusive: (limit) => `less than ${limit}`,
  fractionDigits: (limit) => `a number with at most ${limit} decimals`,
  totalDigits: (limit) => `a number of at most ${limit} digits`,
  minLength: (limit) => `at least ${limit} characters long`,
  maxLength: (limit) => `at most ${limit} characters long`,
  length: (limit) => `${limit} characters long`,
};

const NAMESPACE = /\{[a-z]+:[^}\s']*\}/g;
const LONGEST_VALUE = 80;
const MOST_EXPECTED = 5;
const ID_TYPE = /type '(xs:ID|tID|tGenericID)'/;

function expected(detail: string): string {
  const listed = /\( (.*) \)/s.exec(detail)?.[1]?.split(', ') ?? [];
  const names = [...new Set(listed.map((name) => (name.includes('*') ? 'an extension' : `<${name}>`)))];
  return names.length > MOST_EXPECTED ? `one such as ${names.slice(0, 3).join(' or ')}` : names.join(' or ');
}

/** What a value must be, if that is what the message is about. */
function demandIn(detail: string): string | undefined {
  const facet = /^\[facet '(\w+)'\]/.exec(detail)?.[1] ?? '';
  const limit = (/set \{(.*)\}\.$/s.exec(detail) ?? /'([^']*)'\)?\.$/s.exec(detail))?.[1];
  if (Object.hasOwn(FACETS, facet)) return FACETS[facet]?.(limit ?? '');
  const [isType, type = ''] = /is not a valid value of the (?:local )?\w+ type(?: '([^']+)')?\.$/.exec(detail) ?? [];
  if (Object.hasOwn(TYPES, type)) return TYPES[type];
  return isType && (type ? `a value of the schema’s type ${type}` : 'one of the values that the schema allows');
}

/** The sentence for a message that is not about a value. */
function sentenceFor(element: string, attribute: string | undefined, detail: string): string | undefined {
  const quoted = /'([^']*)'/.exec(detail)?.[1];
  if (detail.startsWith('Missing child')) return `${element} lacks a part: the schema expects ${expected(detail)}.`;
  if (detail.endsWith('is required but missing.')) return `${element} lacks the attribute ${quoted}.`;
  if (/^The attribute '.*' is not allowed/.test(detail)) return `${element} may not have the attribute ${quoted}.`;
  if (detail.includes('validation root'))
    return `The schema has no root element ${element} in this file’s namespace. It may be for another railML version.`;
  if (detail.includes('demanded by the strict wildcard'))
    return `${attribute ? `The attribute ${attribute} of ${element}` : element} is an extension whose schema is missing.`;
  if (detail.includes('xsi:type attribute does not resolve'))
    return `${element} is of the type ${quoted}, an extension whose schema is missing.`;
  if (/^The type definition is (absent|abstract)/.test(detail))
    return `${element} has no type that it could be validated by.`;
  if (detail.startsWith('Character content')) return `${element} may not hold text.`;
  if (detail.startsWith('Element content is not allowed')) return `${element} may not hold other elements.`;
  return undefined;
}

/** `parentName` is that of the element which the one concerned is in. */
export function inPlainWords(raw: string, parentName: string | undefined): Wording {
  const text = raw.replace(NAMESPACE, '');
  const [, name, attribute, detail = text] = /^Element '([^']*)'(?:, attribute '([^']*)')?: (.*)$/s.exec(text) ?? [];
  const element = `<${name}>`;
  const subject = attribute ? `${attribute} in ${element}` : element;
  const hidesRest = detail.startsWith('This element is not expected');
  const worded = (message: string, cause = message, dependsOnOthers = detail.startsWith('Missing child')): Wording => ({
    message,
    cause,
    attribute,
    hidesRest,
    dependsOnOthers,
  });
  if (/declaration allowed only at the start/.test(detail))
    return worded('The file has white space before its XML declaration, for which strict readers refuse it.');

  if (hidesRest) {
    const misplaced = `${element} is not allowed at this place in <${parentName}>.`;
    const instead = expected(detail) && ` The schema expects ${expected(detail)} there.`;
    return worded(`${misplaced}${instead} What follows it in <${parentName}> could not be validated.`, misplaced);
  }
  // libxml2 calls a well-made id invalid when it meets it again.
  const id = ID_TYPE.test(detail) ? /^'([\p{L}_][\p{L}\p{N}_.-]*)' is/u.exec(detail)?.[1] : undefined;
  if (id) return worded(`${element} has the id "${id}", which is in use already.`, `${element} repeats an id.`, true);

  const key = /key-sequence \['(.*)'\]/s.exec(detail)?.[1];
  if (key !== undefined && detail.startsWith('Duplicate'))
    return worded(
      `${element} repeats "${key}", which must be unique.`,
      `${element} repeats a value that must be unique.`,
      true,
    );
  if (key !== undefined)
    return worded(
      `${element} refers to "${key}", which the file lacks.`,
      `${element} refers to something that the file lacks.`,
      true,
    );

  const demand = demandIn(detail);
  if (demand === undefined)
    return worded(sentenceFor(element, attribute, detail) ?? (name ? `${subject}: ${detail}` : detail));
  const value = /'(.*?)' (?:is|has|must) /s.exec(detail.replace(/^\[.*?\]/, ''))?.[1]?.slice(0, LONGEST_VALUE);
  const rule = `The value of ${subject} must be ${demand}`;
  return worded(`${rule}${value === undefined ? '' : `, not "${value}"`}.`, `${rule}.`);
}
