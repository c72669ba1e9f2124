import { isRailml2, type Version } from '../../version.ts';
import { identity, inInfrastructure, LOCATED, location } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, link, only, words } from '../field.ts';
import { halfIdentity, inHalf, inInterlocking, MOVABLE, movableFields, TRACK_TARGETS } from '../interlocking.ts';
import { at, IDENTITY_2, LOCATION_2, MODEL, PLACED_2 } from '../railml2.ts';

const SIDE = attribute(
  'derailSide',
  'Derails to',
  'enum',
  'The side that it throws a vehicle to, in the direction it applies.',
  { values: ['left', 'right'] },
);
const CONSTRUCTION = attribute('constructionType', 'Construction', 'enum', 'A block on the rail, or catch points.', {
  values: words('blockDerail singleCatchPoints doubleCatchPoint'),
});

function half(version: Version): ElementDeclaration {
  return {
    tag: 'derailerIL',
    words: 'interlocking derailer',
    container: inInterlocking(version, 'derailersIL'),
    idPrefix: 'il',
    order: `${MOVABLE} lockedTrack`,
    fields: inHalf('derailerIL', [
      ...movableFields(version, 'derailingPosition passablePosition'),
      ...only(
        version === '3.3',
        attribute('type', 'Single or double', 'enum', 'Whether it acts on one track or two.', {
          values: words('singleDerailer doubleDerailer'),
        }),
      ),
      ...only(
        version !== '3.1',
        link('lockedTrack', 'Locked tracks', TRACK_TARGETS, 'The tracks that it closes.', {
          list: true,
          maxItems: 2,
        }),
      ),
      ...halfIdentity(version, 'derailerIS'),
    ]),
  };
}

function railml3(version: Version): ElementDeclaration {
  return {
    tag: 'derailerIS',
    alsoCalled: ['derailer'],
    words: 'derailer',
    container: inInfrastructure('derailersIS'),
    idPrefix: 'der',
    order: LOCATED,
    fields: [...identity(version), ...location(version), SIDE, ...only(version === '3.3', CONSTRUCTION)],
    half: half(version),
  };
}

function railml2(version: Version): ElementDeclaration {
  const isLatest = version === '2.5';
  return {
    tag: 'derailer',
    container: ['ocsElements', 'derailers'],
    idPrefix: 'der',
    order: PLACED_2,
    fields: [
      ...IDENTITY_2,
      ...LOCATION_2,
      { ...SIDE, values: ['left', 'right', ...only(isLatest, 'above')] },
      at('kind', CONSTRUCTION, { values: words('blockDerail singleCatchPoints doubleCatchPoints') }),
      MODEL,
      attribute('ruleCode', 'Rule code', 'text', 'Its code in the rule book.'),
      ...only(
        isLatest,
        attribute('lockRef', 'Lock', 'reference', 'The lock that holds it.', { section: 'Links', targets: ['lock'] }),
      ),
    ],
  };
}

export const DERAILERS: KindDeclaration = {
  one: 'derailer',
  many: 'Derailers',
  icon: 'M2 18h20M7 18V9l11 9',
  symbol: {
    path: 'M-4 0L0-6L4 0L0 6z',
    facingPath: 'M-5 0L5-6V6z',
    paint: 'solid',
    reach: 5,
    isMinor: true,
    meaning: 'Derailer of no stated side',
    leansBy: 'derailSide',
    variants: {
      sided: {
        path: 'M-4 0L0-8L4 0z',
        facingPath: 'M-5 0L5-8V0z',
        paint: 'solid',
        meaning: 'Derailer, on the side that it throws to',
      },
    },
    variantOf: ({ derailSide }) => (derailSide === 'left' || derailSide === 'right' ? 'sided' : undefined),
  },
  elements: (version) => [isRailml2(version) ? railml2(version) : railml3(version)],
  columns:
    'name track mileage applicationDirection derailSide constructionType derailerIL.preferredPosition derailerIL.isKeyLocked',
  askedFirst: 'name applicationDirection derailSide',
  recognisedBy: 'constructionType',
};
