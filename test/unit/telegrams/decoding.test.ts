import { expect, test } from 'vitest';
import { decodeTelegram } from '../../../railml/telegram/decode/decode.ts';
import { packetsInWords } from '../../../railml/telegram/wording/packets.ts';
import { bits, groupBits, linking, list, packet, userBits } from '../../support/telegrams.ts';

const decode = (M_VERSION, ...packets) => decodeTelegram(userBits({ M_VERSION }, packets));
const marker = bits(0, 8, 21, 6);
const rbc = (radio) => bits(999, 10, 7, 14, radio, 64, 1, 1);
const position = (width, metres) => packet(79, bits(1, 2) + list([groupBits(5) + bits(40, 15, 0, 1, metres, width)]));

test.each([
  [33, marker, 'Ignored by a train that knows virtual cover 21'],
  [17, packet(200, bits(21, 6)), 'Ignored by a train that knows virtual cover 21'],
  [33, packet(2, bits(17, 7)), 'Operate in system version 1.1'],
  [33, linking([{ to: 1204, distance: 312 }]), 'Links to BG 1204, 312 m ahead, passed nominal, service brake, ±1 m'],
  [
    33,
    linking(
      [
        { to: 7, country: 5, distance: 3125, passed: 0, reaction: 0 },
        { to: 8, distance: 10, reaction: 2, accuracy: 63 },
      ],
      { scale: 0 },
    ),
    'Links to BG 7 of NID_C 5, 312.5 m ahead, passed reverse, train trip, ±1 m / Then to BG 8 of NID_C 5, 1 m further on, passed nominal, no reaction, ±63 m',
  ],
  [33, linking([{ to: 16383, distance: 9 }], { scale: 2 }), 'Links to any repositioning group, at most 90 m ahead'],
  [33, packet(12, bits(1, 2, 0, 7, 0, 7, 1023, 10, 0, 5, 0, 15, 0, 4)), 'Stop: a train that passes is tripped'],
  [
    33,
    packet(
      12,
      bits(1, 2, 16, 7, 8, 7, 30, 10, 1, 5, 300, 15, 1, 1, 60, 10, 20, 15, 500, 15, 0, 1) +
        bits(1, 1, 90, 10, 100, 15, 1, 1, 50, 15, 126, 7, 1, 1, 400, 15, 1023, 10, 200, 15, 3, 7),
    ),
    'Proceed for 800 m at up to 80 km/h, 40 km/h at its end, for 30 s / Section of 300 m, valid for 60 s until 20 m into it / End section of 500 m / ' +
      'End section valid for 90 s from 100 m before its end / Danger point 50 m beyond the end, release speed worked out on board / ' +
      'Overlap of 200 m, valid without a time limit from 400 m before the end, release speed 15 km/h',
  ],
  [33, packet(16, bits(2, 2, 45, 15)), 'The current section ends 450 m ahead'],
  [
    33,
    packet(21, bits(1, 2) + list([bits(10, 15, 1, 1, 4, 8), bits(90, 15, 0, 1, 12, 8), bits(400, 15, 0, 1, 255, 8)])),
    'From 10 m: 4 ‰ rising / From 100 m: 12 ‰ falling / Ends at 500 m',
  ],
  [
    16,
    packet(27, bits(1, 2) + list([bits(0, 15, 20, 7, 1, 1, 1, 5, 9, 4, 16, 7)])),
    'From 0 m: 100 km/h until the train’s front is clear; 80 km/h for freight trains braked in P',
  ],
  [
    33,
    packet(27, bits(1, 2) + list([bits(0, 15, 20, 7, 0, 1, 2, 5, 0, 2, 9, 4, 24, 7, 1, 2, 1, 4, 16, 7)])),
    'rear is clear; 120 km/h for 275 mm cant deficiency; 80 km/h for freight trains braked in G',
  ],
  [
    33,
    packet(41, bits(1, 2, 32767, 15) + list([bits(3, 3, 0, 15), bits(1, 3, 20, 8, 5, 15)])),
    'Change to level 2, now, acknowledged from 0 m before / Or else to national system 20',
  ],
  [
    33,
    packet(42, bits(1, 1) + rbc(0x0049123456789012n)),
    'Open a session with RBC 7 of NID_C 999, on number 0049123456789012, also for sleeping units',
  ],
  [
    33,
    packet(131, bits(1, 2, 700, 15) + rbc(2n ** 64n - 1n)),
    'Hand over 700 m ahead to RBC 7 of NID_C 999, on the short number',
  ],
  [33, packet(44, bits(102, 9, 20, 8, 5, 3)), 'For national system 20.'],
  [16, packet(44, bits(102, 9, 5, 3)), 'For NID_XUSER 102.'],
  [33, packet(45, bits(0x26210f, 24)), 'Register with radio network 26210'],
  [48, packet(45, bits(1, 2, 0x26210f, 24)), 'Register with radio network 26210'],
  [33, packet(46, list([bits(2, 3), bits(0, 3)])), 'Change to level 1, or else level 0'],
  [
    33,
    packet(65, bits(1, 2, 255, 8, 900, 15, 150, 15, 0, 1, 8, 7)),
    '40 km/h for 150 m, from 900 m ahead, until the train’s rear is clear. It cannot be revoked',
  ],
  [33, packet(66, bits(12, 8)), 'Revokes restriction 12'],
  [
    33,
    packet(67, bits(1, 2) + list([bits(100, 15, 30, 15), bits(200, 15, 5, 15)])),
    'From 100 m, for 30 m / From 300 m, for 5 m',
  ],
  [16, position(20, 12345), 'At 40 m from BG 5 is km 12.345, falling'],
  [33, position(24, 1234567), 'At 40 m from BG 5 is km 1234.567, falling'],
  [33, position(24, 2 ** 24 - 1), 'the km stops being reported'],
  [33, packet(90, groupBits(9, 998)), 'up to the level transition at BG 9 of NID_C 998'],
  [33, packet(132, '0'), 'Stop if shunting'],
  [33, packet(136, groupBits(9)), 'The packets that follow count from BG 9'],
  [33, packet(137, '1'), 'A train in staff responsible may pass'],
  [33, packet(254), 'The fallback telegram'],
])('in M_VERSION %i, a packet is read and worded (%#)', (version, content, words) => {
  const { header, packets, faults } = decode(version, content);
  expect(faults).toEqual([]);
  expect(packetsInWords(packets, header)[0].lines.join(' / ')).toContain(words);
});

test('a packet without a layout is named and stepped over', () => {
  const { header, packets } = decode(33, packet(88, '1'.repeat(30), 0), packet(117, '101', 2), packet(66, bits(3, 8)));
  expect(packetsInWords(packets, header)).toEqual([
    { title: 'Level crossing (packet 88)', direction: 'reverse', lines: ['Not decoded: 53 bits are stepped over'] },
    { title: 'Unknown packet (packet 117)', direction: 'both ways', lines: ['Not decoded: 26 bits are stepped over'] },
    { title: 'Revocation of a speed restriction (packet 66)', direction: 'nominal', lines: ['Revokes restriction 3'] },
  ]);
});

const stop = (direction) => packet(132, '0', direction);

test.each([
  ['framing', 'L_PACKET is out of range', {}, [bits(88, 8, 1, 2, 22, 13)], {}, [bits(88, 8, 1, 2, 23, 13)]],
  ['framing', 'L_PACKET is out of range', {}, [bits(88, 8, 1, 2, 161, 13)], {}, [bits(88, 8, 1, 2, 152, 13)]],
  ['framing', 'does not end with packet 255', {}, [bits(88, 8, 1, 2, 153, 13)], {}, [bits(88, 8, 1, 2, 152, 13)]],
  ['framing', 'layout is shorter than L_PACKET', {}, [packet(132, '00')], {}, [stop()]],
  ['framing', 'layout is longer than L_PACKET', {}, [packet(132)], {}, [stop()]],
  ['framing', 'Packet 0 is not allowed here', {}, [stop(), marker], {}, [marker, stop()]],
  ['framing', 'Packet 0 is not allowed here', { M_VERSION: 17 }, [marker], { M_VERSION: 32 }, [marker]],
  ['framing', 'older than 1.0', { M_VERSION: 15 }, [], { M_VERSION: 16 }, []],
  ['framing', 'reserved', { M_VERSION: 64 }, [], { M_VERSION: 63 }, []],
  ['framing', 'from train to track', { Q_UPDOWN: 0 }, [], {}, []],
  ['framing', 'a loop', { Q_MEDIA: 1 }, [], {}, []],
  ['value', 'no system version', { M_VERSION: 36 }, [], { M_VERSION: 35 }, []],
  ['value', 'Q_DIR is 3 in packet 132', {}, [stop(3)], {}, [stop(2)]],
  [
    'value',
    'Q_LINKREACTION is 3',
    {},
    [linking([{ to: 1, distance: 1, reaction: 3 }])],
    {},
    [linking([{ to: 1, distance: 1, reaction: 2 }])],
  ],
  ['value', 'M_POSITION is 10000000', {}, [position(24, 10_000_000)], {}, [position(24, 9_999_999)]],
  ['value', 'last position of its group is 1', { N_PIG: 2 }, [], { N_PIG: 1 }, []],
  ['value', 'but it is the last', { N_PIG: 1, M_DUP: 1 }, [], { M_DUP: 1 }, []],
  ['value', 'but it is the first', { M_DUP: 2 }, [], { N_PIG: 1, M_DUP: 2 }, []],
  ['value', 'M_MCOUNT is 254', { M_MCOUNT: 254 }, [], { M_MCOUNT: 253 }, []],
  ['value', 'NID_BG is 16383', { NID_BG: 16383 }, [], { NID_BG: 16382 }, []],
  ['doubt', 'twice for one direction', {}, [stop(1), stop(2)], {}, [stop(1), stop(0)]],
  ['doubt', 'twice for one direction', {}, [stop(), stop()], {}, [stop(), packet(136, groupBits(9)), stop()]],
  ['doubt', 'for a radio or a loop', {}, [packet(15)], {}, [packet(80)]],
  [
    'doubt',
    'does not belong to system version 1.0',
    { M_VERSION: 16 },
    [packet(145)],
    { M_VERSION: 17 },
    [packet(145)],
  ],
  ['doubt', 'Packet 45', { M_VERSION: 48 }, [packet(45, bits(0, 24))], { M_VERSION: 48 }, [packet(45, '00')]],
])('a %s fault: %s (%#)', (type, words, header, packets, soundHeader, soundPackets) => {
  expect(decodeTelegram(userBits(header, packets)).faults).toMatchObject([
    { type, message: expect.stringContaining(words) },
  ]);
  expect(decodeTelegram(userBits(soundHeader, soundPackets)).faults).toEqual([]);
});
