import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { restartChecks } from '../../db/index/checks.ts';
import { Refusal } from '../../railml/refusal.ts';
import { readTelegramFile } from '../../railml/telegram/read/file.ts';
import { wordsOf } from '../../service/telegrams/describe.ts';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { open } from '../support/desk.ts';
import { SAMPLE } from '../support/files.ts';
import { compare, keep } from '../support/telegram-desk.ts';
import {
  bits,
  flipped,
  groupBits,
  linking,
  packet,
  sampleFiles,
  signalPackets,
  toHex,
  userBits,
} from '../support/telegrams.ts';

const UNWORDED = /undefined|NaN|\[object/;
const SNIPPETS = [
  '.TGML',
  '.TGMS ',
  '.DATAL',
  '.NROFTGMS 9',
  '\r',
  '\n\n',
  ';',
  '#',
  '=',
  '0x',
  'E',
  'g',
  '\0',
  '\xff\xfe',
  ' '.repeat(5000),
];
const pick = (all) => fc.constantFrom(...all);

test('a mutated file is refused with a cause, or what it still holds shaped is as it was', () => {
  const files = Object.values(sampleFiles()).map((content) => Buffer.from(content));
  const seeds = [
    ...files,
    ...files.map((bytes) => Buffer.from(bytes.toString('base64'))),
    Buffer.from(files[4].toString('hex')),
  ];
  const known = files.map((bytes) => readTelegramFile(bytes).found[0].reading.userBits);
  const insertion = fc.oneof(
    pick(SNIPPETS).map((text) => Buffer.from(text, 'latin1')),
    fc.uint8Array({ maxLength: 4 }),
  );
  const splices = fc.array(fc.tuple(fc.nat(), fc.nat(6), insertion), { minLength: 1, maxLength: 4 });
  const seen = { read: 0, refused: 0 };
  fc.assert(
    fc.property(pick(seeds), splices, (seed, all) => {
      const bytes = all.reduce((now, [place, length, put]) => {
        const at = place % (now.length + 1);
        return Buffer.concat([now.subarray(0, at), put, now.subarray(at + length)]);
      }, seed);
      const { found } = readTelegramFile(bytes);
      expect(found.length).toBeGreaterThan(0);
      for (const { reading, refusal } of found) {
        seen[reading ? 'read' : 'refused']++;
        if (!reading) expect(refusal).toMatch(/\w+ \w+.*\.$/s);
        else if (reading.shaped) expect(known).toContain(reading.userBits);
        else expect(wordsOf(reading).remarks.join()).toContain('no check bits');
      }
    }),
    { seed: SEED, numRuns: 4000 * RUNS },
  );
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(100);
});

test('mutated user bits are decoded, worded and compared, whatever they say', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const links = linking([
    { to: 1208, distance: 458 },
    { to: 1209, country: 999, distance: 490 },
  ]);
  const sound = userBits({ NID_BG: 1206 }, [bits(0, 8, 3, 6), packet(136, groupBits(1208)), links, ...signalPackets()]);
  const noise = fc.array(pick('01'), { maxLength: 120, size: 'max' }).map((all) => all.join(''));
  const numbers = [2, 5, 12, 16, 21, 27, 41, 42, 44, 45, 46, 65, 66, 67, 79, 90, 131, 132, 136, 137, 200];
  const mutated = fc.oneof(
    fc
      .array(fc.integer({ min: 0, max: 520 }), { minLength: 1, maxLength: 6 })
      .map((places) => places.reduce((all, at) => flipped(all, at), sound)),
    fc
      .tuple(pick([16, 17, 33, 48]), pick(numbers), noise)
      .map(([M_VERSION, number, content]) => userBits({ M_VERSION, NID_BG: 1206 }, [packet(number, content)])),
  );
  fc.assert(
    fc.property(mutated, (user) => {
      const [{ reading }] = readTelegramFile(Buffer.from(toHex(user))).found;
      expect(JSON.stringify([wordsOf(reading), compare(desk, { bal_1206_0: user })])).not.toMatch(UNWORDED);
    }),
    { seed: SEED, numRuns: 1500 * RUNS },
  );
});

test('after any edits and telegrams, the findings are those of a check of the whole file', async () => {
  const numbers = [1206, 1208, 1209, 1210, 1211, 1299];
  const groups = numbers.slice(0, -1).map((number) => `bg_${number}`);
  const balises = ['bal_1206_0', 'bal_1206_1', 'bal_1208_0', 'bal_1208_1', 'bal_1209_0', 'bal_1210_0'];
  const link = fc.record({ to: pick(numbers), distance: pick([458, 490, 508, 948]), reaction: fc.nat(2) });
  const telegram = fc.tuple(pick(balises), fc.array(link, { minLength: 1, maxLength: 2 }), fc.nat(1), fc.nat(1));
  const send = (desk, [id, links, direction, M_MCOUNT]) => {
    const [NID_BG, N_PIG] = id.match(/\d+/g).map(Number);
    keep(desk, { [id]: userBits({ NID_BG, N_PIG, M_MCOUNT }, [linking(links, { direction })]) });
  };
  const deed = fc.oneof(
    telegram.map((each) => (desk) => send(desk, each)),
    fc.tuple(pick([...groups, ...balises]), pick([-9, 9, 18])).map(
      ([id, by]) =>
        (desk) =>
          desk.move(id, { by }),
    ),
    fc.tuple(pick(groups), pick(numbers)).map(
      ([id, number]) =>
        (desk) =>
          desk.set(id, { 'isEurobaliseGroup.groupID': number }),
    ),
    pick(groups).map((id) => (desk) => desk.set(id, { isEurobaliseGroup: false })),
    pick(groups).map((id) => (desk) => desk.set(id, { 'isEurobaliseGroup.isLinked': false })),
    pick([...groups, ...balises]).map((id) => (desk) => desk.set(id, { name: `New ${id}` })),
    fc.tuple(pick(balises), pick(groups)).map(
      ([id, group]) =>
        (desk) =>
          desk.set(id, { belongsToBaliseGroup: group }),
    ),
    pick([...groups, ...balises]).map((id) => (desk) => desk.remove(id, { detach: true })),
    pick(groups).map((id) => (desk) => desk.set(id, { mileageDirection: '' })),
    fc.constant((desk) => desk.call('undo')),
  );
  const findings = (desk) =>
    desk
      .problems({})
      .flatMap(({ id, rule, severity, message }) =>
        rule.startsWith('telegram-') ? `${id} ${severity} ${message}` : [],
      )
      .sort();
  await fc.assert(
    fc.asyncProperty(
      fc.array(telegram, { minLength: 3, maxLength: 5 }),
      fc.array(deed, { minLength: 8, maxLength: 8 }),
      async (first, deeds) => {
        const desk = await open(readFileSync(SAMPLE));
        desk.problems();
        for (const each of first) send(desk, each);
        for (const act of deeds) {
          try {
            act(desk);
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
          }
          const followed = findings(desk);
          desk.workspace.writeQuietly(({ db }) => restartChecks(db));
          expect(followed).toEqual(findings(desk));
        }
      },
    ),
    { seed: SEED, numRuns: 15 * RUNS },
  );
});
