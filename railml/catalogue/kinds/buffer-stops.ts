import { isRailml2, type Version } from '../../version.ts';
import { identity, inInfrastructure, LOCATED, location, locked, MILEAGE, TRACK } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, words } from '../field.ts';
import { PART_IDENTITY } from '../railml2.ts';

const WHY_FIXED = 'In railML 2 a buffer stop is the end of its track, so only the office can move, add or remove it.';

const RAILML_2: ElementDeclaration = {
  tag: 'bufferStop',
  container: [],
  isTrackPart: true,
  idPrefix: 'bs',
  order: 'additionalName',
  fields: [...PART_IDENTITY, ...locked(WHY_FIXED, [TRACK, MILEAGE])],
  whyFixed: WHY_FIXED,
};

function railml3(version: Version): ElementDeclaration {
  return {
    tag: 'bufferStop',
    container: inInfrastructure('bufferStops'),
    idPrefix: 'bs',
    order: LOCATED,
    fields: [
      ...identity(version),
      ...location(version),
      attribute('type', 'Type', 'enum', 'How it stops a vehicle.', {
        values: words('fixedBufferStop brakingBufferStop headRamp sleeperCross'),
      }),
    ],
  };
}

export const BUFFER_STOPS: KindDeclaration = {
  one: 'buffer stop',
  many: 'Buffer stops',
  icon: 'M2 12h15M21 5h-4v14h4',
  symbol: { path: 'M-1-7h2V7h-2z', paint: 'solid', reach: 3, isMinor: true, meaning: 'Buffer stop' },
  elements: (version) => [isRailml2(version) ? RAILML_2 : railml3(version)],
  columns: 'name track mileage type applicationDirection',
  askedFirst: 'name type',
  recognisedBy: 'type',
};
