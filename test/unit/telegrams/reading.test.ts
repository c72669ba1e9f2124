import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { readTelegramFile } from '../../../railml/telegram/read/file.ts';
import { WORDS } from '../../../railml/telegram/read/words.ts';
import { ROOT } from '../../support/files.ts';
import {
  flipped,
  inverted,
  readerLog,
  rotated,
  sampleFiles,
  shape,
  tgm,
  tlg,
  toBytes,
  toHex,
  userBits,
} from '../../support/telegrams.ts';

const [long, short, other] = [userBits({}, [], { length: 830 }), userBits(), userBits({ N_PIG: 1 })];
const [shapedLong, shapedShort, shapedOther] = [long, short, other].map((each) => toHex(shape(each)));
const found = (content) => readTelegramFile(Buffer.from(content)).found;
const results = (content) => found(content).map(({ reading, refusal }) => reading?.userBits ?? refusal);
const spaced = (hex) => hex.match(/../g).join(' ');

test('the words are those of SUBSET-036 Annex B2, by its sums', () => {
  expect([WORDS.length, sum(WORDS.slice(0, 512)), sum(WORDS)]).toEqual([1024, 267528, 1048064]);
});

test('the sample’s files are those that are described', () => {
  const folder = join(ROOT, 'sample', 'telegrams');
  const stored = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
  expect(new Map(stored)).toEqual(new Map(Object.entries(sampleFiles()).map(([name, it]) => [name, Buffer.from(it)])));
});

describe.each(Object.entries({ long, short }))('a %s telegram', (format, user) => {
  const bits = shape(user);
  const [hex, log] = [toHex(bits), readerLog(user)];

  test.each(
    Object.entries({
      'in lower case': hex.toLowerCase(),
      'as bytes with spaces, which for a short one is as long as a binary file': spaced(hex),
      'in lines that end with CR CR LF': spaced(hex).replace(/.{48}/g, '$&\r\r\n'),
      'in lines as long as an unshaped one': hex.replace(/.{54}/g, '$&\n'),
      'as a list in C': hex.replace(/../g, '0x$&, '),
      'with a comment and a byte-order mark': `\ufeff# BG 101; B1\n${hex} # as read\n\n`,
      'in UTF-16': Buffer.from(`\ufeff${hex}\r\n`, 'utf16le'),
      'as ones and zeros': bits,
      'in base64': toBytes(bits).toString('base64'),
      'in wrapped base64': toBytes(bits).toString('base64').replace(/.{40}/g, '$&\n'),
      'beside its user bits': `${toHex(user)};${hex}`,
      'as a .tlg': tlg(user),
      'with padding that is not 0': toBytes(bits + '1'),
      'as a .tgm that names a file': `.DOCNUM line.datasheet\n${tgm(user)}`,
      'as a .tgm': tgm(user),
      'as a .tgm that has lost its line ends': `${tgm(user)}.END`.replace(/\r\n/g, ''),
      'in INI sections': `[A]\n.TELEGRAM=.TGML ${spaced(hex)}\n[B]\n.USERDATA=.DATAL ${spaced(toHex(user))}\n`,
      'in a log': log,
      'in a log with CR CR LF': log.replaceAll('\r', '\r\r'),
      'in a log whose prose is not UTF-8': Buffer.concat([Buffer.from([0xc8, 0xd5, 0xc6, 0xda, 10]), Buffer.from(log)]),
      'in a log whose next word is hex': log.replace('End of', 'Face 1 of'),
      'in a log whose next word has run into the hex': log.replace('\r\n\r\nEnd', 'End'),
    }),
  )('is read %s', (_, content) => {
    expect(found(content)).toMatchObject([{ reading: { format, userBits: toHex(user), remarks: [] } }]);
  });

  test('is read from every start, also inverted, and says so', () => {
    for (let start = 0; start < bits.length; start++)
      expect(results(toBytes(rotated(start % 2 ? inverted(bits) : bits, start)))).toEqual([toHex(user)]);
    expect(found(toHex(inverted(rotated(bits, 5))))[0].reading.remarks.join(' ')).toMatch(
      new RegExp(`inverted.*${(bits.length - 5).toLocaleString('en')} bits before its start`),
    );
  });

  test('is refused with any one bit flipped', () => {
    for (let at = 0; at < bits.length; at++) expect(results(toHex(flipped(bits, at)))[0]).toContain('check bits');
  });

  test('is said to have no check bits if it is unshaped', () => {
    for (const text of [toHex(user), toBytes(user).toString('base64'), `.DATAL ${toHex(user)}`])
      expect(found(text)).toMatchObject([
        {
          reading: { format, userBits: toHex(user), shaped: null, remarks: [expect.stringContaining('no check bits')] },
        },
      ]);
  });
});

test('a short telegram that fills a long recording is short', () => {
  const [{ reading }] = found(`.TGML ${toHex(rotated(shape(short).repeat(3), 400))}`);
  expect(reading).toMatchObject({ format: 'short', userBits: toHex(short) });
});

test('only a log is known to be a read-back, and its own user bits do not count', () => {
  expect([readerLog(short), tgm(short)].map((text) => readTelegramFile(Buffer.from(text)).isReaderLog)).toEqual([
    true,
    false,
  ]);
  const [{ reading }, second] = found(`.TGMS ${shapedShort}\n\n.DATAS ${toHex(other)}`);
  expect([reading.userBits, second]).toEqual([toHex(short), undefined]);
  expect(reading.remarks[0]).toContain('not those of its shaped telegram');
});

test('of several in a file, a damaged one is refused with its line, and the others are read', () => {
  const damaged = toHex(flipped(shape(short), 9));
  const expected = [toHex(long), expect.stringContaining('check bits'), toHex(other)];
  const all = [shapedLong, damaged, shapedOther];
  const wrapped = (hex) => hex.replace(/.{32}(?=.)/g, '$&\n');
  for (const text of [all.join('\n'), all.map(wrapped).join('\n\n'), all.map((hex) => `.TGML\n${hex}\n`).join('')])
    expect(results(text)).toEqual(expected);
  expect(found(`# three\n${all.join('\n')}`).map(({ line }) => line)).toEqual([2, 3, 4]);
  const [a, b, cut] = [toHex(short), toHex(other), toHex(short).slice(4)];
  expect(results(`${a}\n${b}`)).toEqual([a, b]);
  // These have 208 digits in all.
  const refusal = expect.stringContaining('It has 50 hex digits');
  expect(results([a, cut, b, cut].join('\n'))).toEqual([a, refusal, b, refusal]);
  expect(results(toHex(long).replace(/.{54}/g, '$&\n'))).toEqual([toHex(long)]);
});

test.each([
  ['nothing', '# only a comment\n', 'It is empty'],
  ['a missing digit', shapedShort.slice(1), 'It has 85 hex digits, and a telegram has 256'],
  [
    'a missing digit in lines as long as an unshaped one',
    shapedLong.slice(1).replace(/.{54}/g, '$&\n'),
    '255 hex digits',
  ],
  ['a letter O', `${shapedShort.slice(0, 20)}O${shapedShort.slice(21)}`, 'stands after 20 hex digits'],
  ['a letter O in a .tgm', `.TGMS ${spaced(shapedShort).replace(/(?<=^.{30})./, 'O')}`, 'breaks off after 20 digits'],
  ['a shaped one that is cut to the length of an unshaped one', shapedLong.slice(0, 208), 'whose end is missing'],
  ['a .tgm that is cut so', `.TGML ${shapedLong.slice(0, 208)}`, 'It has 208 hex digits'],
  ['a .tlg that is cut so', tlg(long).subarray(0, 104), 'a binary file of 104 bytes'],
  ['a damaged one beside sound user bits', `${toHex(short)};${toHex(flipped(shape(short), 0))}`, 'check bits'],
  ['such a log', `.TGMS ${toHex(flipped(shape(short), 0))}\n\n.DATAS ${toHex(short)}`, 'check bits'],
  ['base64 that is cut short', tlg(short).toString('base64').slice(0, 40), 'As base64 it has 30 bytes'],
  ['all zeros', '0'.repeat(256), 'no start'],
  ['other control bits', toHex(shape(short, { control: '011' })), 'control bits are 011'],
  ['a word outside the alphabet', toHex(shape(short, { isValid: false })), 'none that a balise may send'],
  ['a list of 2,001', `${shapedShort}\n`.repeat(2001), 'takes 2,000 telegrams at a time'],
  ['a .tgm of 2,001', `.TGMS ${shapedShort}\n`.repeat(2001), 'takes 2,000 telegrams at a time'],
  ['a large file', Buffer.alloc(1024 ** 2 + 1, 'A'), 'over 1 MiB'],
])('%s is refused with the cause', (_, content, cause) => {
  expect(results(content)).toEqual([expect.stringContaining(cause)]);
});

test('a .tgm that declares more than it holds says so', () => {
  expect(results(tgm(short).replace('NROFTGMS 1', 'NROFTGMS 2'))).toEqual([
    toHex(short),
    'The file declares 2 telegrams, and holds 1.',
  ]);
});
