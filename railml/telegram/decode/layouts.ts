import { majorOf, type Variable } from './variables.ts';

// The fields of each packet after L_PACKET (in packet 0, after NID_PACKET), from SUBSET-026 §7.4.2 and chapter 6.

export type Step =
  | Variable
  /** Present only if the variable, as it was last read, has one of the values. */
  | { type: 'when'; variable: Variable; values: number[]; steps: Step[] }
  /** N_ITER and so many entries. With `hasFirst`, one more entry stands before N_ITER. */
  | { type: 'list'; hasFirst: boolean; steps: Step[] }
  /** Whatever remains of the packet. */
  | { type: 'rest' };

const when = (variable: Variable, values: number[], ...steps: Step[]): Step => ({
  type: 'when',
  variable,
  values,
  steps,
});
const anyNumberOf = (...steps: Step[]): Step => ({ type: 'list', hasFirst: false, steps });
const oneOrMore = (...steps: Step[]): Step => ({ type: 'list', hasFirst: true, steps });

const REST: Step = { type: 'rest' };
const GROUP: Step[] = ['Q_NEWCOUNTRY', when('Q_NEWCOUNTRY', [1], 'NID_C'), 'NID_BG'];
const LEVEL: Step[] = ['M_LEVELTR', when('M_LEVELTR', [1], 'NID_NTC')];
const RBC: Step[] = ['NID_C', 'NID_RBC', 'NID_RADIO', 'Q_SLEEPSESSION'];
const SECTION_TIMER: Step[] = [
  'Q_SECTIONTIMER',
  when('Q_SECTIONTIMER', [1], 'T_SECTIONTIMER', 'D_SECTIONTIMERSTOPLOC'),
];

const staticSpeeds = (...category: Step[]): Step[] => [
  'Q_SCALE',
  oneOrMore('D_STATIC', 'V_STATIC', 'Q_FRONT', anyNumberOf(...category, 'V_DIFF')),
];

const IN_VERSION_2: Record<number, Step[]> = {
  0: ['NID_VBCMK'],
  2: ['M_VERSION'],
  5: ['Q_SCALE', oneOrMore('D_LINK', ...GROUP, 'Q_LINKORIENTATION', 'Q_LINKREACTION', 'Q_LOCACC')],
  12: [
    'Q_SCALE',
    'V_MAIN',
    'V_LOA',
    'T_LOA',
    anyNumberOf('L_SECTION', ...SECTION_TIMER),
    'L_ENDSECTION',
    ...SECTION_TIMER,
    'Q_ENDTIMER',
    when('Q_ENDTIMER', [1], 'T_ENDTIMER', 'D_ENDTIMERSTARTLOC'),
    'Q_DANGERPOINT',
    when('Q_DANGERPOINT', [1], 'D_DP', 'V_RELEASEDP'),
    'Q_OVERLAP',
    when('Q_OVERLAP', [1], 'D_STARTOL', 'T_OL', 'D_OL', 'V_RELEASEOL'),
  ],
  16: ['Q_SCALE', 'L_SECTION'],
  21: ['Q_SCALE', oneOrMore('D_GRADIENT', 'Q_GDIR', 'G_A')],
  27: staticSpeeds('Q_DIFF', when('Q_DIFF', [0], 'NC_CDDIFF'), when('Q_DIFF', [1, 2], 'NC_DIFF')),
  41: ['Q_SCALE', 'D_LEVELTR', oneOrMore(...LEVEL, 'L_ACKLEVELTR')],
  42: ['Q_RBC', ...RBC],
  44: ['NID_XUSER', when('NID_XUSER', [102], 'NID_NTC'), REST],
  45: ['NID_MN'],
  46: [oneOrMore(...LEVEL)],
  65: ['Q_SCALE', 'NID_TSR', 'D_TSR', 'L_TSR', 'Q_FRONT', 'V_TSR'],
  66: ['NID_TSR'],
  67: ['Q_SCALE', oneOrMore('D_TRACKCOND', 'L_TRACKCOND')],
  79: ['Q_SCALE', oneOrMore(...GROUP, 'D_POSOFF', 'Q_MPOSITION', 'M_POSITION')],
  90: GROUP,
  131: ['Q_SCALE', 'D_RBCTR', ...RBC],
  132: ['Q_ASPECT'],
  136: GROUP,
  137: ['Q_SRSTOP'],
  145: [],
  254: [],
};

const BY_MAJOR_VERSION: Record<number, Record<number, Step[]>> = {
  1: { ...IN_VERSION_2, 27: staticSpeeds('NC_DIFF'), 44: ['NID_XUSER', REST], 200: ['NID_VBCMK'] },
  2: IN_VERSION_2,
  3: { ...IN_VERSION_2, 45: ['Q_NETWORKTYPE', when('Q_NETWORKTYPE', [1, 2], 'NID_MN')] },
};

/** Undefined for a packet that can only be stepped over. */
export function layoutOf(packet: number, version: number): Step[] | undefined {
  return BY_MAJOR_VERSION[majorOf(version)]?.[packet];
}

/** Whether the layout rests on one source alone, so that a packet which does not fit it may be right all the same. */
export function isLayoutUnconfirmed(packet: number, version: number): boolean {
  return packet === 45 && majorOf(version) === 3;
}
