import type { Version } from '../../version.ts';
import { identity, inInfrastructure, LOCATED, location, locked } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { link, only, type Field } from '../field.ts';
import { HALF_HEAD, halfIdentity, inHalf, inInterlocking } from '../interlocking.ts';

function feeds(key: string, label: string, target: string): Field {
  return link(key, label, [target], 'What it gives telegrams to, each with the port that it is cabled to.', {
    section: 'Properties',
    list: true,
    second: { attribute: 'portNumber', label: 'Port', type: 'integer', min: 1 },
  });
}

function lamps(key: string, label: string, target: string): Field {
  return link(key, label, [target], 'What it reads the aspect from, each with the numbers of the lamps.', {
    list: true,
    second: { attribute: 'lampNumbers', label: 'Lamps', type: 'text' },
  });
}

function element(version: Version): ElementDeclaration {
  const whyOffices = 'Which lamps an LEU reads is part of the interlocking’s design, which only the office can change.';
  return {
    tag: 'linesideElectronicUnitIS',
    words: 'LEU',
    container: inInfrastructure('linesideElectronicUnitsIS'),
    idPrefix: 'leu',
    order: `${LOCATED} connectedToBaliseGroup connectedToBalise connectedToEuroloop`,
    fields: [
      ...identity(version),
      ...location(version),
      feeds('connectedToBalise', 'Feeds balises', 'balise'),
      feeds('connectedToBaliseGroup', 'Feeds groups', 'baliseGroup'),
      feeds('connectedToEuroloop', 'Feeds loops', 'loop'),
    ],
    half: {
      tag: 'linesideElectronicUnitIL',
      words: 'interlocking LEU',
      container: inInterlocking(version, 'linesideElectronicUnitsIL'),
      whyFixed: whyOffices,
      idPrefix: 'il',
      order: `${HALF_HEAD} refersTo evaluatesSignalLamp evaluatesSignalIndicatorLamp`,
      fields: inHalf('linesideElectronicUnitIL', [
        ...locked(whyOffices, [
          lamps('evaluatesSignalLamp', 'Reads signals', 'signalIL'),
          lamps('evaluatesSignalIndicatorLamp', 'Reads indicators', 'signalIndicator'),
        ]),
        ...halfIdentity(version, 'linesideElectronicUnitIS'),
      ]),
    },
  };
}

export const LEUS: KindDeclaration = {
  one: 'LEU',
  many: 'LEUs',
  icon: 'M5 3h14v12H5zM9 9h6M9 15v6M15 15v6',
  symbol: {
    path: 'M-5-5h10V5H-5zM-2 0h4',
    paint: 'outline',
    reach: 6,
    isBeside: true,
    meaning: 'Lineside electronic unit',
  },
  elements: (version) => only(version === '3.3', element(version)),
  columns: 'name track mileage connectedToBalise connectedToBaliseGroup linesideElectronicUnitIL.evaluatesSignalLamp',
  askedFirst: 'name connectedToBalise',
  shownOnTargets: { 'Fed by': 'connectedToBalise connectedToBaliseGroup', 'Read by': 'evaluatesSignalLamp' },
};
