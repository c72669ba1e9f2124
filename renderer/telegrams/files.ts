import { LARGEST_TELEGRAM_FILE } from '../../railml/catalogue/telegrams.ts';

export interface HeldFile {
  name: string;
  base64: string;
}

export function held(name: string, bytes: Uint8Array): HeldFile {
  return { name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

/** What cannot be sent is named in `failures`, so that the other files are checked all the same. */
export async function readFiles(files: File[]): Promise<{ read: HeldFile[]; failures: string[] }> {
  const [read, failures]: [HeldFile[], string[]] = [[], []];
  for (const file of files) {
    if (file.size > LARGEST_TELEGRAM_FILE) {
      failures.push(`${file.name} is over 1 MiB, so it is no telegram file.`);
      continue;
    }
    const bytes = await file.arrayBuffer().catch(() => null);
    if (bytes) read.push(held(file.name, new Uint8Array(bytes)));
    else failures.push(`${file.name} cannot be read. If it is a folder, drop the files in it.`);
  }
  return { read, failures };
}
