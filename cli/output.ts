import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import type { Progress } from '../service/api/types.ts';
import { explained } from '../service/files/failures.ts';
import type { Watch } from '../service/import-export/import.ts';

const pause = new Int32Array(new SharedArrayBuffer(4));
const isTerminal = isatty(1);

/** Writes in step with the reader, so that a long listing needs no memory. */
function writeBytes(bytes: Buffer): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF') return;
      if (code !== 'EAGAIN') throw explained(error, 'the output');
      Atomics.wait(pause, 0, 0, 2);
    }
  }
}

/** Writes a line of data, which has left the process when this returns. */
export function print(text: string): void {
  // A Windows console reads bytes in its own code page. Node's stream hands it characters, and does so at once.
  if (isTerminal) process.stdout.write(`${text}\n`);
  else writeBytes(Buffer.from(`${text}\n`));
}

/** A file's text must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function tell(message: string): void {
  process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** An array with one item a line, written as the items come. */
export function printJsonArray(items: Iterable<unknown>): void {
  let pending = '[';
  let separator = '\n';
  for (const item of items) {
    if (pending.length > 65_536) {
      print(`${pending},`);
      [pending, separator] = ['', ''];
    }
    pending += `${separator}  ${JSON.stringify(item)}`;
    separator = ',\n';
  }
  print(pending === '[' ? '[]' : `${pending}\n]`);
}

export function printTable(rows: string[][]): void {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.min(48, Math.max(widths[column] ?? 0, cell.length))));
  const line = (row: string[]): string =>
    row
      .map((cell, column) => printable(cell).padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd();
  if (rows.length > 0) print(rows.map(line).join('\n'));
}

/** Shows progress on a terminal, and turns Ctrl+C into a clean cancel. */
export async function withProgress<T>(work: (watch: Watch) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const show = (text: string): boolean => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`);
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  try {
    return await work({
      signal: controller.signal,
      onProgress: ({ stage, done }: Progress) => show(`${stage}: ${Math.round(done * 100)} %`),
    });
  } finally {
    show('');
    // One Ctrl+C can come by several ways, as npm passes it on too. A late one must not kill the tidying up.
    if (!controller.signal.aborted) process.off('SIGINT', cancel).off('SIGTERM', cancel);
  }
}
