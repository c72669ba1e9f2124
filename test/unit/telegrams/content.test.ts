import { expect, test } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { line3 } from '../../support/lines.ts';
import { compare, differences } from '../../support/telegram-desk.ts';
import { bits, groupBits, list, packet, signalPackets, userBits } from '../../support/telegrams.ts';

const plain = line3('3.3').replace(/<functionalType [^>]*>/g, '');
const marker = (number) => bits(0, 8, number, 6);

/** The differences of BG 101 if its second balise has these packets, and its first has none. */
function found(desk, packets, header = {}) {
  const all = differences(desk, 'content', { b1: userBits(header), b2: userBits({ ...header, N_PIG: 1 }, packets) });
  return all.filter((each) => each.startsWith('b2')).map((each) => each.slice(3));
}

test('the marker of a virtual cover', async () => {
  const desk = await open(plain);
  expect(found(desk, [marker(5)])).toEqual([]);
  desk.set('g1', { coverage: 'none' });
  expect([found(desk, []), found(desk, [marker(5)])]).toEqual([[], ['warning NID_VBCMK 5 null']]);
  desk.set('g1', { coverage: 'virtual', 'isEurobaliseGroup.virtualCoverageID': 5 });
  expect(found(desk, [marker(5)])).toEqual([]);
  expect(found(desk, [marker(6)])).toEqual(['error NID_VBCMK 6 5']);
  expect(found(desk, [])).toEqual(['warning NID_VBCMK null 5']);
  expect(found(desk, [packet(200, bits(5, 6))], { M_VERSION: 17 })).toEqual([]);
  expect(found(desk, [packet(200, bits(6, 6))], { M_VERSION: 17 })).toEqual(['warning NID_VBCMK 6 5']);
});

test('NID_XUSER is in one of the group’s packets 44', async () => {
  const desk = await open(swap(plain, 'groupID="101"', '$& usesPackage44="9"'));
  const user = (number) => packet(44, bits(number, 9));
  expect(found(desk, [user(3), user(9)])).toEqual([]);
  expect(found(desk, [user(3)])).toEqual(['warning NID_XUSER 3 9']);
  expect(found(desk, [])).toEqual(['warning NID_XUSER null 9']);
});

const transition = (distance, level = 2) =>
  packet(41, bits(1, 2, distance, 15) + list([bits(level, 3, ...(level === 1 ? [9, 8] : []), 0, 15)]));
const rbc = bits(999, 10, 1, 14, 0, 64, 0, 1);
const session = (opens) => packet(42, bits(opens, 1) + rbc);

test('each function has its packet', async () => {
  const desk = await open(plain);
  for (const [name, number, right, wrong = []] of [
    ['announcementLevelTransition', 41, transition(32766), transition(32767)],
    ['border', 41, transition(32767), transition(32766)],
    ['level0TransitionOrder', 41, transition(9, 0), transition(9, 1)],
    ['levelNtcTransitionOrder', 41, transition(9, 1), transition(9, 2)],
    ['level1TransitionOrder', 41, transition(9, 2), transition(9, 3)],
    ['level2TransisitonOrder', 41, transition(9, 3), transition(9, 2)],
    ['announcementTemporarySpeedRestriction', 65, packet(65, bits(1, 2, 0, 46))],
    ['revocationTemporarySpeedRestriction', 66, packet(66, bits(1, 8))],
    ['handover', 131, packet(131, bits(1, 2, 5, 15) + rbc)],
    ['infill', 136, packet(136, groupBits(102))],
    ['networkRegistration', 45, packet(45, bits(0, 24))],
    ['sessionEstablishment', 42, session(1), session(0)],
    ['sessionTermination', 42, session(0), session(1)],
    ['signal', 27, signalPackets(), signalPackets().slice(0, 2)],
    ['stopIfInShunting', 132, packet(132, '0'), packet(132, '1')],
    ['stopIfInStaffResponsible', 137, packet(137, '0'), packet(137, '1')],
    ['trackAheadFree', 90, packet(90, groupBits(102))],
  ]) {
    desk.set('g1', { functionalType: [`${name}@nominal`] });
    expect(found(desk, [right].flat()), name).toEqual([]);
    expect(found(desk, [wrong].flat()), name).toEqual([`warning NID_PACKET null ${number}`]);
  }
});

test('a function’s direction is that of the mileage, and its packet’s that of the group', async () => {
  const desk = await open(plain);
  const missing = () => [0, 1, 2].filter((direction) => found(desk, [packet(132, '0', direction)]).length > 0);
  desk.set('g1', { functionalType: ['stopIfInShunting@reverse'] });
  expect(missing()).toEqual([1]);
  desk.set('g1', { mileageDirection: 'reverse' });
  desk.set('b2', { mileage: 1097 });
  expect(missing()).toEqual([0]);
});

test('a packet is not missing before every balise is read, or while a controlled one sends default information', async () => {
  const desk = await open(line3('3.3'));
  const [alone] = compare(desk, { b1: userBits() });
  expect(alone.differences).toEqual([]);
  expect(alone.notCompared[0]).toContain('Not every balise of the group has been read yet');
  expect(found(desk, [packet(254)])).toHaveLength(3);
  desk.set('b2', { type: 'controlled' });
  expect(found(desk, [packet(254)])).toEqual([]);
  expect(found(desk, [])).toHaveLength(3);
});

test('a group for odometry has no packets', async () => {
  const desk = await open(plain);
  desk.set('g1', { functionalType: ['odometryPurposeOnly@nominal'] });
  expect([found(desk, []), found(desk, [packet(132, '0')])]).toEqual([[], ['warning NID_PACKET 132 null']]);
  desk.set('g1', { functionalType: ['odometryPurposeOnly@nominal', 'stopIfInShunting@reverse'] });
  expect(found(desk, [packet(132, '0', 0)])).toEqual([]);
});
