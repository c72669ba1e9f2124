import type { Version } from '../version.ts';
import { attribute, child, derived, inSection, only, words, type Field, type FieldOptions } from './field.ts';

export const DIRECTIONS = ['normal', 'reverse', 'both'];
export const METRES: FieldOptions = { unit: 'm', min: 0 };
export const SPEED: FieldOptions = { unit: 'km/h', min: 0 };

export const ID: Field = attribute('id', 'Id', 'id', 'Identifies the element within the file.', {
  section: 'Identity',
  inheritable: false,
  required: true,
});

export const TRACK: Field = derived('track', 'Track', 'reference', 'The track that covers this position.', {
  section: 'Location',
  targets: ['track'],
  whyReadOnly: 'Follows from its location.',
});

export const MILEAGE: Field = derived('mileage', 'Mileage', 'double', 'The line kilometre, as on the posts.', {
  section: 'Location',
  short: 'km',
  unit: 'm',
  readOnly: false,
});

const FROM_ENDS = 'Worked out from where the track lies.';
const FROM_STATES = 'As stated for it, or for what it is part of.';

export const TRACK_MILEAGE: Field[] = inSection('Location', [
  derived('mileage', 'Mileage at the start', 'double', 'The lowest line kilometre of the track.', {
    short: 'From km',
    whyReadOnly: FROM_ENDS,
    unit: 'm',
  }),
  derived('mileageEnd', 'Mileage at the end', 'double', 'The highest line kilometre of the track.', {
    short: 'To km',
    whyReadOnly: FROM_ENDS,
    unit: 'm',
  }),
]);

/** Which line the mileage is on, and whether the asset is in service. */
export const STANDING: Field[] = [
  derived('line', 'Line', 'reference', 'The line whose mileage is shown.', {
    section: 'Location',
    targets: ['linearPositioningSystem'],
    whyReadOnly: 'The system that its net element is measured in.',
  }),
  derived('isMileageUncertain', 'Mileage uncertain', 'flag', 'The file’s mileage and lengths do not add up here.', {
    whyReadOnly: 'Worked out from the file’s mileage and lengths.',
    section: 'Location',
  }),
  ...inSection('Identity', [
    derived('state', 'State', 'enum', 'Whether it is planned, in service or gone.', {
      values: words('conceptual planned operational disabled closed dismantled withdrawn'),
      whyReadOnly: FROM_STATES,
    }),
    derived('validFrom', 'Valid from', 'text', 'The first day of its validity or state.', { whyReadOnly: FROM_STATES }),
    derived('validTo', 'Valid until', 'text', 'The last day of its validity or state.', { whyReadOnly: FROM_STATES }),
  ]),
];

export const COORDINATES: Field = derived(
  'coordinates',
  'Coordinates',
  'text',
  'Map coordinates, as the file has them.',
  {
    section: 'Location',
    whyReadOnly: 'As the file has them. Trackside does not edit map coordinates.',
  },
);

export function designator(options: FieldOptions = {}): Field {
  return child('designator', 'entry', 'Designators', 'text', 'Entries in asset registers, each with its register.', {
    section: 'Identity',
    list: true,
    inheritable: false,
    second: { attribute: 'register', label: 'Register', type: 'text', required: true },
    ...options,
  });
}

export function names(key: string, element: string, label: string, help: string): Field {
  return child(element, 'name', label, 'text', help, {
    key,
    section: 'Identity',
    list: true,
    second: { attribute: 'language', label: 'Language', type: 'language', required: true, fallback: 'und' },
  });
}

const NAMING: Field[] = inSection('Identity', [
  ID,
  child('name', 'name', 'Name', 'text', 'The name on the plan or the plate.', { required: false }),
  attribute(
    'name.language',
    'Language of the name',
    'language',
    'A language tag such as en or de; und is undetermined.',
    {
      required: true,
    },
  ),
  attribute('name.description', 'Description', 'text', 'A remark that goes with the name.'),
  names('otherNames', 'name', 'Other names', 'Further names, each with its language.'),
  designator(),
]);

export function identity(version: Version): Field[] {
  const typeCodes = child(
    'typeDesignator',
    'entry',
    'Type codes',
    'text',
    'What rule books call its type, each with its book.',
    {
      section: 'Identity',
      list: true,
      second: { attribute: 'rulebook', label: 'Rule book', type: 'text', required: true },
    },
  );
  return [...NAMING, ...only(version !== '3.1', typeCodes)];
}

function spot(key: string, label: string, type: Field['type'], help: string, options: FieldOptions = {}): Field {
  return attribute(`spotLocation.${key}`, label, type, help, { key, inheritable: false, ...options });
}

export function location(version: Version): Field[] {
  const coordinate = ['spotLocation', 'linearCoordinate'];
  const offset = (key: string, label: string, type: Field['type'], help: string, options: FieldOptions): Field =>
    spot(key, label, type, help, { place: { path: coordinate, attribute: key }, ...options });
  return inSection('Location', [
    TRACK,
    MILEAGE,
    spot('netElementRef', 'Net element', 'reference', 'The piece of the topology that the asset lies on.', {
      targets: ['netElement', ...only(version === '3.3', 'netConnector')],
      place: { path: ['spotLocation'], attribute: 'netElementRef', anchor: true },
    }),
    ...only(
      version !== '3.3',
      spot('pos', 'Position on the element', 'decimal', 'Metres from the start of the net element.', {
        ...METRES,
        short: 'pos',
      }),
    ),
    spot('intrinsicCoord', 'Share of the element', 'double', '0 at the start of the net element, 1 at its end.', {
      min: 0,
      max: 1,
    }),
    spot('applicationDirection', 'Direction', 'enum', 'Which way it applies, along the net element.', {
      values: DIRECTIONS,
    }),
    spot('positioningSystemRef', 'Mileage system', 'reference', 'The kilometre scale that the mileage belongs to.', {
      targets: ['linearPositioningSystem'],
      required: true,
      place: { path: coordinate, attribute: 'positioningSystemRef' },
    }),
    spot('measure', 'Mileage', 'double', 'The mileage in the unit of its system.', {
      internal: true,
      place: { path: coordinate, attribute: 'measure', anchor: true },
    }),
    offset('lateralSide', 'Lateral side', 'enum', 'The side of the track, as seen in the direction it applies.', {
      values: ['left', 'right', ...only(version !== '3.1', 'both')],
    }),
    offset(
      'lateralDistance',
      'Lateral offset',
      'double',
      'Sideways from the track, in the unit of its mileage system.',
      { min: 0 },
    ),
    offset('verticalSide', 'Vertical side', 'enum', 'Whether it is above or under the track.', {
      values: ['above', 'under'],
    }),
    offset(
      'verticalDistance',
      'Vertical offset',
      'double',
      'Up or down from the track, in the unit of its mileage system.',
      { min: 0 },
    ),
    spot('id', 'Id of the location', 'id', 'Identifies the spotLocation.', { key: 'spotLocation.id', internal: true }),
    COORDINATES,
  ]);
}

export function template(tag: string): Field {
  return attribute(
    'basedOnTemplate',
    'Template',
    'reference',
    'A generic asset whose values apply where none is stated.',
    {
      section: 'Links',
      targets: [tag],
      inheritable: false,
    },
  );
}

export function parent(tag: string, options: FieldOptions = {}): Field {
  return attribute(
    'belongsToParent',
    'Parent',
    'reference',
    'The asset this is part of; its values apply where none is stated.',
    {
      section: 'Links',
      targets: [tag],
      inheritable: false,
      ...options,
    },
  );
}

/** The children that every located element of railML 3 starts with. */
export const LOCATED =
  'name isValid areaLocation linearLocation spotLocation gmlLocations gmlLocation networkLocation designator external typeDesignator elementState';

export function inInfrastructure(list: string): string[] {
  return ['infrastructure', 'functionalInfrastructure', list];
}

/** Tells apart the elements of a kind that has several. */
export function device(values: string[]): Field {
  return derived('device', 'Device', 'enum', 'What the file writes it as.', {
    values,
    whyReadOnly: 'Follows from its railML element.',
  });
}

export function locked(whyReadOnly: string, fields: Field[]): Field[] {
  return fields.map((field) => ({ ...field, readOnly: true, whyReadOnly }));
}
