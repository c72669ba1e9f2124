import { closeSync, openSync, readSync } from 'node:fs';
import { counted } from '../../railml/catalogue/display.ts';
import { LARGEST_TELEGRAM_FILE, MOST_TELEGRAMS_AT_ONCE, type Role } from '../../railml/catalogue/telegrams.ts';
import { Refusal } from '../../railml/refusal.ts';
import { decodeReading } from '../../railml/telegram/held.ts';
import { readTelegramFile } from '../../railml/telegram/read/file.ts';
import type { Reading } from '../../railml/telegram/read/reading.ts';
import type { Telegram } from '../../railml/telegram/telegram.ts';
import { explaining } from '../files/failures.ts';

/** Pasted text has no name. */
export interface GivenBytes {
  name: string;
  bytes: Buffer;
}

interface Origin {
  /** Its place among all that were given. */
  index: number;
  file: string;
  /** The file, and the line where that has several telegrams. */
  source: string;
}

export interface Incoming extends Origin {
  role: Role;
  /** Whether its file says what it is, whatever the user does. */
  isRoleKnown: boolean;
  reading: Reading;
  telegram: Telegram;
}

export interface Refused extends Origin {
  refusal: string;
}

export interface Delivery {
  telegrams: Incoming[];
  refused: Refused[];
}

/** Reads no more of a large file than shows that it is too large. */
export function bytesAt(path: string): Buffer {
  return explaining(path, () => {
    const [file, buffer] = [openSync(path, 'r'), Buffer.alloc(LARGEST_TELEGRAM_FILE + 1)];
    try {
      let [length, read] = [0, 0];
      // A pipe gives its bytes in pieces.
      do {
        read = readSync(file, buffer, length, buffer.length - length, null);
        length += read;
      } while (read > 0 && length < buffer.length);
      return Buffer.from(buffer.subarray(0, length));
    } finally {
      closeSync(file);
    }
  });
}

/** `role` is for all but reader logs. */
export function readDelivery(files: GivenBytes[], role: Role): Delivery {
  const delivery: Delivery = { telegrams: [], refused: [] };
  let count = 0;
  for (const { name, bytes } of files) {
    const { found, isReaderLog } = readTelegramFile(bytes);
    for (const { line, reading, refusal } of found) {
      const where = found.length > 1 && line !== null ? `line ${line}` : '';
      const origin = {
        index: count++,
        file: name,
        source: [name || (where && 'Pasted'), where].filter(Boolean).join(', '),
      };
      if (!reading) delivery.refused.push({ ...origin, refusal });
      else {
        const labelled = { role: isReaderLog ? 'read-back' : role, isRoleKnown: isReaderLog };
        delivery.telegrams.push({ ...origin, ...labelled, reading, telegram: decodeReading(reading) });
      }
    }
    if (count > MOST_TELEGRAMS_AT_ONCE)
      throw new Refusal(
        `Trackside takes ${counted(MOST_TELEGRAMS_AT_ONCE, 'telegram')} at a time, and these are more.`,
      );
  }
  return delivery;
}
