import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RULES } from '../../railml/checks/rules/index.ts';
import { TELEGRAM_RULES } from '../../railml/checks/rules/telegrams.ts';
import { open, swap } from '../support/desk.ts';
import { ROOT } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';
import { station3 } from '../support/station.ts';

const xml = line3('3.2');
const PIG = 'isEurobalise.positionInGroup';
const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';

// A case is a file, or edits to the usual one, or both.
const file = (...pairs) => ({ source: swap(xml, ...pairs) });
const edit = (edits, more) => ({ edits, ...more });
const groupHas = (attribute) => file('groupID="101"', `$& ${attribute}`);
const spacing = (metres, more) => edit({ b2: { pos: 100 + metres, [DISTANCE]: metres } }, more);
const secondGroupAt = (first, second = first + 3, more = {}) =>
  edit({ g2: { mileage: first }, b9: { mileage: first }, b10: { mileage: second } }, more);
const members = (count) =>
  file(
    '</balises>',
    `${Array.from({ length: count - 2 }, (_, n) => `<balise id="m${n}" belongsToBaliseGroup="g1"/>`).join('')}$&`,
  );
const section = (speed) => ({
  source: swap(
    xml,
    '<tracks>',
    `<speeds><speedSection id="sp" maxSpeed="${speed}"><linearLocation id="spl"><associatedNetElement netElementRef="ne1" keepsOrientation="true"/></linearLocation></speedSection></speeds>$&`,
  ),
});
const located = file(
  '<linearCoordinate positioningSystemRef="lps" measure="1120"/>',
  '<geometricCoordinate positioningSystemRef="lps" x="1" y="2"/>$&',
);

const jumpOf = (metres) => file(/(ne3_0".*?)2400/, `$1${2400 + metres}`);
const row = (count, length) => {
  const balises = Array.from(
    { length: count },
    (_, n) =>
      `<balise id="m${n}" belongsToBaliseGroup="g${n < 3 ? 1 : 2}"><spotLocation id="ml${n}" netElementRef="ne1" pos="${100 + length - n}"/><isEurobalise/></balise>`,
  );
  return file(
    /<balise id="b9".*(?=<\/balises>)/s,
    balises.join(''),
    /(g2_loc.*?)0\.9" pos="900.0(.*?)1900/s,
    '$10.13" pos="130$21130',
  );
};
const virtual = (more) => file('<isTrainMovementSignal/>', `$&<signalConstruction type="virtual"${more}/>`);
const unmeasured = file(
  '</spotLocation>\n          <isTrainM',
  '</spotLocation><spotLocation id="far" netElementRef="bare" intrinsicCoord="0.5"/><isTrainM',
  '<netElement id="ne3"',
  '<netElement id="bare"/>$&',
);

/** Per rule: just inside the limit, just outside it, what is then found, and words of the first message. */
const CASES = [
  ['group-orientation', spacing(3.5), edit({ b2: { pos: 97 } }), 'g1 warning', 'falling mileage'],
  ['greatest-spacing', spacing(12), edit({ b2: { netElementRef: 'ne3' } }), 'b2 warning', 'No way along the track'],
  [
    'nid-c-range',
    file('countryID="999"', 'countryID="1023"'),
    file('countryID="999"', 'countryID="1024"'),
    'g1 error',
    '1024',
  ],
  [
    'nid-bg-range',
    file('groupID="101"', 'groupID="16382"'),
    file('groupID="101"', 'groupID="16383"'),
    'g1 error',
    '16383',
  ],
  [
    'duplicate-identity',
    edit({ g2: { 'isEurobaliseGroup.groupID': 101, 'isEurobaliseGroup.countryID': 998 } }),
    edit({ g2: { 'isEurobaliseGroup.groupID': 101 } }),
    'g1 error, g2 error',
    'BG 102',
  ],
  [
    'duplicate-identity',
    {},
    edit({ g2: { 'isEurobaliseGroup.groupID': 101, 'isEurobaliseGroup.isLinked': false } }),
    'g1 warning, g2 warning',
    '101',
  ],
  [
    'mixed-identity',
    { source: line2() },
    edit({ b2: { groupID: 7 } }, { source: line2() }),
    'g1 error',
    '999/101 and 999/7',
  ],
  ['location-accuracy', groupHas('locationAccuracy="63"'), groupHas('locationAccuracy="64"'), 'g1 error', '64'],
  [
    'location-accuracy',
    groupHas('locationAccuracy="2.0"'),
    groupHas('locationAccuracy="2.1"'),
    'g1 warning',
    'whole metres',
  ],
  ...[
    [17, 18],
    [32, 31],
    [35, 36],
    [48, 47],
    [127, 128],
  ].map(([good, bad]) => [
    'system-version',
    groupHas(`mVersion="${good}"`),
    groupHas(`mVersion="${bad}"`),
    'g1 error',
    `${bad}`,
  ]),
  [
    'mixed-versions',
    edit({ b1: { 'isEurobalise.mVersion': 33 } }, groupHas('mVersion="33"')),
    edit({ b1: { 'isEurobalise.mVersion': 32 } }, groupHas('mVersion="33"')),
    'g1 warning',
    '33, 32',
  ],
  ['group-size', members(8), members(9), 'g1 error', 'has 9'],
  ['group-size', file('InGroup="2"', 'InGroup="1"'), file('InGroup="2"', 'InGroup="0"'), 'g1 error', 'declares 0'],
  [
    'declared-count',
    {},
    edit({ g1: { numberOfBalisesInGroup: 3 } }),
    'g1 warning',
    'declares 3 balises, but the file lists 2',
  ],
  ['declared-count', {}, edit({ g1: { numberOfBalisesInGroup: 1 } }), 'g1 error', 'declares 1 balise'],
  [
    'declared-count',
    {},
    edit({ b1: { belongsToBaliseGroup: '' }, b2: { belongsToBaliseGroup: '' } }),
    'g1 info',
    'lists none',
  ],
  [
    'position-in-group',
    edit({ b2: { [PIG]: 7 } }),
    file('positionInGroup="1"', 'positionInGroup="8"'),
    'b2 error',
    '8',
  ],
  ['position-in-group', {}, edit({ b2: { [PIG]: 0 } }), 'b1 error, b2 error', 'B2'],
  ['position-sequence', {}, edit({ b2: { [PIG]: 2 } }), 'g1 error', '1 is missing'],
  [
    'position-sequence',
    edit({ b9: { belongsToBaliseGroup: 'g1', [PIG]: 2, pos: 103.1 }, b10: { [PIG]: 0 } }),
    edit({ b9: { belongsToBaliseGroup: 'g1', [PIG]: 2, pos: 102.9 }, b10: { [PIG]: 0 } }),
    'g1 error',
    'B2 has position 1',
  ],
  [
    'duplicate-pairing',
    edit({ b1: { 'isEurobalise.duplicate': 'ofNextBalise' }, b2: { 'isEurobalise.duplicate': 'ofPreviousBalise' } }),
    edit({ b1: { 'isEurobalise.duplicate': 'ofNextBalise' } }),
    'b1 error',
    'B2',
  ],
  ['duplicate-pairing', {}, edit({ b2: { 'isEurobalise.duplicate': 'ofNextBalise' } }), 'b2 error', 'it has none'],
  [
    'unlinked-single',
    edit({ g1: { 'isEurobaliseGroup.isLinked': false } }),
    edit({ g1: { 'isEurobaliseGroup.isLinked': false, numberOfBalisesInGroup: 1 }, b2: { belongsToBaliseGroup: '' } }),
    'g1 error',
    'at least 2',
  ],
  ['interleaved-groups', secondGroupAt(1103.1), secondGroupAt(1102.9), 'g1 error, g2 error', 'BG 102'],
  ['greatest-spacing', spacing(12), spacing(12.01), 'b2 error', '12.01 m'],
  [
    'greatest-spacing',
    edit({ b9: { pos: 995 }, b10: { netElementRef: 'ne2', pos: 7 } }),
    edit({ b9: { pos: 995 }, b10: { netElementRef: 'ne2', pos: 7.1 } }),
    'b10 error',
    '12.1 m',
  ],
  ['greatest-spacing', edit({ b2: { pos: 150, isEurobalise: false } }), edit({ b2: { pos: 150 } }), 'b2 error', '50 m'],
  ['least-spacing', spacing(2.6), spacing(2.59), 'b2 warning', 'standard size need 2.6 m'],
  ['least-spacing', spacing(2.6), spacing(2.29), 'b2 error', '160 km/h (the workspace’s line speed), at least 2.3 m'],
  ['least-spacing', spacing(3, section(300)), spacing(2.99, section(300)), 'b2 error', 'At 300 km/h, at least 3 m'],
  ['least-spacing', spacing(2.99, section(180)), spacing(2.99, section(181)), 'b2 warning', 'may be needed'],
  ['least-spacing', spacing(3, { lineSpeed: 300 }), spacing(2.99, { lineSpeed: 300 }), 'b2 error', '300 km/h'],
  ...[
    [80, 4.82],
    [160, 8.49],
    [300, 16.27],
  ].map(([speed, least]) => [
    'group-gap',
    secondGroupAt(1103 + least, undefined, section(speed)),
    secondGroupAt(1102.99 + least, undefined, section(speed)),
    'g1 error, g2 error',
    `${least} m`,
  ]),
  [
    'predecessor-distance',
    edit({ b2: { [DISTANCE]: 3.1 } }),
    edit({ b2: { [DISTANCE]: 3.11 } }),
    'b2 warning',
    'states 3.11 m to B1, but their positions are 3 m apart',
  ],
  [
    'predecessor-distance',
    edit({ b1: { [DISTANCE]: 0 } }),
    edit({ b1: { [DISTANCE]: 0.1 } }),
    'b1 warning',
    'first balise',
  ],
  ['group-location', edit({ g1: { pos: 100.5 } }), edit({ g1: { pos: 100.6 } }), 'g1 warning', '0.6 m'],
  ['duplicate-id', {}, file('id="s3_loc"', 'id="b1_loc"'), 'b1 error, s3 error', 'b1_loc'],
  [
    'dangling-reference',
    {},
    file('refersToElement="s1"', 'refersToElement="gone"', /(b2_loc" netElementRef=)"ne1"/, '$1"lost"'),
    'b2 error, v_s1 error',
    'lost',
  ],
  [
    'wrong-kind-reference',
    {},
    file('belongsToBaliseGroup="g1"', 'belongsToBaliseGroup="s1"'),
    'b1 error',
    'is a signal',
  ],
  ['invalid-value', file('"fixed"', '"controlled"'), file('"fixed"', '"Controlled"'), 'b1 error', 'one of fixed'],
  ['invalid-value', file('Group="3.0"', 'Group=" +3. "'), file('Group="3.0"', 'Group="3,0"'), 'b2 error', 'a number'],
  ['invalid-value', file('"ETCS"', '"other:ab"'), file('"ETCS"', '"other:a"'), 'g1 error', 'other:a'],
  ['missing-required', file(' type="fixed"', ''), file(' type="mainTrack"', ''), 't1 error', 'Type is not stated'],
  ['missing-required', {}, file('name="B1" language="en"', 'name="B1"'), 'b1 error', 'Language'],
  [
    'position-off-element',
    file('pos="103.0"', 'pos="1000"'),
    file('pos="103.0"', 'pos="1000.01"'),
    'b2 error',
    '0 to 1000 m',
  ],
  [
    'position-off-element',
    file('Coord="0.103"', 'Coord="1"'),
    file('Coord="0.103"', 'Coord="1.001"'),
    'b2 error',
    '1.001',
  ],
  [
    'contradictory-position',
    file('measure="1120"', 'measure="1121"'),
    file('measure="1120"', 'measure="1121.1"'),
    's1 warning',
    '1.1 m away',
  ],
  [
    'contradictory-position',
    file('Coord="0.12"', 'Coord="0.121"'),
    file('Coord="0.12"', 'Coord="0.122"'),
    's1 warning',
    '2 m from there',
  ],
  [
    'stale-coordinates',
    edit({ s1: { pos: 120.4 } }, located),
    edit({ s1: { pos: 120.5 } }, located),
    's1 warning',
    '0.5 m',
  ],
  ['mileage-unit', file('"metres"', '"M"'), file('"metres"', '"paces"'), 'lps warning', 'paces'],
  ['mileage-unit', { source: line3('3.2', { unit: 'km' }) }, file('"metres"', '"km"'), 'lps warning', 'does not fit'],
  // 1 m, and 5 % of 400 m.
  ['mileage-jump', jumpOf(21), jumpOf(22), 't3 warning', 'jumps by 22 m'],
  // 160 km/h is 35.56 m in 0.8 s.
  ['balise-density', row(7, 35.6), row(7, 35.5), 'g1 error', '9 balises lie within 35.5 m'],
  [
    'stale-location',
    edit({ s1: { pos: 120.4 } }, unmeasured),
    edit({ s1: { pos: 121 } }, unmeasured),
    's1 warning',
    'on bare',
  ],
  ['group-unlocated', {}, file(/<spotLocation id="g1_loc".*?<\/spotLocation>/s, ''), 'g1 info', 'first balise'],
  ['virtual-signal', virtual(''), virtual(' height="4"'), 's1 warning', 'a height'],
  [
    'national-packet',
    { source: swap(groupHas('usesPackage44="5"').source, '"ETCS"', '"NTC"') },
    groupHas('usesPackage44="5"'),
    'g1 warning',
    'NID_XUSER 5',
  ],
  [
    'virtual-cover',
    edit({ g1: { coverage: 'virtual' } }, groupHas('virtualCoverageID="3"')),
    groupHas('virtualCoverageID="3"'),
    'g1 warning',
    'NID_VBCMK 3',
  ],
  [
    'repeated-repeater',
    edit({ s1: { 'signalIL.hasRepeater': 'il_s2@1' } }, { source: line3('3.3') }),
    edit({ s1: { 'signalIL.hasRepeater': 'il_s2@1', 'signalIL.function': 'repeater' } }, { source: line3('3.3') }),
    's1 warning',
    'repeater of its own',
  ],
  [
    'switch-branches',
    edit({ w1: { continueCourse: 'left' } }, { source: station3('3.3') }),
    edit({ w1: { continueCourse: 'right' } }, { source: station3('3.3') }),
    'w1 warning',
    'branches and continues to the right',
  ],
  [
    'switch-branches',
    { source: station3('3.3') },
    { source: swap(station3('3.3'), '<rightBranch netRelationRef="nr13"', '<rightBranch netRelationRef="nr12"') },
    'w1 warning',
    'the same joint',
  ],
  [
    'throw-time',
    edit({ d1: { 'derailerIL.typicalThrowTime': 10 } }, { source: station3('3.1') }),
    edit({ d1: { 'derailerIL.typicalThrowTime': 10.5 } }, { source: station3('3.1') }),
    'd1 warning',
    'gives up after 10 s',
  ],
  [
    'fed-balise',
    edit({ b9: { type: 'controlled' }, leu1: { connectedToBalise: 'b9' } }, { source: station3('3.3') }),
    edit({ leu1: { connectedToBalise: 'b9' } }, { source: station3('3.3') }),
    'b9 warning',
    'LEU1 feeds it',
  ],
  [
    'implausible-speed',
    edit({ s1: { 'signalIL.approachSpeed': 40, 'signalIL.releaseSpeed': 40 } }),
    edit({ s1: { 'signalIL.approachSpeed': 40, 'signalIL.releaseSpeed': 41 } }),
    's1 warning',
    'above its approach speed of 40 km/h',
  ],
  ['track-length', edit({ t1: { length: 1001 } }), edit({ t1: { length: 1001.1 } }), 't1 warning', '1001.1 m'],
  [
    'inheritance-cycle',
    edit({ s1: { belongsToParent: 's2' } }),
    edit({ s1: { belongsToParent: 's2' }, s2: { basedOnTemplate: 's1' } }),
    's1 error, s2 error',
    'by way of S2',
  ],
  [
    'deprecated-form',
    { source: swap(line3('3.1'), '"fixed"', '"transparent"') },
    file('"fixed"', '"transparent"'),
    'b1 info',
    'controlled',
  ],
];

async function found(rule, { source = xml, edits = {}, lineSpeed }) {
  const desk = await open(source);
  desk.problems();
  for (const [id, inputs] of Object.entries(edits)) desk.set(id, inputs);
  if (lineSpeed) desk.call('changeWorkspaceSettings', { lineSpeed });
  return { desk, problems: desk.problems({ rule }) };
}

describe('each rule', () => {
  test.each(CASES)(
    '%s is silent just inside its limit, and speaks just outside (%#)',
    async (rule, inside, outside, expected, words) => {
      expect((await found(rule, inside)).problems).toEqual([]);
      const { desk, problems } = await found(rule, outside);
      expect(problems.map(({ id, severity }) => `${id} ${severity}`).join(', ')).toBe(expected);
      expect(problems[0].message).toContain(words);
      if (!problems[0].fix) return;
      desk.call('fix', problems[0]);
      expect(desk.problems({ rule })).toEqual([]);
    },
  );

  test('has a case above, and stands in the manual with its source', () => {
    const manual = readFileSync(join(ROOT, 'docs', 'checks.md'), 'utf8').split('\n');
    // Those on telegrams have their cases in telegrams/.
    const others = RULES.filter((rule) => !TELEGRAM_RULES.includes(rule));
    expect(new Set(CASES.map(([rule]) => rule))).toEqual(new Set(others.map(({ id }) => id)));
    for (const { id, source } of RULES)
      expect(
        manual.find((row) => row.includes(`\`${id}\``)),
        id,
      ).toContain(source);
  });
});
