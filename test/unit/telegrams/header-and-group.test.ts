import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { hasCorpus } from '../../support/files.ts';
import { line2, line3 } from '../../support/lines.ts';
import { compare, differences, keep, preview } from '../../support/telegram-desk.ts';
import { packet, userBits as sends } from '../../support/telegrams.ts';

// b1 and b2 are BG 101, and b9 and b10 are BG 102.
const xml = line3('3.2');
const bare = xml.replace(/<(isEurobalise|isEurobaliseGroup|functionalType) [^>]*>| numberOfBalisesInGroup="2"/g, '');

describe('the header, against its balise', () => {
  test('in railML 3', async () => {
    const desk = await open(swap(xml, 'groupID="101"', '$& mVersion="33"'));
    const of = (header) => differences(desk, 'header', { b1: sends(header) });
    expect(of({})).toEqual([]);
    expect(of({ NID_C: 998 })).toEqual(['b1 error NID_C 998 999']);
    expect(of({ NID_BG: 103 })).toEqual(['b1 error NID_BG 103 101']);
    expect(of({ N_PIG: 1 })).toEqual(['b1 error N_PIG 1 0']);
    expect(of({ N_TOTAL: 2 })).toEqual(['b1 error N_TOTAL 2 1']);
    expect(of({ M_DUP: 1 })).toEqual(['b1 error M_DUP 1 0']);
    expect(of({ Q_LINK: 0 })).toEqual(['b1 error Q_LINK 0 1']);
    expect(of({ M_VERSION: 32 })).toEqual(['b1 warning M_VERSION 32 33']);
    desk.set('b1', { 'isEurobalise.mVersion': 2, 'isEurobalise.duplicate': 'ofNextBalise' });
    expect(of({ M_VERSION: 32, M_DUP: 1 })).toEqual([]);
    expect(of({ M_VERSION: 17, M_DUP: 1 })).toEqual(['b1 warning M_VERSION 17 2']);
  });

  test('another’s telegram is named as that, and compared no further', async () => {
    const desk = await open(xml);
    const said = (header) => compare(desk, { b1: sends(header) })[0].differences.map(({ message }) => message);
    expect(said({ NID_BG: 102, N_PIG: 1, Q_LINK: 0 })).toEqual([
      'NID_BG is 102, and the design has 101. This is the telegram of B10 in BG 102.',
    ]);
    expect(said({ N_PIG: 1 })).toEqual(['N_PIG is 1, and the design has position 0. This is the telegram of B2.']);
    expect(said({ NID_BG: 7 })).toEqual([
      'NID_BG is 7, and the design has 101. No group in the railML has that identity.',
    ]);
  });

  test('in railML 2, where a position by sequence and a count by listing are only warnings', async () => {
    const desk = await open(swap(line2(), 'groupID="101" ndx="1"', 'groupID="101"'));
    expect(differences(desk, 'header', { b1: sends(), b2: sends({ N_PIG: 1, Q_LINK: 0 }) })).toEqual([]);
    expect(differences(desk, 'header', { b1: sends({ N_PIG: 1, N_TOTAL: 2 }), b2: sends(), b9: sends() })).toEqual([
      'b1 error N_PIG 1 0',
      'b1 warning N_TOTAL 2 1',
      'b2 warning N_PIG 0 1',
      'b9 error NID_BG 101 102',
    ]);
  });

  test('what the file does not state is no difference, but it lists no balise too many', async () => {
    const desk = await open(bare);
    const odd = { NID_C: 1, NID_BG: 2, N_PIG: 3, N_TOTAL: 7, M_DUP: 2, Q_LINK: 0, M_VERSION: 16 };
    expect(compare(desk, { b1: sends(odd) })[0]).toMatchObject({ differences: [], compared: [] });
    const verdicts = (telegrams) => preview(desk, telegrams).rows.map(({ verdict }) => verdict);
    expect(verdicts({ b1: sends() })).toEqual(['unchecked']);
    expect(verdicts({ b1: sends(), b2: sends({ N_PIG: 1 }) })).toEqual(['partial', 'partial']);
    expect(differences(desk, 'header', { b1: sends({ N_TOTAL: 0 }) })).toEqual(['b1 warning N_TOTAL 0 1']);
  });

  test('without identities in the file, two groups that send one are found', async () => {
    const desk = await open(bare);
    keep(desk, { b1: sends() });
    expect(differences(desk, 'header', { b9: sends({ NID_BG: 102 }) })).toEqual([]);
    expect(differences(desk, 'header', { b9: sends() })).toEqual(['b9 warning NID_BG 101 null']);
  });
});

describe('a group’s telegrams, against each other', () => {
  const three = swap(bare, '</balises>', '<balise id="b3" belongsToBaliseGroup="g1"/>$&');

  test('the one that is not as the others is named', async () => {
    const desk = await open(three);
    const of = (last, all = {}) => {
      const at = (N_PIG, own) => sends({ N_TOTAL: 2, N_PIG, ...all, ...own });
      return differences(desk, 'group', { b1: at(0), b2: at(1), b3: at(2, last) });
    };
    expect(of({})).toEqual([]);
    expect(of({ NID_BG: 5 })).toEqual(['b3 error NID_BG 5 101']);
    expect(of({ N_TOTAL: 3 })).toEqual(['b3 error N_TOTAL 3 2']);
    expect(of({ Q_LINK: 0, M_VERSION: 32 })).toEqual(['b3 warning M_VERSION 32 33', 'b3 warning Q_LINK 0 1']);
    expect(of({ N_PIG: 1 })).toEqual(['b2 error N_PIG 1 null', 'b3 error N_PIG 1 null']);
    expect(of({ M_MCOUNT: 255 }, { M_MCOUNT: 4 })).toEqual([]);
    expect(of({ M_MCOUNT: 5 }, { M_MCOUNT: 4 })).toEqual(['b3 error M_MCOUNT 5 4']);
  });

  test('counters of controlled balises may be of two aspects, and a read-back is not held against another’s file', async () => {
    const desk = await open(xml.replaceAll('type="fixed"', 'type="controlled"'));
    const [first, second] = [sends({ M_MCOUNT: 4 }), sends({ N_PIG: 1, M_MCOUNT: 5 })];
    expect(differences(desk, 'group', { b1: first, b2: second })).toEqual([
      'b1 warning M_MCOUNT 4 5',
      'b2 warning M_MCOUNT 5 4',
    ]);
    const aspects = { b1: first, 'b1 b': sends({ M_MCOUNT: 5 }), b2: second, 'b2 b': sends({ N_PIG: 1, M_MCOUNT: 4 }) };
    expect(differences(desk, 'group', aspects, 'programming-file')).toEqual([]);
    keep(desk, { b1: first }, 'programming-file');
    expect(differences(desk, 'group', { b2: second })).toEqual([]);
  });

  test('a packet occurs once for each direction', async () => {
    const desk = await open(bare);
    const of = (...packets) =>
      differences(desk, 'group', { b1: sends({}, [packet(132, '0'), packet(145)]), b2: sends({ N_PIG: 1 }, packets) });
    expect(of(packet(132, '1', 0), packet(145))).toEqual([]);
    expect(of(packet(132, '1', 2))).toEqual(['b2 warning NID_PACKET 132 null']);
  });

  test('duplicates are marked in pairs, and repeat each other', async () => {
    const desk = await open(bare);
    const of = (M_DUP, packets) =>
      differences(desk, 'group', {
        b1: sends({ M_DUP: 1 }, [packet(132, '0')]),
        b2: sends({ N_PIG: 1, M_DUP }, packets),
      });
    expect(of(2, [packet(132, '0')])).toEqual([]);
    expect(of(0, [packet(132, '0')])).toEqual(['b1 error M_DUP 1 null']);
    expect(of(2, [packet(132, '1')])).toEqual(['b1 error M_DUP 1 null', 'b2 error M_DUP 2 null']);
  });
});

describe.skipIf(!hasCorpus)('on real files', () => {
  test('a group that lists no balises has its telegrams by their positions', async () => {
    const desk = await openCorpus('railoscope-advanced');
    keep(desk, { bal35: sends() });
    expect(compare(desk, { '?': sends({ N_PIG: 1 }) })).toMatchObject([
      { group: 'bal35', balise: null, differences: [] },
    ]);
    expect(differences(desk, 'header', { bal35: sends({ N_PIG: 1, N_TOTAL: 2 }) })).toEqual([
      'bal35 error N_TOTAL 2 1',
    ]);
    const { slots } = desk.call('telegramsOf', { key: desk.key('bal35') });
    expect(slots.map(({ position, telegrams }) => [position, telegrams.length])).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test('a lone balise that stands for a group has its telegrams by their positions', async () => {
    const desk = await openCorpus('asker');
    keep(desk, { ba28277: sends({ M_MCOUNT: 1 }) });
    expect(differences(desk, 'group', { '?': sends({ N_PIG: 1, M_MCOUNT: 1 }) })).toEqual([]);
    expect(differences(desk, 'group', { '?': sends({ N_PIG: 1, M_MCOUNT: 2 }) })).toEqual(['? error M_MCOUNT 2 1']);
  });

  test('the one group with an identity is found by it', async () => {
    const desk = await openCorpus('railwaydrawer');
    const found = compare(desk, { '?': sends({ NID_C: 353, NID_BG: 1201, N_PIG: 1 }) });
    expect(found).toMatchObject([{ balise: 'bal_B2', group: 'bg_BG1', differences: [] }]);
  });
});
