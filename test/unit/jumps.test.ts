// Jumps in the mileage, in the less usual ways that files state them, and what is measured across them.
import { describe, expect, test } from 'vitest';
import { open, openCase, swap } from '../support/desk.ts';
import { bringIn, crews } from '../support/exchange.ts';
import { caseFile } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';

/** jump33 with other figures: at the start, as the change lists its two sides, and at the end. */
function jump(...figures) {
  const left = [figures[0], figures[3], figures[1], figures[2]];
  const withoutKm = swap(caseFile('jump33'), /<linearCoordinate[^>]*"10300"\/>/, '');
  return open(withoutKm.replace(/ measure="\d+"/g, () => ` measure="${left.shift()}"`));
}
const shareAt = (desk, mileage) => desk.show(desk.add('signals', { track: 't1', mileage })).intrinsicCoord;

describe('the sides of a small jump are told by the points around it', () => {
  test('a gap in falling km', async () => {
    const desk = await jump(11020, 10500, 10520, 10000);
    expect([desk.show('s1').mileage, shareAt(desk, 10530), shareAt(desk, 10490)]).toEqual([10620, 0.49, 0.51]);
    expect(() => shareAt(desk, 10510)).toThrow(/does not exist/);
  });

  test('an overlap that lists its outgoing km first', async () => {
    const desk = await jump(10000, 10490, 10500, 10990);
    expect([desk.show('s1').mileage, shareAt(desk, 10690)]).toEqual([10400, 0.7]);
  });
});

test('two tracks on one element keep their own km, whichever is listed first', async () => {
  const desk = await openCase(
    'trackkm31',
    /posBegin="0" posEnd="500"(.*)posBegin="500" posEnd="1000"/s,
    'posBegin="500" posEnd="1000"$1posBegin="0" posEnd="500"',
  );
  expect(desk.show('t2')).toMatchObject({ mileage: 7000, mileageEnd: 7500 });
  expect(desk.show('s2')).toMatchObject({ track: 't2', mileage: 7200 });
});

test('a short kilometre between anchors is not spread', async () => {
  const desk = await openCase(
    'jump31',
    '"10500" measureToNext="0"',
    '"10000" measureToNext="500"',
    '"10700"',
    '"10520"',
    '"11200"',
    '"11020"',
  );
  expect(desk.show('s1').mileage).toBe(10400);
  expect(() => desk.set('s2', { mileage: 10510 })).toThrow(/does not exist/);
});

test('a railML 2 mileage change without its incoming km is still declared', async () => {
  const desk = await openCase(
    'absdir25',
    ' absPosIn="10400"',
    '',
    '<signals>',
    '<signals><signal id="early" pos="390" switchable="true"/>',
  );
  expect(desk.show('early')).toMatchObject({ mileage: 10390, isMileageUncertain: false });
  expect(desk.found()).toEqual([]);
});

describe('in an overlap, where km 10.500 is km 10.300 again', () => {
  const overlap = () => jump(10000, 10500, 10300, 10800);

  test('a typed km just over the jump is the near one', async () => {
    const desk = await overlap();
    desk.move('s1', { by: 95 });
    desk.set('s1', { mileage: 10305 });
    expect(desk.show('s1').intrinsicCoord).toBe(0.505);
  });

  test('a walk goes along the track', async () => {
    const desk = await overlap();
    const beyond = desk.add('signals', { track: 't1', pos: 520 });
    const stops = desk.call('walk', { track: 't1', direction: 'rising' });
    expect(stops.map(({ label, toNext }) => [label, toNext])).toEqual([
      ['s2', 100],
      ['s1', 120],
      [beyond, null],
    ]);
  });
});

test('a deviation over a gap is measured along the track', async () => {
  const desk = await openCase('jump33');
  expect(desk.record('s1', { result: 'ok', mileage: 10750 }).deviations).toMatchObject([{ deviation: 150 }]);
});

test('a line that starts at km 0 and runs on is no measuring tape', async () => {
  const second =
    '<associatedPositioningSystem id="o" positioningSystemRef="other"><intrinsicCoordinate id="o0" intrinsicCoord="0"><linearCoordinate measure="45900"/></intrinsicCoordinate><intrinsicCoordinate id="o1" intrinsicCoord="1"><linearCoordinate measure="46300"/></intrinsicCoordinate></associatedPositioningSystem>';
  expect((await openCase('levels31', '</netElement>', `${second}$&`)).show('s2').mileage).toBe(100);
});

describe('a direction', () => {
  test('is set on every location', async () => {
    const desk = await openCase('levels31', /id="s2[ab]"/g, '$& applicationDirection="normal"');
    desk.set('s2', { applicationDirection: 'reverse' });
    expect(desk.text().match(/id="s2[ab]" applicationDirection="reverse"/g)).toHaveLength(2);
  });

  test('that one crew turned is not taken for the other’s move onto an opposite element', async () => {
    const [ours, theirs] = await crews(line3('3.2'));
    ours.move('s1', { track: 't3', mileage: 2100 });
    theirs.set('s1', { applicationDirection: 'reverse' });
    expect((await bringIn(ours, theirs, 'mine')).questions).toHaveLength(1);
    expect((await bringIn(ours, theirs)).questions).toEqual([]);
  });
});

test('a railML 2 group has the state of its balises', async () => {
  const disabled = /(<balise id="b[12]"[^>]*)\/>/g;
  const desk = await open(
    swap(line2(), disabled, '$1><states><state status="disabled"/></states></balise>', /"102"/g, '"101"'),
  );
  expect([desk.show('g1').state, desk.found()]).toEqual(['disabled', []]);
});
