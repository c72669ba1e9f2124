/** The track-to-train packets of SUBSET-026 §7.4.1. */
const NAMES: Record<number, string> = {
  0: 'Virtual balise cover marker',
  2: 'System version order',
  3: 'National values',
  5: 'Linking',
  6: 'Virtual balise cover order',
  12: 'Level 1 movement authority',
  13: 'Staff responsible distance from a loop',
  15: 'Level 2 or 3 movement authority',
  16: 'Repositioning',
  21: 'Gradients',
  27: 'Static speeds',
  31: 'RBC transition for FRMCS',
  32: 'Session management for FRMCS',
  39: 'Change of traction',
  40: 'Limit of current',
  41: 'Level transition',
  42: 'Session management',
  44: 'Data for another system',
  45: 'Radio network',
  46: 'Conditional level transition',
  49: 'Balises of a shunting area',
  51: 'Speeds by axle load',
  52: 'Permitted braking distance',
  57: 'Parameters of authority requests',
  58: 'Parameters of position reports',
  63: 'Balises in a staff responsible authority',
  64: 'Inhibition of revocable speed restrictions',
  65: 'Temporary speed restriction',
  66: 'Revocation of a speed restriction',
  67: 'Big metal masses',
  68: 'Track condition',
  69: 'Platforms',
  70: 'Route suitability',
  71: 'Adhesion',
  72: 'Plain text',
  73: 'Plain text',
  74: 'Fixed text',
  76: 'Fixed text',
  79: 'Geographical position',
  80: 'Mode profile',
  88: 'Level crossing',
  90: 'Track ahead free',
  131: 'RBC transition',
  132: 'Danger for shunting',
  133: 'Radio infill area',
  134: 'Loop announcement',
  135: 'Stop shunting on desk opening',
  136: 'Infill reference',
  137: 'Stop if in staff responsible',
  138: 'Reversing area',
  139: 'Reversing supervision',
  140: 'Train number',
  141: 'Default gradient for speed restrictions',
  143: 'Neighbouring infill unit',
  145: 'Inhibition of the consistency reaction',
  180: 'LSSMA display',
  181: 'Generic limited supervision marker',
  200: 'Virtual balise cover marker',
  203: 'National values for braking',
  206: 'Track condition',
  207: 'Route suitability',
  239: 'Change of traction',
  245: 'Radio network type',
  254: 'Default information',
  255: 'End of telegram',
};

/** The packets that the code asks for by name. */
export const PACKET = {
  coverMarker: 0,
  linking: 5,

  infill: 136,
  coverMarkerInVersion1: 200,
  defaultInformation: 254,
  end: 255,
} as const;

/** The M_VERSION values that have a packet, for those that not all have. */
export const VERSIONS_WITH: [packets: number[], from: number, to: number][] = [
  [[40, 52, 69, 76, 88, 180, 181], 32, 63],
  [[2, 6, 135, 145], 17, 63],
  [[200, 203, 206, 207, 239], 17, 31],
];

/** Only a radio or a loop sends these. */
export const NOT_IN_BALISES = [13, 15, 57, 58, 63, 64, 140, 143];

export function packetName(packet: number): string {
  return NAMES[packet] ?? 'Unknown packet';
}
