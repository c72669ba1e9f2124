// The keys of the fields that much of the code asks for by name.

export const PIG = 'isEurobalise.positionInGroup';
export const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';
export const COUNT = 'numberOfBalisesInGroup';
export const NID_C = 'isEurobaliseGroup.countryID';
export const NID_BG = 'isEurobaliseGroup.groupID';

/** These stand in the coordinate that has the mileage. The distances are in its unit. */
export const OFFSET_DISTANCES = ['lateralDistance', 'verticalDistance'];
export const OFFSETS = ['lateralSide', 'verticalSide', ...OFFSET_DISTANCES];
