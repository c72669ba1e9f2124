import { isUtf8 } from 'node:buffer';

/** What Windows-1252 shows for the bytes from 0x80, where it differs from Latin-1. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

function byteOf(letter: string): number {
  return WINDOWS.includes(letter) ? 0x80 + WINDOWS.indexOf(letter) : (letter.codePointAt(0) ?? 0);
}

/** The text that was meant, where UTF-8 has been read as a western code page: "Süd" for "SÃ¼d". */
export function ungarbled(text: string): string {
  if (!/[\xC2-\xC5\xCE-\xD1\xE2-\xE9\xF0]/.test(text)) return text;
  const bytes = [...text].map(byteOf);
  const isGarbled = bytes.every((byte) => byte <= 0xff) && isUtf8(Buffer.from(bytes));
  return isGarbled ? ungarbled(Buffer.from(bytes).toString()) : text;
}

/** Whether our text has been read so. A program may drop or replace the bytes that have no letter. */
export function isGarbledForm(text: string, ours: string): boolean {
  const lasting = (bytes: number[]): string =>
    bytes.filter((byte) => ![0x3f, 0x20, 0xa0, 0x81, 0x8d, 0x8f, 0x90, 0x9d, 0xfffd].includes(byte)).join();
  if (/^[ -~]*$/.test(ours)) return false;
  return ungarbled(text) === ours || lasting([...text].map(byteOf)) === lasting([...Buffer.from(ours)]);
}
