import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeReading } from '../../../railml/telegram/held.ts';
import { readTelegramFile } from '../../../railml/telegram/read/file.ts';
import { HEADER } from '../../../railml/telegram/telegram.ts';
import { packetsInWords } from '../../../railml/telegram/wording/packets.ts';
import { RUNS } from '../../support/arbitrary.ts';
import { SHARED } from '../../support/files.ts';
import { flipped, fromBytes, inverted, rotated, toBytes } from '../../support/telegrams.ts';

const PATH = join(SHARED, 'telegrams', 'vectors.tsv');

function vectors() {
  const [names, ...rows] = readFileSync(PATH, 'utf8')
    .split(/\r?\n/)
    .filter(Boolean)
    .map((row) => row.split('\t'));
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at] ?? ''])));
}

function shapedBits({ shaped }) {
  const bytes = Buffer.from(shaped, shaped.endsWith('=') ? 'base64' : 'hex');
  return fromBytes(bytes).slice(0, bytes.length === 128 ? 1023 : 341);
}

const read = (bytes) => readTelegramFile(bytes).found[0];

function expectStatedResult(row, bytes) {
  const { reading, refusal } = read(bytes);
  const [kind, cause] = row.expect.split(/: (.*)/);
  if (kind === 'refuse') return expect(refusal, row.id).toContain(cause);
  expect(reading.userBits, row.id).toBe(row.user_hex);
  const { header, packets, faults } = decodeReading(reading);
  expect(header, row.id).toEqual(Object.fromEntries(HEADER.map((name) => [name, Number(row[name])])));
  const framing = faults.filter(({ type }) => type === 'framing').map(({ message }) => message.toLowerCase());
  // The words of the cause, in their order.
  if (kind === 'content')
    return expect(framing.join(), row.id).toMatch(new RegExp(cause.toLowerCase().replaceAll(' ', '.*')));
  expect(framing, row.id).toEqual([]);
  expect(packets.map(({ number }) => number).join(' '), row.id).toBe(row.packets);
  const fields = packets.map(({ variables }) => variables.map((each) => each.join('=')).join(' '));
  expect(fields.join(' | '), row.id).toBe(row.fields);
  expect(JSON.stringify(packetsInWords(packets, header)), row.id).not.toMatch(/undefined|NaN/);
}

describe.skipIf(!existsSync(PATH))('other people’s telegrams', () => {
  test('each gives its stated result, as text and as bytes', () => {
    expect(vectors()).toHaveLength(108);
    for (const row of vectors()) {
      expectStatedResult(row, Buffer.from(row.shaped));
      expectStatedResult(row, toBytes(shapedBits(row)));
    }
  });

  test('and so when it is rotated, inverted, or both', () => {
    for (const row of vectors()) {
      const bits = shapedBits(row);
      const starts =
        RUNS > 1 ? [...bits].keys() : [0, 1, 11, 110, bits.length - 1, (Number(row.id) * 37) % bits.length];
      for (const start of starts)
        for (const turned of [rotated(bits, start), inverted(rotated(bits, start))])
          expectStatedResult(row, toBytes(turned));
    }
  });

  test('every single flipped bit of every one is refused', () => {
    const accepted = vectors()
      .filter((row) => !row.expect.startsWith('refuse'))
      .flatMap((row) => {
        const bits = shapedBits(row);
        const isRefused = (at) => /check bits/.test(read(toBytes(flipped(bits, at))).refusal);
        return [...bits].flatMap((_, at) => (isRefused(at) ? [] : `row ${row.id}, bit ${at}`));
      });
    expect(accepted).toEqual([]);
  }, 300_000);
});
