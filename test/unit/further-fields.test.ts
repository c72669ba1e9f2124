// The fields that need more than the field property test asks of each.
import { describe, expect, test } from 'vitest';
import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
import { elementsOfKind } from '../../railml/catalogue/elements.ts';
import { KINDS } from '../../railml/catalogue/kinds/index.ts';
import { VERSIONS } from '../../railml/version.ts';
import { open, swap } from '../support/desk.ts';
import { line } from '../support/lines.ts';
import { station } from '../support/station.ts';

test('every read-only field says why, and no two fields of an asset share a key', () => {
  const assets = VERSIONS.flatMap((version) =>
    KINDS.flatMap((kind) =>
      elementsOfKind(version, kind).map(({ tag }) => [`${version} ${tag}`, fieldsOfAsset(version, kind, tag)]),
    ),
  );
  const faults = (isFaulty) =>
    assets.flatMap(([name, fields]) => fields.filter(isFaulty).map(({ key }) => `${name} ${key}`));
  expect(faults(({ readOnly }) => readOnly).length).toBeGreaterThan(100);
  expect(faults(({ readOnly, whyReadOnly }) => Boolean(readOnly) !== Boolean(whyReadOnly))).toEqual([]);
  expect(faults(({ key }, index, fields) => fields.findIndex((other) => other.key === key) < index)).toEqual([]);
});

test('setting a signal’s aspects is refused with where they come from', async () => {
  const desk = await open(line('3.2'));
  expect(() => desk.set('s1', { aspects: 'stop' })).toThrow(/aspect relations of the signal plan/);
});

describe('offsets', () => {
  const OFFSETS = ' lateralSide="left" lateralDistance="2.20"';
  const KM =
    '<linearPositioningSystem id="kms" units="km" startMeasure="0" endMeasure="99" linearReferencingMethod="absolute"><isValid/></linearPositioningSystem>';
  const original = swap(line('3.2'), 'measure="2500"', `$&${OFFSETS}`, '</linearPositioningSystems>', `${KM}$&`);

  test('go along with a move, byte for byte', async () => {
    const desk = await open(original);
    desk.set('s2', { netElementRef: 'ne1', mileage: 1500 });
    expect(desk.text()).toContain(`measure="1500"${OFFSETS}`);
  });

  test('go with a cleared mileage, which is said, and come back with any', async () => {
    const desk = await open(original);
    expect(desk.set('s2', { mileage: '' }).notices.join()).toMatch(/offsets of S2 .* have gone with it/);
    expect(() => desk.set('s2', { verticalDistance: 1 })).toThrow(/Give its Mileage system first/);
    desk.set('s2', { mileage: 2600, positioningSystemRef: 'lps' });
    expect(desk.text()).toContain(`measure="2600"${OFFSETS}`);
    desk.set('s2', { mileage: 2500 });
    expect(desk.text()).toBe(original);
  });

  test('keep their length in a system with another unit, and on the way back', async () => {
    const desk = await open(original);
    desk.set('s2', { mileage: 2500, positioningSystemRef: 'kms' });
    expect(desk.text()).toContain('measure="2.5" lateralSide="left" lateralDistance="0.0022"');
    expect(desk.detail('s2').offsetUnit).toBe('km');
    desk.revert('s2', 'positioningSystemRef');
    expect(desk.text()).toBe(original);
  });
});

describe('a track’s other lengths', () => {
  const PHYSICAL = '<length value="400" type="physical"/>';
  const USABLE = '<length value="380.0" type="operational" validForDirection="normal"/>';

  test('leave the physical one alone, wherever it stands, and keep their direction', async () => {
    const original = swap(line('3.3'), PHYSICAL, USABLE + PHYSICAL);
    const desk = await open(original);
    expect(desk.show('t3')).toMatchObject({ length: 400, otherLengths: ['380@operational'] });
    desk.set('t3', { otherLengths: '370' });
    expect(desk.text()).toContain(USABLE.replace('380.0', '370') + PHYSICAL);
    desk.set('t3', { length: '', otherLengths: '380|360' });
    expect(desk.text()).toContain(`${USABLE}<length value="360" type="operational"/>\n`);
    desk.set('t3', { length: 400, otherLengths: '380' });
    expect(desk.text()).toBe(original);
    expect(desk.found()).toEqual([]);
  });

  test('cannot all go in railML 3.1, unless there is a physical one', async () => {
    const desk = await open(swap(line('3.1'), PHYSICAL, USABLE));
    expect(() => desk.set('t3', { otherLengths: '' })).toThrow(/needs a length/);
    desk.set('t3', { otherLengths: '', length: 400 });
    expect(desk.text()).not.toContain('operational');
  });
});

test('a railML 2 signal stays a crossing signal when its crossing is removed', async () => {
  const desk = await open(swap(station('2.5'), '<baliseGroupRef', '<levelCrossing ref="lc1"/><line ref="ln1"/>$&'));
  expect(desk.show('s1')).toMatchObject({ 'levelCrossing.ref': 'lc1', lineSignal: true, 'lineSignal.ref': 'ln1' });
  desk.remove('lc1', { detach: true });
  expect(desk.text()).toContain('<levelCrossing/><line ref="ln1"/>');
});
