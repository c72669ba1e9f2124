import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { hasCorpus, SAMPLE } from '../../support/files.ts';
import { line2, line3 } from '../../support/lines.ts';
import { compare, differences, keep } from '../../support/telegram-desk.ts';
import { groupBits, linking, packet, userBits } from '../../support/telegrams.ts';

// BG 101 is at km 1.1 and BG 102 at km 1.9, both nominal. The line runs on from km 1 to km 3, with open ends.
const xml = line3('3.2');
const next = { to: 102, distance: 800 };
const sends = (links, options, header) => userBits(header, [linking([links].flat(), options)]);
const found = (desk, links, options) => differences(desk, 'linking', { b1: sends(links, options) });
const notes = (desk, links, options) =>
  compare(desk, { b1: sends(links, options) })[0].notCompared.filter((note) => /announces/.test(note));

describe('the distance', () => {
  test.each(['3.2', '3.3', '2.4', '2.5'])('is right within the telegram’s Q_LOCACC, in railML %s', async (version) => {
    const desk = await open(version < '3' ? line2(version) : line3(version));
    for (const distance of [795, 805]) expect(found(desk, { to: 102, distance, accuracy: 5 })).toEqual([]);
    for (const distance of [794, 806])
      expect(found(desk, { to: 102, distance, accuracy: 5 })).toEqual([`b1 error D_LINK ${distance} 800`]);
    expect(found(desk, { to: 102, distance: 8010 }, { scale: 0 })).toEqual([]);
    expect(found(desk, { to: 102, distance: 8011 }, { scale: 0 })).toEqual(['b1 error D_LINK 801.1 800']);
    expect(found(desk, { to: 102, distance: 80, accuracy: 0 }, { scale: 2 })).toEqual([]);
  });

  test('runs between the first balises, whichever way the groups face and whichever balise sends', async () => {
    const desk = await open(xml);
    desk.set('b9', { 'isEurobalise.positionInGroup': 1 });
    desk.set('b10', { 'isEurobalise.positionInGroup': 0 });
    const second = (distance) =>
      differences(desk, 'linking', { b2: sends({ to: 102, distance, passed: 0 }, {}, { N_PIG: 1 }) });
    expect(second(803)).toEqual([]);
    expect(second(800)).toEqual(['b2 error D_LINK 800 803']);
  });

  test('may be that of any route, and is along the track where the mileage jumps', async () => {
    // A second way from ne1 to ne4, over ne3, is 600 m shorter. The km of ne4 is 50 km on.
    const joint = (a, endA, b) =>
      `<netRelation id="r${a}${b}" positionOnA="${endA}" positionOnB="0" navigability="Both"><elementA ref="ne${a}"/><elementB ref="ne${b}"/></netRelation>`;
    const desk = await open(
      swap(
        xml,
        '</netElements>',
        '<netElement id="ne4" length="500"/>$&',
        '</netRelations>',
        `${joint(1, 1, 3)}${joint(2, 1, 4)}${joint(3, 1, 4)}$&`,
        '</baliseGroups>',
        '<baliseGroup id="g3"><spotLocation id="g3_loc" netElementRef="ne4" pos="50"><linearCoordinate positioningSystemRef="lps" measure="53050"/></spotLocation><isEurobaliseGroup countryID="999" groupID="103"/></baliseGroup>$&',
      ),
    );
    for (const distance of [900 + 1000 + 50, 900 + 400 + 50]) expect(found(desk, { to: 103, distance })).toEqual([]);
    expect(found(desk, { to: 103, distance: 1900 })).toEqual(['b1 error D_LINK 1900 1950']);
    expect(found(desk, { to: 103, distance: 1400 })).toEqual(['b1 error D_LINK 1400 1350']);
  });

  test('counts from the link before, also past a group that is missing, and from an infill reference', async () => {
    const desk = await open(readFileSync(SAMPLE));
    const of = (id, header, ...packets) =>
      differences(desk, 'linking', { [id]: userBits(header, packets) }).map((each) => each.replace(`${id} `, ''));
    const exit = (...links) => of('bal_1206_0', { NID_BG: 1206 }, linking(links));
    const [entry, odometry] = [
      { to: 1208, passed: 0, reaction: 2 },
      { to: 1209, reaction: 2, accuracy: 5 },
    ];
    expect(exit({ ...entry, distance: 458 }, { ...odometry, distance: 490 })).toEqual([]);
    expect(exit({ ...entry, distance: 449 }, { ...odometry, distance: 490 })).toEqual(['error D_LINK 449 458']);
    expect(exit({ ...entry, distance: 458 }, { ...odometry, distance: 948 })).toEqual(['error D_LINK 948 490']);
    expect(exit({ to: 1299, distance: 458 }, { ...odometry, distance: 490 })).toEqual(['error NID_BG 1299 1208']);

    // BG 1210 faces km 0, and gives infill for BG 1208, from which BG 1203 is 982 m on.
    const infill = (group, distance) =>
      of('bal_1210_0', { NID_BG: 1210 }, packet(136, groupBits(group)), linking([{ to: 1203, distance }]));
    expect(infill(1208, 982)).toEqual([]);
    expect(infill(1208, 1980)).toEqual(['error D_LINK 1980 982']);
    expect(
      of(
        'bal_1210_0',
        { NID_BG: 1210 },
        packet(136, groupBits(1208)),
        linking([{ to: 1203, distance: 982 }], { direction: 2 }),
      ),
    ).toEqual([]);
    expect(infill(1211, 982)).toEqual([expect.stringMatching(/^error NID_BG 1211/)]);
  });
});

describe('the announced group', () => {
  test('lies ahead in the packet’s direction', async () => {
    const desk = await open(xml);
    expect(found(desk, next, { direction: 0 })).toEqual(['b1 error D_LINK 800 -800']);
    const back = (direction) =>
      differences(desk, 'linking', {
        b9: sends({ to: 101, distance: 800, passed: 0 }, { direction }, { NID_BG: 102 }),
      });
    expect(back(0)).toEqual([]);
    expect(back(1)).toEqual(['b9 error D_LINK 800 -800']);
  });

  test('gives only warnings where the direction rests on mileageDirection, and none where nothing tells it', async () => {
    const groupsOnly = swap(xml, /<balises>.*<\/balises>/s, '');
    const of = async (source, link, options) =>
      differences(await open(source), 'linking', { g1: sends(link, options) });
    expect(await of(groupsOnly, next)).toEqual([]);
    expect(await of(groupsOnly, next, { direction: 0 })).toEqual(['g1 warning D_LINK 800 -800']);
    expect(await of(groupsOnly, { ...next, passed: 0 })).toEqual(['g1 warning Q_LINKORIENTATION 0 1']);
    const undirected = groupsOnly.replaceAll(' mileageDirection="nominal"', '');
    expect(await of(undirected, { ...next, passed: 0 }, { direction: 0 })).toEqual([]);
    expect(await of(undirected, { to: 102, distance: 791 }, { direction: 0 })).toEqual(['g1 error D_LINK 791 800']);
  });

  test('is not the group that the link counts from, and lies ahead in one direction only', async () => {
    const desk = await open(xml);
    expect(found(desk, { to: 101, distance: 0 })).toEqual(['b1 error D_LINK 0 null']);
    expect(found(desk, [next, { to: 102, distance: 0 }])).toEqual(['b1 error D_LINK 0 null']);
    expect(differences(desk, 'linking', { b1: userBits({}, [packet(136, groupBits(101))]) })).toEqual([
      'b1 error NID_BG 101 null',
    ]);
    expect(found(desk, next, { direction: 2 })).toEqual(['b1 warning Q_DIR 2 null']);
  });

  test('exists, unless it lies beyond the edge of the railML', async () => {
    const desk = await open(xml);
    expect(found(desk, { to: 7, distance: 500 })).toEqual(['b1 error NID_BG 7 null']);
    expect(found(desk, { ...next, country: 998 })).toEqual(['b1 error NID_C 998 999']);
    expect(found(desk, { ...next, country: 999 })).toEqual([]);
    expect(found(desk, { to: 7, distance: 1890 })).toEqual(['b1 error NID_BG 7 null']);
    expect(found(desk, { to: 7, distance: 1910 })).toEqual([]);
    expect(notes(desk, { to: 7, distance: 1910 })).toEqual([expect.stringContaining('beyond the edge of the railML')]);
    desk.set('bs1', { netElementRef: 'ne2', pos: 1000 });
    expect(found(desk, { to: 7, distance: 1910 })).toEqual(['b1 error NID_BG 7 null']);
  });

  test('can be reached', async () => {
    const desk = await open(
      swap(xml, /(id="(?:g2|b9|b10)_loc" netElementRef=")ne1"[^>]*>.*?(?=<\/spot)/gs, '$1ne3" pos="100">'),
    );
    expect(found(desk, next)).toEqual(['b1 error D_LINK 800 null']);
  });

  test('may be one that the file gives no identity, until its own telegram tells', async () => {
    const desk = await open(swap(xml, /<isEurobaliseGroup [^>]*"102"[^>]*>/, ''));
    expect([found(desk, next), notes(desk, next)]).toEqual([[], [expect.stringContaining('BG 102 lies there')]]);
    expect(found(desk, { to: 102, distance: 791 })).toEqual(['b1 warning NID_BG 102 null']);
    keep(desk, { b9: userBits({ NID_BG: 102 }) });
    expect([found(desk, next), notes(desk, next)]).toEqual([[], []]);
    expect(found(desk, { to: 102, distance: 791 })).toEqual(['b1 warning D_LINK 791 800']);
  });

  test('is not taken for a nameless one that lies elsewhere', async () => {
    const desk = await open(readFileSync(SAMPLE));
    // BG 1203 is 982 m from BG 1208, and the old ATP group 1410 m.
    const typo = sends({ to: 1230, distance: 982 }, {}, { NID_BG: 1208 });
    expect(differences(desk, 'linking', { bal_1208_0: typo })).toEqual(['bal_1208_0 error NID_BG 1230 1203']);
  });

  test('after one for repositioning has no distance to compare, but all else, and the next has both', async () => {
    const desk = await open(readFileSync(SAMPLE));
    const of = (accuracy, distance) => {
      const links = [
        { to: 16383, distance: 100 },
        { to: 1208, distance: 7, passed: 0, reaction: 2, accuracy },
        { to: 1209, distance, reaction: 2, accuracy: 5 },
      ];
      return differences(desk, 'linking', { bal_1206_0: sends(links, {}, { NID_BG: 1206 }) });
    };
    expect(of(1, 490)).toEqual([]);
    expect(of(2, 480)).toEqual(['bal_1206_0 error Q_LOCACC 2 1', 'bal_1206_0 error D_LINK 480 490']);
  });

  test('is in service', async () => {
    const groups = (state) =>
      `<baliseGroup id="g3"><spotLocation id="g3_loc" netElementRef="ne1" intrinsicCoord="0.6"/><isEurobaliseGroup countryID="999" groupID="102"/><elementState id="es" value="${state}"/></baliseGroup>$&`;
    for (const state of ['planned', 'dismantled']) {
      const desk = await open(swap(line3('3.3'), '</baliseGroups>', groups(state)));
      expect(found(desk, next)).toEqual([]);
      const said = (telegrams) =>
        compare(desk, telegrams)[0].differences.map(({ severity, message }) => `${severity}: ${message}`);
      expect(said({ b1: sends({ to: 102, distance: 500 }) })).toEqual([
        `warning: It links to BG 102, and the group that fits is ${state} in the design.`,
      ]);
      expect(said({ g3: userBits({ NID_BG: 102 }) })).toHaveLength(state === 'planned' ? 0 : 1);
    }
  });

  test('has the orientation, reaction and accuracy that the link says, and is linked', async () => {
    const stated = '$& linkReactionNominal="applyServiceBrake" linkReactionReverse="trainTrip" locationAccuracy="1.5"';
    const desk = await open(swap(xml, 'groupID="102"', stated, 'groupID="101"', stated));
    const right = { ...next, accuracy: 2 };
    expect(found(desk, right)).toEqual([]);
    expect(found(desk, { ...right, passed: 0 })).toEqual(['b1 error Q_LINKORIENTATION 0 1']);
    expect(found(desk, { ...right, reaction: 0 })).toEqual(['b1 warning Q_LINKREACTION 0 1']);
    expect(found(desk, { ...right, accuracy: 3 })).toEqual(['b1 error Q_LOCACC 3 2']);
    const back = (reaction) =>
      differences(desk, 'linking', {
        b9: sends({ ...right, to: 101, passed: 0, reaction }, { direction: 0 }, { NID_BG: 102 }),
      });
    expect([back(0), back(1)]).toEqual([[], ['b9 warning Q_LINKREACTION 1 0']]);
    desk.set('g2', { 'isEurobaliseGroup.isLinked': false });
    expect(found(desk, right)).toEqual(['b1 error Q_LINK 1 0']);
  });

  test('has them on its balises in railML 2, also without a baliseGroup', async () => {
    const stated =
      '$& linkingAccuracy="-2" linkReactionAscending="applyServiceBrake" linkReactionDescending="noReaction"';
    const desk = await open(swap(line2(), /<baliseGroup .*<\/baliseGroup>/s, '', 'groupID="102"', stated));
    expect(found(desk, { ...next, accuracy: 2 })).toEqual([]);
    expect(found(desk, { to: 102, distance: 803, passed: 0, reaction: 2 })).toEqual([
      'b1 error D_LINK 803 800',
      'b1 error Q_LINKORIENTATION 0 1',
      'b1 warning Q_LINKREACTION 2 1',
      'b1 warning Q_LOCACC 1 2',
    ]);
  });
});

test('the plan has the links of the selected group, each from the group before', async () => {
  const desk = await open(xml);
  keep(desk, {
    b1: sends([
      { to: 102, distance: 791 },
      { to: 7, distance: 5000 },
    ]),
  });
  const sheet = (await desk.call('planSheets')).sheets[0].id;
  const [own, other] = await Promise.all(
    ['g1', 'g2'].map((id) => desk.call('planSelection', { key: desk.key(id), sheet })),
  );
  expect(own.links).toMatchObject([
    {
      label: 'BG 102, 791 m: differs',
      isWrong: true,
      atGroups: [
        [own.x, own.y],
        [other.x, other.y],
      ],
    },
    { label: 'BG 7, 5000 m', isWrong: false, atGroups: [[other.x, other.y], expect.anything()] },
  ]);
  expect(other.links).toEqual([]);
});

// bal109 is at km 2.965, bal35 at km 3.965 and bal68 at km 4.383. None states which way it faces.
test.skipIf(!hasCorpus)('on a real file with few identities and no orientations, what is open is said', async () => {
  const desk = await openCorpus('railoscope-advanced');
  for (const [id, number] of [
    ['bal109', 101],
    ['bal35', 35],
  ])
    desk.set(id, { 'isEurobaliseGroup.countryID': 999, 'isEurobaliseGroup.groupID': number });
  const links = [
    { to: 35, distance: 1000 },
    { to: 68, distance: 418 },
  ];
  const [{ differences: none, notCompared }] = compare(desk, { bal109: sends(links) });
  expect(none).toEqual([]);
  for (const words of ['which way bal109 faces', 'which way bal35 faces', 'bal68 lies there'])
    expect(notCompared.join()).toContain(words);
  const bothWays = userBits({}, [linking(links), linking(links, { direction: 0 })]);
  expect(differences(desk, 'linking', { bal109: bothWays })).toEqual(['bal109 warning Q_DIR 0 null']);
});

// It has B01 at km 0.425 and B03 at km 0.650, and no lengths.
test.skipIf(!hasCorpus)(
  'on a real file that is only a drawing, a distance goes by the km and is no error',
  async () => {
    const desk = await openCorpus('railaid');
    const [from, to] = ['B01', 'B03'].map((name) => desk.list('balise-groups').find((each) => each.name === name).id);
    keep(desk, { [to]: userBits({ NID_BG: 3 }) });
    const of = (distance) => differences(desk, 'linking', { [from]: sends({ to: 3, distance }) });
    expect([of(225), of(234)]).toEqual([[], [`${from} warning D_LINK 234 225`]]);
  },
);

// By the file's absPos, id76-dummy is at 3600 and id77-A at 4300, on tracks that join.
test.skipIf(!hasCorpus)('on a real railML 2 file, a link is measured across tracks', async () => {
  const desk = await openCorpus('rtc-nor');
  const of = (distance) =>
    differences(desk, 'linking', { 'id76-dummy': sends({ to: 102, distance }, {}, { N_TOTAL: 0 }) });
  expect(of(691)).toEqual([]);
  for (const [id, groupID] of [
    ['id76-dummy', 101],
    ['id77-A', 102],
  ])
    desk.set(id, { countryID: 999, groupID });
  expect([of(700), of(691)]).toEqual([[], ['id76-dummy error D_LINK 691 700']]);
});
