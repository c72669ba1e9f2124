import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { headerIn, headOf } from '../../db/file/header.ts';
import { decode, markedEncoding } from '../../railml/xml/encoding.ts';

/** The kinds of file that Trackside tells apart, each as a sentence names it. */
export const FILE_TYPES = {
  workspace: 'a workspace',
  database: 'another program’s database',
  railml: 'a railML file',
  csv: 'a CSV table',
  html: 'an HTML page',
  svg: 'an SVG drawing',
  pdf: 'a PDF document',
  xlsx: 'a workbook',
  zip: 'a zip archive or an office document',
  text: 'a text file',
  other: 'a file of another program',
};
export type FileType = keyof typeof FILE_TYPES;

export const RAILML_ROOT = /<(\w+:)?(railml|infrastructure)[\s>]/i;
const HEAD_BYTES = 8192;
const TAIL_BYTES = 65_536;
const BY_ENDING: Record<string, FileType> = {
  '.xml': 'railml',
  '.railml': 'railml',
  '.csv': 'csv',
  '.tsv': 'csv',
  '.html': 'html',
  '.htm': 'html',
  '.svg': 'svg',
  '.pdf': 'pdf',
};

/** Its first line has headings, and the next as many cells, or it is one of our own tables with no rows. */
function isTable(text: string): boolean {
  const [first = '', second = ''] = text.replace(/"[^"]*"/g, '').split(/\r\n?|\n/);
  if (/^(sep=.$|id([,;\t]|$))/i.test(first)) return true;
  return [',', ';', '\t'].some(
    (mark) => first.includes(mark) && first.split(mark).length === second.split(mark).length,
  );
}

/** A zip lists its parts at its end. A workbook with macros is not taken for one of ours, which would lose them. */
function isWorkbook(path: string): boolean {
  const tail = headOf(path, TAIL_BYTES, Math.max(0, statSync(path).size - TAIL_BYTES));
  return tail.includes('xl/workbook.xml') && !tail.includes('vbaProject.bin');
}

/** What a file is by its content, or undefined if it is empty. */
export function typeOfFile(path: string): FileType | undefined {
  const head = headOf(path, HEAD_BYTES);
  if (head.length === 0) return undefined;
  const header = headerIn(head);
  if (header) return header.isWorkspace ? 'workspace' : 'database';
  if (/^504b0(304|506)/.test(head.toString('hex', 0, 4))) return isWorkbook(path) ? 'xlsx' : 'zip';
  const encoding = markedEncoding(head) ?? 'latin1';
  const text = decode(head, encoding).replace(/^\uFEFF/, '');
  if (text.startsWith('%PDF-')) return 'pdf';
  if (/^\s*<(!doctype\s+)?html[\s>]/i.test(text)) return 'html';
  if (/^\s*(<[?!][^>]*>\s*)*<svg[\s>]/.test(text)) return 'svg';
  if (/^\s*</.test(text)) return RAILML_ROOT.test(text) ? 'railml' : 'text';
  if (text.includes('\0')) return 'other';
  return isTable(text) ? 'csv' : 'text';
}

/** Other text may be anything, so there the name's ending has a say. */
export function kindByNameToo(path: string): FileType | undefined {
  const kind = typeOfFile(path);
  return kind === 'text' ? (BY_ENDING[extname(path).toLowerCase()] ?? kind) : kind;
}
