import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { open } from '../support/desk.ts';
import { bringIn } from '../support/exchange.ts';
import { line3 } from '../support/lines.ts';

const LINE = line3('3.2');
const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), { level }),
  );

function statingSize(size) {
  const bytes = zip({ 'line.xml': LINE });
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  { 'Süd line.railml': LINE },
  {
    'data/Süd line.railml': LINE,
    'META-INF/container.xml': '<container/>',
    '__MACOSX/data/._Süd line.railml': 'x',
    'readme.txt': 'x',
  },
])('a zipped file opens as the file inside (%#)', async (files) => {
  const desk = await open(zip(files));
  expect([desk.text(), desk.call('status').source.name]).toEqual([LINE, 'Süd line.railml']);
  await bringIn(desk, zip({ 'newer.xml': LINE.replace('"B1"', '"Office"') }));
  expect(desk.show('b1').name).toBe('Office');
});

test.each([
  ['no railML', zip({ 'readme.txt': 'x' }), /no railML file/],
  ['two files', zip({ 'a.xml': LINE, 'b.xml': LINE }), /several railML files \(a.xml, b.xml\)/],
  ['a cut-off end', zip({ 'a.xml': LINE }).subarray(0, 500), /damaged or cut short/],
  [
    'a changed digit',
    Buffer.from(zip({ 'a.xml': LINE }, 0).toString('latin1').replace('"101"', '"107"'), 'latin1'),
    /checksum is wrong/,
  ],
  ['a size above the limit', statingSize(2 ** 30 + 1), /limit of 1 GiB/],
  ['more than it states', statingSize(100), /too many bytes/],
])('an archive with %s is refused', async (_, bytes, cause) => {
  await expect(open(bytes)).rejects.toThrow(cause);
});
