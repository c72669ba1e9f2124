// Finds the place in the text of each element that libxml2 has complained of.
import { group } from 'd3-array';
import { attributeIn } from '../xsd.ts';
import type { Complaint } from './libxml2.ts';

export interface Step {
  /** Without its prefix. */
  name: string;
  id: string | undefined;
  offset: number;
}

export interface Violation {
  message: string;
  line: number;
  /** The elements from the root down to the one concerned. */
  path: Step[];
}

/** The document is well-formed, so this tells its tags. */
const MARKUP =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<\/|<(?:[^\s/>:!]+:)?([^\s/>:!]+)(?:[^>"']+|"[^"]*"|'[^']*')*>/gs;
const LOST_KEY = /^Element '(?:\{[^}]*\})?([^']+)'.*key-sequence \['([^']*)'/s;

interface OpenElement {
  name: string;
  tag: string;
  offset: number;
}

function stepOf({ name, tag, offset }: OpenElement): Step {
  return { name, id: attributeIn(tag, 'id'), offset };
}

export function placed(text: string, complaints: Complaint[]): Violation[] {
  const byNumber = group(complaints, ({ element }) => element);
  const byKey = group(byNumber.get(undefined) ?? [], ({ message }) => LOST_KEY.exec(message)?.slice(1).join(' '));
  const places = new Map<Complaint, Omit<Violation, 'message'>>();
  const open: OpenElement[] = [];
  let [count, line, nextBreak] = [0, 1, text.indexOf('\n')];
  for (const { 0: tag, 1: name, index: offset } of text.matchAll(MARKUP)) {
    if (places.size === complaints.length) break;
    if (tag === '</') open.pop();
    if (name === undefined) continue;
    open.push({ name, tag, offset });
    const values = byKey.size > 0 ? [...tag.matchAll(/=\s*["']([^"']*)/g)] : [];
    const own = [
      ...(byNumber.get(count++) ?? []),
      ...values.flatMap(([, value]) => byKey.get(`${name} ${value}`)?.shift() ?? []),
    ];
    for (; own.length > 0 && nextBreak >= 0 && nextBreak < offset; line++)
      nextBreak = text.indexOf('\n', nextBreak + 1);
    for (const complaint of own) places.set(complaint, { line, path: open.map(stepOf) });
    if (tag.endsWith('/>')) open.pop();
  }
  return complaints.map((complaint) => ({ message: complaint.message, line: 1, path: [], ...places.get(complaint) }));
}
