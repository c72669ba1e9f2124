import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The telegram files beside the sample line, if that is the file with this checksum. Otherwise none. */
export function sampleTelegrams(samplePath: string, sha256: string): { name: string; base64: string }[] {
  if (createHash('sha256').update(readFileSync(samplePath)).digest('hex') !== sha256) return [];
  const folder = join(dirname(samplePath), 'telegrams');
  return readdirSync(folder)
    .sort()
    .map((name) => ({ name, base64: readFileSync(join(folder, name), 'base64') }));
}
