import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import type { SourceFile } from '../../db/file/create.ts';
import { whenFree } from '../../db/file/patience.ts';
import { Refusal } from '../../railml/refusal.ts';
import { LIMITS } from '../../railml/xml/limits.ts';
import { discard, temporaryIn } from './atomic.ts';
import { explained, explaining } from './failures.ts';
import { FILE_TYPES, typeOfFile, type FileType } from './file-types.ts';
import { unzipRailml } from './zip.ts';

export interface OpenSource extends SourceFile {
  close(): void;
}

/** Opens a file as it is, whatever its kind. */
export function openPlain(path: string, name: string): OpenSource {
  const file = explaining(path, () => whenFree(() => openSync(path, 'r')));
  const stats = fstatSync(file);
  if (!stats.isFile() || stats.size > LIMITS.fileBytes) {
    closeSync(file);
    throw new Refusal(stats.isFile() ? `${name} is larger than the limit of 1 GiB.` : `${path} is not a file.`);
  }
  const read = (offset: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    let filled = 0;
    for (let count = 1; count > 0 && filled < length; filled += count)
      count = readSync(file, bytes, filled, length - filled, offset + filled);
    return bytes.subarray(0, filled);
  };
  return { name, size: stats.size, modifiedAt: stats.mtime, read, close: () => closeSync(file) };
}

async function openZipped(path: string, { name, modifiedAt }: SourceFile): Promise<OpenSource> {
  const unzipped = temporaryIn(tmpdir());
  try {
    const inner = openPlain(unzipped, await unzipRailml(path, name, unzipped));
    return {
      ...inner,
      modifiedAt,
      close() {
        inner.close();
        discard(unzipped);
      },
    };
  } catch (error) {
    discard(unzipped);
    throw explained(error, `the unzipped ${name}`);
  }
}

/** What to do with a file that was taken for railML. */
const ADVICE: Partial<Record<FileType, string>> = {
  workspace: ' A workspace needs no import: open it as it is, or merge it if it is a colleague’s.',
  xlsx: ' Open the railML file first, and then bring the workbook in.',
  database: '',
  pdf: '',
};

/** Opens a railML file, or the one in a zip archive. A file of a known other kind is refused as what it is. */
export async function openRailml(path: string, name: string = basename(path)): Promise<OpenSource> {
  const source = openPlain(path, name);
  const kind = typeOfFile(path) ?? 'text';
  if (kind !== 'zip' && ADVICE[kind] === undefined) return source;
  source.close();
  if (kind === 'zip') return openZipped(path, source);
  throw new Refusal(`${name} is ${FILE_TYPES[kind]}, not a railML file.${ADVICE[kind]}`);
}

export function checksumOf(source: SourceFile): string {
  const hash = createHash('sha256');
  const step = 1024 ** 2;
  for (let offset = 0; offset < source.size; offset += step) hash.update(source.read(offset, step));
  return hash.digest('hex');
}
