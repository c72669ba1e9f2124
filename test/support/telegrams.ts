import { WORDS } from '../../railml/telegram/read/words.ts';

// Makes telegrams, which the product never does. The widths are written out here, apart from the product's tables.
// Of the conditions of SUBSET-036 §4.3.2.5 only the alphabet is kept, so these are not fit for a balise.

const FORMATS = {
  830: { f: 0x6dfn, g: 0xb88739a7a2ed523ba13n, length: 1023 },
  210: { f: 0x5abn, g: 0x9f790c2fef7ca4a3c4bn, length: 341 },
};
const VALID = new Set(WORDS);

/** `bits(5, 3, 1, 2)` is 5 in three bits, and 1 in two. */
export function bits(...pairs) {
  let all = '';
  for (let at = 0; at < pairs.length; at += 2) {
    const text = BigInt(pairs[at])
      .toString(2)
      .padStart(pairs[at + 1], '0');
    if (text.length > pairs[at + 1]) throw new Error(`${pairs[at]} has more than ${pairs[at + 1]} bits.`);
    all += text;
  }
  return all;
}

export const packet = (number, content = '', direction = 1) =>
  bits(number, 8, direction, 2, 23 + content.length, 13) + content;

/** The first entry, N_ITER, and the others. */
export const list = ([first, ...others]) => first + bits(others.length, 5) + others.join('');

export const groupBits = (group, country) =>
  (country === undefined ? bits(0, 1) : bits(1, 1, country, 10)) + bits(group, 14);

export function linking(links, { direction = 1, scale = 1 } = {}) {
  const entries = links.map(
    ({ to, country, distance, passed = 1, reaction = 1, accuracy = 1 }) =>
      bits(distance, 15) + groupBits(to, country) + bits(passed, 1, reaction, 2, accuracy, 6),
  );
  return packet(5, bits(scale, 2) + list(entries), direction);
}

/** Packets 12, 21 and 27 of version 2: proceed for so many metres at 100 km/h, on the level. */
export function signalPackets(metres = 1000, direction = 1) {
  return [
    packet(12, bits(1, 2, 20, 7, 0, 7, 1023, 10, 0, 5, metres, 15, 0, 1, 0, 1, 0, 1, 0, 1), direction),
    packet(21, bits(1, 2) + list([bits(0, 15, 1, 1, 0, 8), bits(metres, 15, 0, 1, 255, 8)]), direction),
    packet(27, bits(1, 2) + list([bits(0, 15, 20, 7, 0, 1, 0, 5), bits(metres, 15, 127, 7, 0, 1, 0, 5)]), direction),
  ];
}

const USUAL = {
  Q_UPDOWN: 1,
  M_VERSION: 33,
  Q_MEDIA: 0,
  N_PIG: 0,
  N_TOTAL: 1,
  M_DUP: 0,
  M_MCOUNT: 255,
  NID_C: 999,
  NID_BG: 101,
  Q_LINK: 1,
};
const WIDTHS = [1, 7, 1, 3, 3, 2, 8, 10, 14, 1];

/** Short where it fits. */
export function userBits(header = {}, packets = [], { length, fill = '1' } = {}) {
  const values = Object.values({ ...USUAL, ...header });
  const content = bits(...values.flatMap((value, at) => [value, WIDTHS[at]])) + packets.join('') + bits(255, 8);
  if (content.length > 830) throw new Error('The packets do not fit.');
  return content.padEnd(length ?? (content.length > 210 ? 830 : 210), fill);
}

export function toBytes(all) {
  const bytes = all.padEnd(Math.ceil(all.length / 8) * 8, '0').match(/.{8}/g);
  return Buffer.from(bytes.map((byte) => parseInt(byte, 2)));
}

export const toHex = (all) => toBytes(all).toString('hex').toUpperCase();
export const fromBytes = (bytes) => [...bytes].map((byte) => bits(byte, 8)).join('');

const degree = (polynomial) => polynomial.toString(2).length - 1;

function modulo(value, divisor) {
  const least = degree(divisor);
  for (let at = degree(value); at >= least; at--)
    if ((value >> BigInt(at)) & 1n) value ^= divisor << BigInt(at - least);
  return value;
}

function times(a, b) {
  let product = 0n;
  for (let at = 0n; b >> at; at++) if ((b >> at) & 1n) product ^= a << at;
  return product;
}

function scrambled(user, scrambling) {
  const blocks = user.match(/.{10}/g).map((block) => parseInt(block, 2));
  const summed = bits(blocks.reduce((a, b) => a + b) % 1024, 10) + user.slice(10);
  let register = (2801775573n * BigInt(scrambling)) % 2n ** 32n;
  return [...summed]
    .map((bit) => {
      const out = BigInt(bit) ^ (register >> 31n);
      register = ((register << 1n) % 2n ** 32n) ^ (out * 0xea000001n);
      return out;
    })
    .join('');
}

/** The shaped bits. Another `from` gives another shaping of the same user bits. */
export function shape(user, { from = 0, control = '001', isValid = true } = {}) {
  const { f, g } = FORMATS[user.length];
  const both = times(f, g);
  for (let scrambling = from; ; scrambling++) {
    const start = control + bits(scrambling, 12);
    if (!VALID.has(parseInt(start.slice(0, 11), 2))) continue;
    const words = scrambled(user, scrambling).match(/.{10}/g);
    const head = words.map((block) => bits(WORDS[parseInt(block, 2)], 11)).join('') + start;
    const rest = modulo(BigInt(`0b${head}`) << 95n, both);
    for (let extra = 0n; extra < 1024n; extra++) {
      const all = head + bits(extra, 10, rest ^ modulo(extra << 85n, both) ^ g, 85);
      const tail = all.slice(-110).match(/.{11}/g);
      if (tail.every((word) => VALID.has(parseInt(word, 2))) === isValid) return all;
    }
  }
}

const inLines = (all) => toHex(all).replace(/../g, '$& ').replace(/.{48}/g, '$&\r\n').replaceAll(' \r', '\r').trim();
const letter = (user) => (user.length > 210 ? 'L' : 'S');

export const tlg = (user, options) => toBytes(shape(user, options));

export const tgm = (user, options) =>
  `.FILETYPE Encoded_Telegrams\r\n.NROFTGMS 1\r\n.TGMID 1\r\n.TGM${letter(user)}\r\n${inLines(shape(user, options))}\r\n`;

export const readerLog = (user, options) =>
  `.FILETYPE Balise_Telegrams\r\n.TGM${letter(user)}\r\n${inLines(shape(user, options))}\r\n\r\n` +
  `.FILETYPE User_Data\r\n.DATA${letter(user)}\r\n${inLines(user)}\r\n\r\nEnd of the read-back\r\n`;

/** The files in sample/telegrams. B11's read-back links to BG 1208 at 449 m, where the design and its file have 458. */
export function sampleFiles() {
  const exit = (distance) =>
    userBits({ NID_BG: 1206 }, [
      linking([
        { to: 1208, distance, passed: 0, reaction: 2, accuracy: 1 },
        { to: 1209, distance: 490, reaction: 2, accuracy: 5 },
      ]),
    ]);
  const signal = userBits({ NID_BG: 1206, N_PIG: 1, M_MCOUNT: 7 }, signalPackets(2260));
  return {
    'B11.tgm': tgm(exit(458)),
    'B11 read-back.log': readerLog(exit(449)),
    'B12.tgm': tgm(signal),
    'B12 read-back.log': readerLog(signal, { from: 900 }),
    'B18.tlg': tlg(userBits({ NID_BG: 1209, N_TOTAL: 0 })),
  };
}

export const rotated = (all, by) => all.slice(by) + all.slice(0, by);
export const inverted = (all) => all.replace(/./g, (bit) => 1 - bit);
export const flipped = (all, at) => all.slice(0, at) + (1 - all[at]) + all.slice(at + 1);
