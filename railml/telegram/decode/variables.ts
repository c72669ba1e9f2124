/** A variable of SUBSET-026 §7.5: its width, and the values that are spare. */
interface Definition {
  bits: number;
  spare?: [from: number, to: number];
}

const FLAG: Definition = { bits: 1 };
const ONE_OF_THREE: Definition = { bits: 2, spare: [3, 3] };
const DISTANCE: Definition = { bits: 15 };
const TIME: Definition = { bits: 10 };
const SPEED: Definition = { bits: 7, spare: [121, 127] };
const RELEASE_SPEED: Definition = { bits: 7, spare: [121, 125] };

const DEFINITIONS = {
  Q_UPDOWN: FLAG,
  M_VERSION: { bits: 7 },
  Q_MEDIA: FLAG,
  N_PIG: { bits: 3 },
  N_TOTAL: { bits: 3 },
  M_DUP: ONE_OF_THREE,
  M_MCOUNT: { bits: 8 },
  NID_C: { bits: 10 },
  NID_BG: { bits: 14 },
  Q_LINK: FLAG,

  NID_PACKET: { bits: 8 },
  Q_DIR: ONE_OF_THREE,
  L_PACKET: { bits: 13 },
  N_ITER: { bits: 5 },
  Q_SCALE: ONE_OF_THREE,
  Q_NEWCOUNTRY: FLAG,
  NID_VBCMK: { bits: 6 },

  D_LINK: DISTANCE,
  Q_LINKORIENTATION: FLAG,
  Q_LINKREACTION: ONE_OF_THREE,
  Q_LOCACC: { bits: 6 },

  V_MAIN: SPEED,
  V_LOA: SPEED,
  T_LOA: TIME,
  L_SECTION: DISTANCE,
  Q_SECTIONTIMER: FLAG,
  T_SECTIONTIMER: TIME,
  D_SECTIONTIMERSTOPLOC: DISTANCE,
  L_ENDSECTION: DISTANCE,
  Q_ENDTIMER: FLAG,
  T_ENDTIMER: TIME,
  D_ENDTIMERSTARTLOC: DISTANCE,
  Q_DANGERPOINT: FLAG,
  D_DP: DISTANCE,
  V_RELEASEDP: RELEASE_SPEED,
  Q_OVERLAP: FLAG,
  D_STARTOL: DISTANCE,
  T_OL: TIME,
  D_OL: DISTANCE,
  V_RELEASEOL: RELEASE_SPEED,

  D_GRADIENT: DISTANCE,
  Q_GDIR: FLAG,
  G_A: { bits: 8 },
  D_STATIC: DISTANCE,
  V_STATIC: { bits: 7, spare: [121, 126] },
  Q_FRONT: FLAG,
  Q_DIFF: ONE_OF_THREE,
  NC_CDDIFF: { bits: 4, spare: [11, 15] },
  NC_DIFF: { bits: 4, spare: [3, 15] },
  V_DIFF: SPEED,

  D_LEVELTR: DISTANCE,
  M_LEVELTR: { bits: 3, spare: [5, 7] },
  NID_NTC: { bits: 8 },
  L_ACKLEVELTR: DISTANCE,
  Q_RBC: FLAG,
  NID_RBC: { bits: 14 },
  NID_RADIO: { bits: 64 },
  Q_SLEEPSESSION: FLAG,
  D_RBCTR: DISTANCE,
  NID_XUSER: { bits: 9 },
  Q_NETWORKTYPE: { bits: 2 },
  NID_MN: { bits: 24 },

  NID_TSR: { bits: 8 },
  D_TSR: DISTANCE,
  L_TSR: DISTANCE,
  V_TSR: SPEED,
  D_TRACKCOND: DISTANCE,
  L_TRACKCOND: DISTANCE,
  D_POSOFF: DISTANCE,
  Q_MPOSITION: FLAG,
  M_POSITION: { bits: 24, spare: [10_000_000, 2 ** 24 - 2] },
  Q_ASPECT: FLAG,
  Q_SRSTOP: FLAG,
} satisfies Record<string, Definition>;

export type Variable = keyof typeof DEFINITIONS;

const IN_VERSION_1: Partial<Record<Variable, Definition>> = {
  NC_DIFF: { bits: 4, spare: [14, 15] },
  M_POSITION: { bits: 20 },
};

/** The X of system version X.Y. */
export function majorOf(version: number): number {
  return version >> 4;
}

export function isInvalidVersion(version: number): boolean {
  return (version >= 18 && version <= 31) || (version >= 36 && version <= 47);
}

export function versionText(version: number): string {
  return `${majorOf(version)}.${version & 15}`;
}

/** `version` is the telegram's M_VERSION. */
export function definitionOf(variable: Variable, version: number): Definition {
  return (majorOf(version) === 1 ? IN_VERSION_1[variable] : undefined) ?? DEFINITIONS[variable];
}
