import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { LARGEST_TELEGRAM_FILE } from '../../catalogue/telegrams.ts';
import { attempt, refused, withPlainLineEnds, type Found } from './found.ts';
import { hasKeywords, isReaderLog, readKeywords } from './keywords.ts';
import { readPlain } from './plain.ts';
import { readHex, wholeLengths } from './reading.ts';

export interface TelegramFile {
  found: Found[];
  /** Only a reader writes a log, so its telegrams are read-backs. */
  isReaderLog: boolean;
}

function textOf(bytes: Buffer): string {
  if (/^(fffe|feff|(?!00)..00..00|00(?!00)..00)/.test(bytes.toString('hex', 0, 4)))
    return iconv.decode(bytes, 'utf-16');
  return iconv.decode(bytes, isUtf8(bytes) ? 'utf-8' : 'latin1');
}

function isPlainText(text: string): boolean {
  return !/[^\P{Cc}\s]/u.test(text);
}

/** The telegrams in a file of any form that is known. Its content tells the form, and its name does not. */
export function readTelegramFile(bytes: Buffer): TelegramFile {
  const only = (found: Found): TelegramFile => ({ found: [found], isReaderLog: false });
  if (bytes.length > LARGEST_TELEGRAM_FILE) return only(refused(null, 'It is over 1 MiB, so it is no telegram file.'));
  const binary = wholeLengths('shaped').includes(bytes.length * 2)
    ? attempt(null, () => readHex(bytes.toString('hex'), 'shaped'))
    : undefined;
  if (binary?.reading) return only(binary);

  // DOS programs end a text with Ctrl+Z.
  const text = withPlainLineEnds(textOf(bytes)).replace('\x1a', '');
  if (hasKeywords(text)) {
    const found = readKeywords(text);
    return { found, isReaderLog: isReaderLog(text) };
  }
  if (isPlainText(text) && (!binary || isUtf8(bytes))) return { found: readPlain(text), isReaderLog: false };
  return only(binary ?? refused(null, `It is a binary file of ${bytes.length} bytes, and a telegram has 128 or 43.`));
}
