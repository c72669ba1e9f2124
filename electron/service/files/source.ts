import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import type { SourceFile } from '../../../db/create.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { LIMITS } from '../../../railml/xml/limits.ts';
import { explained } from './failures.ts';

export interface OpenSource extends SourceFile {
  close(): void;
}

export function openSource(path: string, name: string = basename(path)): OpenSource {
  let file: number;
  try {
    file = openSync(path, 'r');
  } catch (error) {
    throw explained(error, path);
  }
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
  return { name, size: stats.size, read, close: () => closeSync(file) };
}

export function checksumOf(source: SourceFile): string {
  const hash = createHash('sha256');
  const step = 1024 ** 2;
  for (let offset = 0; offset < source.size; offset += step) hash.update(source.read(offset, step));
  return hash.digest('hex');
}
