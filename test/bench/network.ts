// Writes a fictional railML 3.2 network: lines of 40 sections, each a station with a loop and 4 km of open line.
import { closeSync, openSync, writeSync } from 'node:fs';

/** Its balises, groups, signals and tracks. Two switches and ten detectors come on top. */
const ASSETS_PER_SECTION = 100;
const SECTIONS_PER_LINE = 40;
/** Each element's letter, its track's name, its start within the section, its length, and its groups and signals. */
const ELEMENTS = [
  ['a', 'approach', 0, 400, 2, 2],
  ['m', '1', 400, 800, 4, 4],
  ['l', '2', 400, 800, 4, 4],
  ['o', 'open line', 1200, 3800, 14, 10],
];
const SYLLABLES = ['Alder', 'Brack', 'Cold', 'Dun', 'Elms', 'Fern', 'Gars', 'Holl', 'Ive', 'Kirk', 'Lang', 'Mar'];
const ENDINGS = ['moor', 'ford', 'wick', 'by', 'thorpe', 'field', 'gate', 'dale', 'ton', 'mere', 'bridge'];

function* elements(sections) {
  for (let section = 0; section < sections; section++) {
    const line = Math.floor(section / SECTIONS_PER_LINE);
    const station = SYLLABLES[section % SYLLABLES.length] + ENDINGS[section % ENDINGS.length];
    let [group, signal] = [section * 24, section * 20];
    for (const [letter, name, from, length, groups, signals] of ELEMENTS) {
      const start = (section % SECTIONS_PER_LINE) * 5000 + from;
      const spread = (count, first, shift) =>
        Array.from({ length: count }, (_, n) => ({
          number: first + n,
          pos: Math.round(((n + 0.5) * length) / count) + shift + (section % 7),
        }));
      yield {
        id: `${section}${letter}`,
        letter,
        section,
        line,
        station,
        name: `${station} ${name}`,
        start,
        length,
        groups: spread(groups, group, -20),
        signals: spread(signals, signal, 10),
      };
      [group, signal] = [group + groups, signal + signals];
    }
  }
}

const name = (text) => `\n     <name name="${text}" language="en"/>`;
const spot = (id, { id: element, line, start }, pos, direction = 'both') => `
     <spotLocation id="${id}_l" netElementRef="ne${element}" applicationDirection="${direction}" pos="${pos}">
      <linearCoordinate positioningSystemRef="lps${line}" measure="${start + pos}"/>
     </spotLocation>`;
const stretch = (id, element) =>
  `\n     <linearLocation id="${id}_l"><associatedNetElement netElementRef="ne${element.id}" keepsOrientation="true"/></linearLocation>`;
const branches = ({ section, letter }) => {
  const joint = (to) => (letter === 'm' ? `nr${section}a_${section}${to}` : `nr${section}${to}_${section}o`);
  const branch = (side, to) =>
    `\n     <${side}Branch netRelationRef="${joint(to)}" branchingSpeed="${to === 'm' ? 160 : 60}"/>`;
  return letter === 'm' ? branch('left', 'm') + branch('right', 'l') : branch('left', 'l') + branch('right', 'm');
};
const sizeOf = ({ number }) => (number % 6 === 0 ? 3 : 2);
const each = (items, write) => items.map(write).join('');

const PARTS = {
  netElements: ({ id, line, start, length }) => `
    <netElement id="ne${id}" length="${length}">
     <associatedPositioningSystem id="ne${id}_p">${each(
       [0, 1],
       (end) => `
      <intrinsicCoordinate id="ne${id}_${end}" intrinsicCoord="${end}"><linearCoordinate positioningSystemRef="lps${line}" measure="${start + end * length}"/></intrinsicCoordinate>`,
     )}
     </associatedPositioningSystem>
    </netElement>`,
  netRelations: ({ id, letter, section }) => {
    const before = {
      a: section % SECTIONS_PER_LINE ? [`${section - 1}o`] : [],
      m: [`${section}a`],
      l: [`${section}a`],
      o: [`${section}m`, `${section}l`],
    }[letter];
    return each(
      before,
      (other) => `
    <netRelation id="nr${other}_${id}" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="ne${other}"/><elementB ref="ne${id}"/></netRelation>`,
    );
  },
  balises: (element) =>
    each(element.groups, (group) =>
      each(
        [0, 1, 2].slice(0, sizeOf(group)),
        (place) => `
    <balise id="b${group.number}_${place}" type="${place ? 'controlled' : 'fixed'}" belongsToBaliseGroup="g${group.number}"${place ? ' distanceToPredecessorBaliseWithinGroup="3"' : ''}>${name(`B${group.number}.${place}`)}${spot(`b${group.number}_${place}`, element, group.pos + 3 * place)}
     <isEurobalise positionInGroup="${place}" duplicate="no"/>
    </balise>`,
      ),
    ),
  baliseGroups: (element) =>
    each(
      element.groups,
      (group) => `
    <baliseGroup id="g${group.number}" mileageDirection="nominal" numberOfBalisesInGroup="${sizeOf(group) + (group.number % 500 === 499 ? 1 : 0)}">${name(`BG ${group.number}`)}${spot(`g${group.number}`, element, group.pos)}
     <designator register="_Assets" entry="G-${group.number}"/>
     <applicationType value="ETCS"/>
     <isEurobaliseGroup countryID="${900 + Math.floor(group.number / 16_000)}" groupID="${group.number % 16_000}" isLinked="true"/>
    </baliseGroup>`,
    ),
  operationalPoints: (element) =>
    element.letter !== 'm'
      ? ''
      : `
    <operationalPoint id="op${element.id}">${name(element.station)}${spot(`op${element.id}`, element, 400)}
    </operationalPoint>`,
  signalsIS: (element) =>
    each(
      element.signals,
      ({ number, pos }) => `
    <signalIS id="s${number}" isSwitchable="true">${name(`${element.station.slice(0, 3).toUpperCase()} ${number}`)}${spot(`s${number}`, element, pos, number % 2 ? 'reverse' : 'normal')}
     <isTrainMovementSignal/>
     <signalConstruction type="light" positionAtTrack="right"/>
    </signalIS>`,
    ),
  trainDetectionElements: (element) =>
    each(
      element.signals.filter(({ number }) => number % 2 === 0),
      ({ number, pos }) => `
    <trainDetectionElement id="d${number}" type="axleCounter">${name(`AC ${number}`)}${spot(`d${number}`, element, pos + 6)}
    </trainDetectionElement>`,
    ),
  speeds: (element) => `
    <speedSection id="v${element.id}" maxSpeed="${element.letter === 'l' ? 60 : 160}">${stretch(`v${element.id}`, element)}
    </speedSection>`,
  switchesIS: (element) =>
    !'mo'.includes(element.letter)
      ? ''
      : `
    <switchIS id="w${element.id}" type="ordinarySwitch" ${element.letter === 'm' ? 'continueCourse="left" branchCourse="right"' : 'continueCourse="right" branchCourse="left"'}>${name(`W${element.id}`)}${spot(`w${element.id}`, element, 0)}${branches(element)}
    </switchIS>`,
  switchesIL: ({ id, letter }) =>
    !'mo'.includes(letter)
      ? ''
      : `
    <switchIL id="il_w${id}" maxThrowTime="PT10S" preferredPosition="left">
     <refersTo ref="w${id}"/>
    </switchIL>`,
  tracks: (element) => `
    <track id="t${element.id}" type="${element.letter === 'l' ? 'secondaryTrack' : 'mainTrack'}">${name(element.name)}${stretch(`t${element.id}`, element)}
     <length value="${element.length}" type="physical"/>
    </track>`,
  signalsIL: ({ letter, signals }) =>
    each(
      signals,
      ({ number }) => `
    <signalIL id="il${number}" function="${letter === 'o' ? 'block' : letter === 'a' ? 'entry' : 'exit'}" releaseSpeed="20" releaseDelay="PT60S">
     <refersTo ref="s${number}"/>
    </signalIL>`,
    ),
};

export function writeNetwork(path, assets) {
  const sections = Math.ceil(assets / ASSETS_PER_SECTION);
  const file = openSync(path, 'w');
  const write = (text) => writeSync(file, text);
  const lists = (...tags) => {
    for (const tag of tags) {
      write(`\n   <${tag}>`);
      for (const element of elements(sections)) write(PARTS[tag](element));
      write(`\n   </${tag}>`);
    }
  };
  const lines = Array.from({ length: Math.ceil(sections / SECTIONS_PER_LINE) }, (_, line) => line);
  write(`<?xml version="1.0" encoding="UTF-8"?>
<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2">
 <common id="co"><positioning><linearPositioningSystems>${each(
   lines,
   (line) => `
  <linearPositioningSystem id="lps${line}" units="metres" startMeasure="0" endMeasure="200000" linearReferencingMethod="absolute"><name name="Line ${100 + line}" language="en"/><isValid/></linearPositioningSystem>`,
 )}
 </linearPositioningSystems></positioning></common>
 <infrastructure id="is">\n  <topology>`);
  lists('netElements', 'netRelations');
  write(
    '\n   <networks><network id="nw"><level id="lv" descriptionLevel="Micro"/></network></networks>\n  </topology>\n  <functionalInfrastructure>',
  );
  lists(
    'balises',
    'baliseGroups',
    'operationalPoints',
    'signalsIS',
    'speeds',
    'switchesIS',
    'tracks',
    'trainDetectionElements',
  );
  write(
    '\n  </functionalInfrastructure>\n </infrastructure>\n <interlocking>\n  <assetsForInterlockings><assetsForInterlocking id="al">',
  );
  lists('switchesIL', 'signalsIL');
  write('\n  </assetsForInterlocking></assetsForInterlockings>\n </interlocking>\n</railML>\n');
  closeSync(file);
}

/** The file as an exporter writes it that deals out its ids anew each time. */
export function withNewIds(text) {
  const ids = new Map();
  const idFor = (id) => ids.get(id) ?? ids.set(id, `n${((ids.size * 7919) % 15_485_863).toString(36)}`).get(id);
  return text.replace(/ (id|ref|\w+Ref|belongsToBaliseGroup)="([^"]+)"/g, (_, name, id) => ` ${name}="${idFor(id)}"`);
}
