import type { FileUse } from './types.ts';

const RAILML = ['xml', 'railml', 'railmlx', 'zip'];

/** The files that each use takes, as a file dialog lists them. */
export const FILE_TYPES: Record<FileUse, { name: string; extensions: string[] }> = {
  open: { name: 'railML files and workspaces', extensions: [...RAILML, 'trackside'] },
  update: { name: 'railML files', extensions: RAILML },
  merge: { name: 'Workspaces', extensions: ['trackside'] },
  schema: { name: 'XML schemas, or a zip of them', extensions: ['zip', 'xsd'] },
  schemaFolder: { name: 'Folders', extensions: [] },
  csv: { name: 'Workbooks and CSV files', extensions: ['xlsx', 'xlsm', 'csv', 'txt', 'tsv'] },
};

export function isFileUse(use: unknown): use is FileUse {
  return typeof use === 'string' && Object.hasOwn(FILE_TYPES, use);
}

/** The pages show other people's XML, so they may load and reach nothing but their own origin. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
