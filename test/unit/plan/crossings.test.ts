import { expect, test } from 'vitest';
import { planJson } from '../../../service/plan/json.ts';
import { open } from '../../support/desk.ts';
import { faultsOf } from '../../support/plan/faults.ts';
import { marksByLabel, sceneOf } from '../../support/plan/scene.ts';

const end = (tag, id, pos, inner = '') => `<${tag} id="${id}" pos="${pos}">${inner}</${tag}>`;
const track = (id, length, [first, last], inner, ocs) => `<track id="${id}">
  <trackTopology>${end('trackBegin', `${id}0`, 0, first)}${end('trackEnd', `${id}1`, length, last)}${inner}</trackTopology>
  <ocsElements>${ocs}</ocsElements></track>`;
const balises = (places) =>
  `<balises>${Object.entries(places)
    .map(([id, pos]) => `<balise id="${id}" pos="${pos}"/>`)
    .join('')}</balises>`;

/** M runs through a crossing 500 m from its start. A comes in after 300 m, and B goes out. */
function crossing(type, { incoming = '', outgoing = '', more = '' } = {}) {
  const connections = `<connections><crossing id="x" pos="500" type="${type}">
    <connection id="xa" ref="ax" orientation="incoming" course="left" ${incoming}/>
    <connection id="xb" ref="bx" orientation="outgoing" course="left" ${outgoing}/></crossing></connections>`;
  return `<railml xmlns="https://www.railml.org/schemas/2018" version="2.4"><infrastructure id="is"><tracks>
    ${track('M', 1000, [], connections, balises({ m1: 100, m2: 900 }) + more)}
    ${track('A', 300, ['', '<connection id="ax" ref="xa"/>'], '', balises({ a1: 100 }))}
    ${track('B', 300, ['<connection id="bx" ref="xb"/>'], '', balises({ b1: 100 }))}
  </tracks></infrastructure></railml>`;
}

async function reachedFrom(desk, id) {
  const { neighbours } = await desk.call('planSelection', { sheet: '', key: desk.key(id) });
  return neighbours.map(({ label, metres }) => `${label} ${metres}`).join(', ');
}

const STRAIGHT_ON = { m1: 'm2 800', a1: 'b1 300', m2: 'm1 800', b1: 'a1 300' };

test.each([
  ['simpleCrossing', {}, ['crossing'], STRAIGHT_ON],
  [
    'simpleSwitchCrossing',
    { outgoing: 'passable="false"' },
    ['slip'],
    { ...STRAIGHT_ON, a1: 'b1 300, m2 600', m2: 'a1 600, m1 800' },
  ],
  [
    'simpleSwitchCrossing',
    { incoming: 'passable="false"' },
    ['slip'],
    { ...STRAIGHT_ON, m1: 'b1 500, m2 800', b1: 'a1 300, m1 500' },
  ],
  ['simpleSwitchCrossing', {}, ['guess'], { m1: 'b1 500, m2 800', a1: 'b1 300, m2 600' }],
  ['doubleSwitchCrossing', {}, ['slip', 'slip'], { m1: 'b1 500, m2 800', a1: 'b1 300, m2 600' }],
])(
  'a railML 2 %s with %o is drawn as %o, and leads only where trains can go',
  async (type, options, drawn, reached) => {
    const xml = crossing(type, options);
    const desk = await open(xml);
    expect(faultsOf(xml, await planJson(desk.workspace))).toEqual([]);
    const { fixtures } = await sceneOf(desk);
    expect(fixtures.map((fixture) => fixture.type).filter((each) => each !== 'open-end')).toEqual(drawn);
    for (const [id, expected] of Object.entries(reached)) expect(await reachedFrom(desk, id), id).toBe(expected);
  },
);

test('a move over a diamond crossing goes straight on, without a question', async () => {
  const desk = await open(crossing('simpleCrossing'));
  desk.move('m1', { by: 500 });
  desk.move('a1', { by: 250 });
  expect([desk.show('m1'), desk.show('a1')]).toMatchObject([
    { track: 'M', pos: 600 },
    { track: 'B', pos: 50 },
  ]);
});

test('a derailer leans to the side that it throws its trains to', async () => {
  const derailer = (id, pos, more) => `<derailer id="${id}" pos="${pos}" ${more}/>`;
  const derailers = [
    derailer('upLeft', 200, 'dir="up" derailSide="left"'),
    derailer('upRight', 250, 'dir="up" derailSide="right"'),
    derailer('downLeft', 300, 'dir="down" derailSide="left"'),
    derailer('unstated', 350, 'dir="up"'),
  ];
  const desk = await open(crossing('simpleCrossing', { more: `<derailers>${derailers.join('')}</derailers>` }));
  expect(await marksByLabel(desk)).toMatchObject({
    upLeft: { lean: -1 },
    upRight: { lean: 1 },
    downLeft: { lean: 1 },
    unstated: { lean: 0 },
  });
});
