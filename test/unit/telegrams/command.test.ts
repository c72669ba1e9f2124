import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { importedSample, removeScratch, ROOT, scratchFile, trackside } from '../../support/files.ts';
import { bits, flipped, linking, packet, shape, toHex, userBits } from '../../support/telegrams.ts';

const sample = (name) => join(ROOT, 'sample', 'telegrams', name);
const hexFile = (...all) => scratchFile('some.hex', all.map(toHex).join('\n'));
const json = (...args) => {
  const { status, stdout, stderr } = trackside('telegram', ...args, '--json');
  return { status, stderr, all: stdout && JSON.parse(stdout) };
};

afterEach(removeScratch);

test('it decodes into words, or into raw values under their SUBSET-026 names', () => {
  expect(trackside('telegram', sample('B11.tgm')).stdout).toContain('Links to BG 1208, 458 m ahead');
  expect(trackside('telegram', sample('B11.tgm'), '--raw').stdout).toContain('D_LINK=458');
  const links = linking(
    [
      { to: 5, distance: 3120 },
      { to: 6, country: 7, distance: 10 },
    ],
    { scale: 0 },
  );
  const { status, all } = json(
    hexFile(userBits({}, [links, packet(42, bits(1, 1, 9, 10, 2, 14, 2n ** 64n - 2n, 64, 0, 1))])),
  );
  expect(status).toBe(0);
  expect(all).toMatchObject([
    {
      header: { NID_C: 999, NID_BG: 101, N_PIG: 0 },
      isShaped: false,
      packets: [
        {
          NID_PACKET: 5,
          Q_SCALE: 0,
          D_LINK: 3120,
          NID_BG: 5,
          N_ITER: 1,
          entries: [{ NID_BG: 5 }, { NID_C: 7, NID_BG: 6, D_LINK: 10 }],
        },
        { NID_PACKET: 42, NID_RADIO: '18446744073709551614' },
        { NID_PACKET: 255 },
      ],
    },
  ]);
  expect(all[0].packets[0]).not.toHaveProperty('NID_C');
});

test('what is damaged, malformed or absent gives status 1, with the cause and the place', () => {
  const sound = shape(userBits());
  expect(json(hexFile(sound, flipped(sound, 3)))).toMatchObject({
    status: 1,
    all: [{ source: 'some.hex, line 1' }],
    stderr: expect.stringContaining('some.hex, line 2 is refused. The check bits do not fit'),
  });
  expect(json(hexFile(userBits({ M_VERSION: 3 })))).toMatchObject({
    status: 1,
    all: [{ header: { M_VERSION: 3 }, packets: [] }],
  });
  expect(json('nowhere.tlg')).toMatchObject({ status: 1, stderr: expect.stringContaining('nowhere.tlg') });
  expect(json(sample('B11.tgm'), '--balise', 'b1').status).toBe(2);
});

test('against a workspace it gives the differences, and keeps nothing unless told to', () => {
  const workspace = importedSample();
  const against = (file, ...more) => json(file, '--against', workspace, ...more);
  expect(against(sample('B11.tgm'))).toMatchObject({ status: 0, all: [{ balise: 'bal_1206_0', differences: [] }] });
  expect(against(sample('B11.tgm'), '--balise', 'bal_1207_0')).toMatchObject({
    status: 1,
    all: [{ differences: [{ variable: 'NID_BG', telegram: 1206, design: 1207 }] }],
  });
  expect(against(hexFile(userBits()))).toMatchObject({
    status: 1,
    all: [{ balise: null, differences: [{ variable: 'NID_BG', telegram: 101, design: null }] }],
  });
  expect(trackside('undo', workspace).stderr).toContain('nothing to undo');
  expect(against(sample('B11 read-back.log'), '--keep')).toMatchObject({
    status: 1,
    all: [{ role: 'read-back', differences: [{ variable: 'D_LINK', telegram: 449, design: 458 }] }],
  });
  expect(trackside('check', workspace).stdout).toMatch(/bal_1206_0\s+telegram-linking/);
});
