import { counted } from '../../catalogue/display.ts';
import { MOST_TELEGRAMS_AT_ONCE } from '../../catalogue/telegrams.ts';
import { Refusal } from '../../refusal.ts';
import { attempt, refused, TOO_MANY, withCopy, type Found } from './found.ts';
import { readHex, wholeLengths, type Reading, type Shaping } from './reading.ts';

// .tgm files and reader logs: text in which a keyword stands before each block of hex.

/** Line ends can be lost, so a keyword may stand anywhere. */
const BLOCK = /\.(TGM|DATA)[LS]([^.]*)/g;

export function hasKeywords(text: string): boolean {
  return text.search(BLOCK) >= 0;
}

export function isReaderLog(text: string): boolean {
  return /\.FILETYPE\s*Balise_Telegrams/i.test(text);
}

/** Prose may follow the hex, and its first word may well begin with A to F. */
function readBlock(block: string, shaping: Shaping): Reading {
  const lengths = wholeLengths(shaping);
  let hex = '';
  for (const [, gap = '', word = ''] of block.replace(/^\s*[=:]/, '').matchAll(/(\s*)(\S+|$)/g)) {
    const digits = /^[\da-f]*/i.exec(word)?.[0] ?? '';
    const isWhole = lengths.includes(hex.length);
    if (isWhole && (digits !== word || /\n.*\n/s.test(gap))) break;
    if (digits === word) hex += word;
    else {
      const end = lengths.find((length) => length > hex.length && length <= hex.length + digits.length);
      if (end !== undefined) return readHex((hex + digits).slice(0, end), shaping);
      throw new Refusal(`The hex breaks off after ${counted(hex.length, 'digit')}, at "${word.slice(0, 20)}".`);
    }
  }
  return readHex(hex, shaping);
}

function missingTelegrams(text: string, count: number): Found[] {
  const declared = Number(/\.NROFTGMS[\s=]*(\d+)/i.exec(text)?.[1] ?? 0);
  return declared > count ? [refused(null, `The file declares ${declared} telegrams, and holds ${count}.`)] : [];
}

export function readKeywords(text: string): Found[] {
  const found: Found[] = [];
  let [line, lineIsAt, awaitsCopy] = [1, 0, false];
  for (const { 1: keyword = '', 2: block = '', index } of text.matchAll(BLOCK)) {
    line += text.slice(lineIsAt, index).split('\n').length - 1;
    lineIsAt = index;
    const isShaped = keyword === 'TGM';
    const next = attempt(line, () => readBlock(block, isShaped ? 'shaped' : 'unshaped'));
    const shaped = !isShaped && awaitsCopy ? found.pop() : undefined;
    found.push(shaped ? withCopy(shaped, next) : next);
    awaitsCopy = isShaped;
    if (found.length > MOST_TELEGRAMS_AT_ONCE) return [TOO_MANY];
  }
  return [...found, ...missingTelegrams(text, found.length)];
}
