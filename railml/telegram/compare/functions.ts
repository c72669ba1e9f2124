import { LEVEL_TRANSITION_NOW, type Packet } from '../telegram.ts';

// The packets that railML's documentation gives for each functionalType. No real project confirms them.

export interface Expected {
  packet: number;
  /** What it must say, in words and as a test. */
  detail?: string;
  fits?: (packet: Packet) => boolean;
}

/** The function of a group that sends nothing but its header. */
export const NO_PACKETS = 'odometryPurposeOnly';

function orderOf(level: string, code: number): Expected[] {
  const fits = ({ entries }: Packet): boolean => entries.some(({ values }) => values.M_LEVELTR === code);
  return [{ packet: 41, detail: `transition to ${level}`, fits }];
}

function isImmediate({ values }: Packet): boolean {
  return values.D_LEVELTR === LEVEL_TRANSITION_NOW;
}

export const EXPECTED_PACKETS = new Map<string, Expected[]>(
  Object.entries({
    announcementLevelTransition: [{ packet: 41, detail: 'level transition ahead', fits: (it) => !isImmediate(it) }],
    border: [{ packet: 41, detail: 'level transition now', fits: isImmediate }],
    level0TransitionOrder: orderOf('level 0', 0),
    levelNtcTransitionOrder: orderOf('a national system', 1),
    level1TransitionOrder: orderOf('level 1', 2),
    // "Transisiton" is the schema's spelling.
    level2TransisitonOrder: orderOf('level 2', 3),
    announcementTemporarySpeedRestriction: [{ packet: 65 }],
    revocationTemporarySpeedRestriction: [{ packet: 66 }],
    handover: [{ packet: 131, detail: 'RBC transition' }],
    infill: [{ packet: 136 }],
    networkRegistration: [{ packet: 45 }],
    sessionEstablishment: [{ packet: 42, detail: 'open a session', fits: ({ values }) => values.Q_RBC === 1 }],
    sessionTermination: [{ packet: 42, detail: 'close the session', fits: ({ values }) => values.Q_RBC === 0 }],
    signal: [{ packet: 12 }, { packet: 21 }, { packet: 27 }],
    stopIfInShunting: [{ packet: 132, detail: 'stop if shunting', fits: ({ values }) => values.Q_ASPECT === 0 }],
    stopIfInStaffResponsible: [{ packet: 137, fits: ({ values }) => values.Q_SRSTOP === 0 }],
    trackAheadFree: [{ packet: 90 }],
  } satisfies Record<string, Expected[]>),
);
