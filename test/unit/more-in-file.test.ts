import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { halfTagIn } from '../../railml/catalogue/elements.ts';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import { pathOf, remainderOf } from '../../railml/fields/remainder.ts';
import { open, openCase, swap } from '../support/desk.ts';
import { corpus, scratch, scratchFile, trackside } from '../support/files.ts';
import { station } from '../support/station.ts';

const ASSET =
  /^(balise(Group)?|hasAspect|track|crossing|movableCrossing|bufferStop|trainDetect(or|ionElement)|trackCircuitBorder|(signal|switch|levelCrossing|derailer|linesideElectronicUnit)(I[SL])?)$/;

/** Each asset element of a file, with the attributes and texts in it, by a parser and a walk of its own. */
function assetsIn(xml) {
  const [parser, assets, open] = [new SaxesParser(), [], []];
  const inKm = new Set();
  parser.on('opentag', ({ name, attributes }) => {
    const [tag, outer] = [name.replace(/.*:/, ''), open.at(-1)];
    const isAsset = ASSET.test(tag) && outer?.tag !== 'signal';
    const asset = isAsset ? { tag, id: attributes.id, stated: [] } : outer?.asset;
    if (isAsset) assets.push(asset);
    open.push({ tag, asset });
    if (attributes.units?.toLowerCase() === 'km') inKm.add(attributes.id);
    const metres = attributes.measure * (inKm.has(attributes.positioningSystemRef) ? 1000 : 1);
    for (const [attribute, value] of Object.entries(attributes))
      if (!attribute.startsWith('xmlns')) asset?.stated.push({ tag, attribute, value, metres });
  });
  parser.on('text', (text) => {
    if (text.trim()) open.at(-1)?.asset?.stated.push({ tag: open.at(-1).tag, value: text.trim().replace(/\s+/g, ' ') });
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml.trimStart()).close();
  return assets;
}

/** Whether our value is what the file's text says. */
function says(ours, text) {
  const [, minutes = 0, seconds = 0] = /^PT(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(text) ?? [];
  if (typeof ours === 'number')
    return Math.abs(ours - (text.startsWith('PT') ? minutes * 60 + Number(seconds) : Number(text))) < 1e-6;
  if (typeof ours === 'boolean') return ours === ['true', '1'].includes(text);
  return [text, text.trim(), { up: 'normal', down: 'reverse' }[text], String(Number(text))].includes(ours);
}

/** All that the details show of an asset, each as the element and attribute that it claims to be. */
function shownOf(model, asset) {
  const { version } = model.dialect;
  const half = model.node(asset.half ?? -1)?.tag;
  const fields = fieldsOfAsset(version, asset.kind, asset.tag).flatMap(({ key, place, list, second }) => {
    const value = asset.values[key];
    if (value === undefined || asset.origins[key] !== undefined) return [];
    const root = half && halfTagIn(key) ? half : asset.tag;
    if (key === 'mileage')
      return version < '3'
        ? { tag: root, attribute: 'absPos', value }
        : { tag: 'linearCoordinate', attribute: 'measure', value };
    if (key === 'coordinates' && version < '3')
      return { tag: 'geoCoord', attribute: 'coord', value: value.replaceAll(',', '') };
    if (key === 'coordinates')
      return value
        .split(', ')
        .map((each, axis) => ({ tag: 'geometricCoordinate', attribute: 'xyz'[axis], value: each }));
    const tag = place.path.at(-1) ?? root;
    if (!list) return { tag, attribute: place.attribute, value };
    return value.flatMap((item) => {
      const [, first = item, rest] = (second && /^(.*)@([^@]*)$/s.exec(item)) || [];
      return [
        { tag, attribute: place.attribute, value: first },
        { tag, attribute: second?.attribute, value: rest },
      ];
    });
  });
  const more = [...remainderOf(model, asset)].map((each) => {
    const [elements, attribute] = pathOf(each).split('/@');
    return { tag: elements.replace(/.*[/:]|\[\d+\]$/g, ''), attribute, value: each.value, isMore: true };
  });
  return [...fields, ...more];
}

describe('on the corpus', () => {
  test.for(corpus().map(({ name, path }) => [name, path]))(
    'each value of each asset of %s is shown, and once',
    async ([, path]) => {
      const desk = await open(readFileSync(path));
      const elements = assetsIn(readFileSync(path, 'utf8'));
      const faults = desk.read((model) => {
        // Nodes and elements of one name are both in file order.
        const waiting = Map.groupBy(elements, ({ tag }) => tag);
        const nodes = [...waiting].flatMap(([tag, own]) => {
          const ours = model.nodesWithTag(tag);
          expect(ours.map(({ id }) => id ?? undefined)).toEqual(own.map(({ id }) => id));
          return ours.map(({ key }, index) => [key, own[index]]);
        });
        const byKey = new Map(nodes);
        const assets = nodes.flatMap(([key]) => model.asset(key) ?? []);
        expect(assets.length + assets.filter(({ half }) => half !== null).length).toBe(elements.length);
        return assets.flatMap((asset) => {
          const shown = shownOf(model, asset);
          const missing = [asset.key, asset.half]
            .flatMap((key) => byKey.get(key)?.stated ?? [])
            .filter(({ tag, attribute, value, metres }) => {
              const textFor = ({ isMore }) => (attribute === 'measure' && !isMore ? String(metres) : value);
              const at = shown.findIndex(
                (each) => each.tag === tag && each.attribute === attribute && says(each.value, textFor(each)),
              );
              return at < 0 || !shown.splice(at, 1);
            });
          const twice = shown.filter(({ isMore, value }) => isMore && value !== '');
          return [...missing, ...twice].map((each) => ({ id: asset.id, ...each }));
        });
      });
      expect(faults.slice(0, 10)).toEqual([]);
    },
  );
});

const EXTENDED = swap(
  station('3.3'),
  '<switchIS id="w1"',
  '<switchIS xmlns:trv="urn:trv" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="trv:Switch" trv:heaterRef="s1" pos="7" id="w1"',
  '<rightBranch netRelationRef="nr13"/>',
  `$&<trv:note>Oil &amp; <!-- not this --><![CDATA[<grease>]]>\r\n  yearly<trv:sealed/></trv:note><trv:scan>${'ab'.repeat(5000)}</trv:scan>`,
  '<refersTo ref="w1"/>',
  '$&<refersTo ref="w2"/>',
);

test('the details put the rest into words, name what it refers to and bound what is long', async () => {
  const desk = await open(EXTENDED);
  const { rows, isWhole } = desk.detail('w1').more;
  expect(rows.map(({ heading, label, value, target }) => [heading, label, target?.label ?? value])).toEqual([
    ['', 'Extension type', 'trv:Switch'],
    ['', 'Heater (trv)', 'S1'],
    ['', 'Position', '7'],
    ['Location', 'Id', 'w1_loc'],
    ['', 'Note (trv)', 'Oil & <grease> yearly'],
    ['Note (trv)', 'Sealed (trv)', ''],
    ['', 'Scan (trv)', `${'ab'.repeat(100)}… (10,000 characters)`],
    ['Interlocking', 'Refers to 2', 'W2'],
  ]);
  expect([rows[1].target.asset, isWhole]).toEqual([{ key: desk.key('s1'), kind: 'signals' }, true]);
});

test('a further connection leads to its track, and a track with thousands of values gives the first', async () => {
  const changes = Array.from({ length: 500 }, (_, pos) => `<gradientChange id="gc${pos}" pos="${pos}" slope="1"/>`);
  const desk = await open(
    swap(station('2.4'), '<trackElements>', `$&<gradientChanges>${changes.join('')}</gradientChanges>`),
  );
  const { target } = desk.detail('x2').more.rows.find(({ path }) => path === 'crossing/connection[2]/@ref');
  expect(target.asset.key).toBe(desk.key('t6'));
  expect(desk.detail('t1').more).toMatchObject({ rows: { length: 400 }, isWhole: false });
});

test('a mileage that is not the one shown is there too', async () => {
  const desk = await openCase('tape33');
  const taped = desk
    .list('balises')
    .concat(desk.list('signals'))
    .filter((each) => each.positioningSystemRef && each.line !== each.positioningSystemRef);
  expect(taped.length).toBeGreaterThan(0);
  for (const { id } of taped)
    expect(desk.detail(id).more.rows.some(({ path }) => path.endsWith('/@measure'))).toBe(true);
});

test('show has the rest and the further locations, as text and as JSON', () => {
  const path = join(scratch(), 'line.trackside');
  const further = '<spotLocation id="w1_far" netElementRef="ne2" intrinsicCoord="0.25"/>';
  trackside('import', scratchFile('line.xml', swap(EXTENDED, '<leftBranch', `${further}$&`)), '-o', path);
  const shown = JSON.parse(trackside('show', path, 'w1', '--json').stdout);
  expect(shown).toMatchObject({ id: 'w1', otherPlaces: ['250 m along ne2'] });
  expect(shown.moreInFile).toContainEqual({ path: 'switchIL/refersTo[2]/@ref', value: 'w2' });
  expect(shown.moreInFile).toContainEqual({ path: 'switchIS/trv:scan', value: 'ab'.repeat(5000) });
  const { stdout } = trackside('show', path, 'w1');
  expect(stdout).toMatch(/^Also located at +250 m along ne2$/m);
  expect(stdout).toMatch(/^More in the file\nswitchIS\n {2}xsi:type +trv:Switch$/m);
  expect(stdout).toContain('… (10,000 characters)');
});
