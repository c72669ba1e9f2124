// The line and the station of whatever has a place. Both are worked out, in position/lines.ts and position/stations.ts.
import { derived, type Field } from './field.ts';

export const STATION: Field = derived('station', 'Station', 'reference', 'The station that it belongs to or lies in.', {
  section: 'Location',
  targets: ['operationalPoint', 'ocp'],
  whyReadOnly:
    'It follows from the station that the asset names, or else from the one that lists or covers it or its track.',
});

export const RAILML_2_LINE: Field = derived('line', 'Line', 'reference', 'The line that its track is part of.', {
  section: 'Location',
  targets: ['line'],
  whyReadOnly: 'It is the line that lists the track.',
});
