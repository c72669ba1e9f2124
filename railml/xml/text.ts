import type { XmlElement } from './element.ts';
import { attributeValue } from './syntax.ts';

const MARKUP = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^]*?\?>|<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>|([^<]+)/g;

/** The text that stands in an element itself, with its white space evened. `xml` is what it was parsed from. */
export function textIn(xml: string, { start, end, children }: XmlElement): string {
  const ends = [...children.map((child) => child.start), Math.max(start, end)];
  const own = ends.map((to, index) => xml.slice(children[index - 1]?.end ?? start, to)).join(' ');
  return own
    .replace(MARKUP, (_whole, literal?: string, plain?: string) => literal ?? attributeValue(plain ?? ''))
    .replace(/\s+/g, ' ')
    .trim();
}
