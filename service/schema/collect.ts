// Reads the office's schemas from a folder, a zip, or one file with what is around it.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import { z } from 'zod';
import { Refusal } from '../../railml/refusal.ts';
import { explained, ifPossible } from '../files/failures.ts';
import { typeOfFile } from '../files/file-types.ts';
import { namespaceOf, pathIn, referencesIn, xsdText } from './xsd.ts';

export const schemasSchema = z.object({
  /** The folder, zip or file that the user pointed at. */
  name: z.string(),
  /** Each file's text by its path, with forward slashes. */
  files: z.record(z.string(), z.string()),
  /** The file to start from, where the user named one. */
  entry: z.string().optional(),
});
export type Schemas = z.infer<typeof schemasSchema>;

const LARGEST = 64 * 1024 ** 2;
const MOST_LOOKED_AT = 20_000;
const TOO_LARGE = 'The schemas are larger than the limit of 64 MiB. Choose the folder that has just those of railML.';

const isXsd = (path: string): boolean => /\.xsd$/i.test(path) && !/(^|\/)(__MACOSX\/|\._)/.test(path);

/** Nearest first. The search gives up in a folder that is plainly no schema folder, such as a home folder. */
function xsdsBelow(folder: string, depth: number): string[] {
  const [found, folders] = [[] as string[], [{ path: folder, level: 0 }]];
  let lookedAt = 0;
  for (const { path, level } of folders) {
    if (lookedAt > MOST_LOOKED_AT) break;
    ifPossible(() => {
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        lookedAt++;
        if (entry.isDirectory() && level < depth) folders.push({ path: join(path, entry.name), level: level + 1 });
        else if (isXsd(entry.name)) found.push(join(path, entry.name));
      }
    });
  }
  return found;
}

class Collection {
  readonly files: Record<string, string> = {};
  #size = 0;

  /** Before it is read, so that nothing too large is. */
  makeRoom(size: number): void {
    if ((this.#size += size) > LARGEST) throw new Refusal(TOO_LARGE);
  }

  add(path: string, bytes: Buffer): void {
    const text = xsdText(bytes);
    if (namespaceOf(text) !== undefined) this.files[path] = text;
  }

  addFile(folder: string, path: string): void {
    const stats = statSync(path, { throwIfNoEntry: false });
    const key = relative(folder, path).split(sep).join('/');
    if (!stats?.isFile() || key in this.files) return;
    this.makeRoom(stats.size);
    this.add(key, readFileSync(path));
  }

  /** The paths that the files refer to, each as seen from the folder. */
  get wanted(): string[] {
    return Object.entries(this.files).flatMap(([path, text]) =>
      referencesIn(text).flatMap(({ location }) => (location ? posix.join(posix.dirname(path), pathIn(location)) : [])),
    );
  }
}

/** Offices keep Dublin Core and xml.xsd once, beside the folders of the railML versions. */
function addNeighbours(collection: Collection, folder: string): void {
  const nameOf = (path: string): string => basename(path).toLowerCase();
  let around: string[] | undefined;
  for (let count = -1; count < Object.keys(collection.files).length;) {
    count = Object.keys(collection.files).length;
    for (const path of collection.wanted.filter(isXsd)) {
      collection.addFile(folder, resolve(folder, path));
      if (Object.keys(collection.files).some((key) => nameOf(key) === nameOf(path))) continue;
      around ??= xsdsBelow(dirname(folder), 1);
      for (const each of around.filter((file) => nameOf(file) === nameOf(path))) collection.addFile(folder, each);
    }
  }
}

function fromFolder(folder: string, entry?: string): Record<string, string> {
  const collection = new Collection();
  if (entry) collection.addFile(folder, entry);
  for (const path of xsdsBelow(folder, 12)) collection.addFile(folder, path);
  addNeighbours(collection, folder);
  return collection.files;
}

async function fromZip(path: string): Promise<Record<string, string>> {
  const collection = new Collection();
  const zip = await yauzl.openPromise(path, { autoClose: false });
  try {
    if (zip.entryCount > MOST_LOOKED_AT) throw new Refusal('It holds more than the limit of 20,000 files.');
    for await (const entry of zip.eachEntry()) {
      if (!isXsd(entry.fileName)) continue;
      if (entry.isEncrypted()) throw new Refusal('It is protected by a password. Unzip it first.');
      collection.makeRoom(entry.uncompressedSize);
      collection.add(entry.fileName, await buffer(await zip.openReadStreamPromise(entry)));
    }
    return collection.files;
  } finally {
    zip.close();
  }
}

async function contentOf(path: string, uploadedAs: string | undefined): Promise<Omit<Schemas, 'name'>> {
  if (statSync(path).isDirectory()) return { files: fromFolder(path) };
  if (typeOfFile(path) === 'zip')
    return fromZip(path).then(
      (files) => ({ files }),
      (error: Error) => {
        throw error instanceof Refusal ? error : new Refusal(`It cannot be unzipped: ${error.message}`);
      },
    );
  if (statSync(path).size > LARGEST) throw new Refusal(TOO_LARGE);
  const text = xsdText(readFileSync(path));
  if (namespaceOf(text) === undefined) return { files: {} };
  // What lies around an upload is not the user's.
  if (uploadedAs !== undefined) return { files: { [uploadedAs]: text }, entry: uploadedAs };
  return { files: fromFolder(dirname(path), path), entry: basename(path) };
}

export async function collectSchemas(path: string, uploadedAs?: string): Promise<Schemas> {
  const name = uploadedAs ?? basename(resolve(path));
  try {
    const content = await contentOf(resolve(path), uploadedAs);
    if (Object.keys(content.files).length > 0) return { name, ...content };
    throw new Refusal('There is no XML schema in it. Choose a .xsd file, or the folder or zip that has them.');
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : explained(error, path);
  }
}
