// The keys of the fields that much of the code asks for by name.

export const PIG = 'isEurobalise.positionInGroup';
export const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';
export const COUNT = 'numberOfBalisesInGroup';
export const NID_C = 'isEurobaliseGroup.countryID';
export const NID_BG = 'isEurobaliseGroup.groupID';
