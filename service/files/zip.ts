import { closeSync, openSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import crc32 from 'crc-32';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { codeOf } from '../../db/file/errors.ts';
import { Refusal } from '../../railml/refusal.ts';
import { LIMITS } from '../../railml/xml/limits.ts';
import { RAILML_ROOT } from './file-types.ts';

const MOST_ENTRIES = 10_000;

function streamOf(zip: ZipFile, entry: Entry): Promise<Readable> {
  if (entry.isEncrypted()) throw new Refusal(`${entry.fileName} in it is protected by a password. Unzip it first.`);
  return zip.openReadStreamPromise(entry);
}

async function startsAsRailml(zip: ZipFile, entry: Entry): Promise<boolean> {
  for await (const head of await streamOf(zip, entry)) return RAILML_ROOT.test(String(head).replaceAll('\0', ''));
  return false;
}

async function railmlIn(zip: ZipFile): Promise<Entry> {
  if (zip.entryCount > MOST_ENTRIES) throw new Refusal('It holds more than the limit of 10,000 files.');
  const named: Entry[] = [];
  for await (const entry of zip.eachEntry())
    if (/\.(xml|railml)$/i.test(entry.fileName) && !/(^|\/)(__MACOSX\/|\._)/.test(entry.fileName)) named.push(entry);
  const found: Entry[] = [];
  for (const entry of named)
    if (found.length < 5 && (named.length === 1 || (await startsAsRailml(zip, entry)))) found.push(entry);
  const [only, other] = found;
  if (!only) throw new Refusal('It holds no railML file ending in .xml or .railml.');
  if (other)
    throw new Refusal(
      `It holds several railML files (${found.map(({ fileName }) => fileName).join(', ')}). Unzip it, and open one of them.`,
    );
  return only;
}

/** Writes the one railML file of an archive to `target`, and returns its name. */
export async function unzipRailml(path: string, name: string, target: string): Promise<string> {
  const file = openSync(target, 'wx');
  let zip: ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(path, { autoClose: false });
    const entry = await railmlIn(zip);
    // The reader stops an entry that grows beyond the size that it states.
    if (entry.uncompressedSize > LIMITS.fileBytes)
      throw new Refusal(`Unzipped, ${entry.fileName} is larger than the limit of 1 GiB.`);
    let checksum = 0;
    for await (const bytes of (await streamOf(zip, entry)) as AsyncIterable<Buffer>) {
      checksum = crc32.buf(bytes, checksum);
      writeFileSync(file, bytes);
    }
    if (checksum >>> 0 !== entry.crc32) throw new Error('its checksum is wrong');
    return posix.basename(entry.fileName);
  } catch (error) {
    if (codeOf(error).startsWith('E')) throw error;
    const cause = (error as Error).message;
    throw new Refusal(
      error instanceof Refusal
        ? `${name}: ${cause}`
        : `${name} cannot be unzipped. It may be damaged or cut short, or packed in a rare way: ${cause.replace(/\. .*|\.$/, '')}.`,
    );
  } finally {
    closeSync(file);
    zip?.close();
  }
}
