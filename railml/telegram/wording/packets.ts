import { capitalised, counted } from '../../catalogue/display.ts';
import { mileageText } from '../../catalogue/mileage.ts';
import { PACKET, packetName } from '../decode/packets.ts';
import { definitionOf, versionText } from '../decode/variables.ts';
import {
  groupsNamedIn,
  groupText,
  LEVEL_TRANSITION_NOW,
  UNKNOWN_GROUP,
  type Fields,
  type Header,
  type Packet,
} from '../telegram.ts';
import {
  categoryText,
  digitsText,
  distanceText,
  levelText,
  rbcText,
  releaseSpeedText,
  speedText,
  timeText,
  trainEndText,
} from './values.ts';

/** A packet for people to read. */
export interface PacketWords {
  title: string;
  /** Empty for a packet without a direction. */
  direction: string;
  lines: string[];
}

type Wording = (packet: Packet, header: Header) => string | (string | false)[];

/** By Q_LINKREACTION. */
export const REACTION_WORDS = ['train trip', 'service brake', 'no reaction', 'a spare reaction'];

const DIRECTION_WORDS = ['reverse', 'nominal', 'both ways', 'spare direction'];
const [END_OF_GRADIENTS, END_OF_SPEEDS, NOT_REVOCABLE] = [255, 127, 255];

/** The lines of a profile, whose distances each count from the one before. They are given from the group. */
function profile(
  packet: Packet,
  distance: keyof Fields['values'],
  word: (entry: Fields, at: string) => string,
): string[] {
  let total = 0;
  return packet.entries.map((entry) => word(entry, distanceText(packet, (total += entry.values[distance] ?? 0))));
}

const linking: Wording = (packet, header) =>
  groupsNamedIn(packet, header).map((group, index) => {
    const { D_LINK, Q_LINKORIENTATION, Q_LINKREACTION = 0, Q_LOCACC } = group.values;
    const name = group.NID_BG === UNKNOWN_GROUP ? 'any repositioning group, at most' : `${groupText(group, header)},`;
    const where = `${distanceText(packet, D_LINK)} ${index === 0 ? 'ahead' : 'further on'}`;
    const passed = Q_LINKORIENTATION ? 'nominal' : 'reverse';
    return `${index === 0 ? 'Links' : 'Then'} to ${name} ${where}, passed ${passed}, ${REACTION_WORDS[Q_LINKREACTION]}, ±${Q_LOCACC} m`;
  });

const authority: Wording = (packet) => {
  const { values, entries } = packet;
  const distance = (raw: number | undefined): string => distanceText(packet, raw);
  const section = (name: string, length: number | undefined, own: Fields['values']): string => {
    const timer = `, valid ${timeText(own.T_SECTIONTIMER)} until ${distance(own.D_SECTIONTIMERSTOPLOC)} into it`;
    return `${name} of ${distance(length)}${own.Q_SECTIONTIMER ? timer : ''}`;
  };
  const length = entries.reduce((sum, entry) => sum + (entry.values.L_SECTION ?? 0), values.L_ENDSECTION ?? 0);
  const atEnd = values.V_LOA ? `${speedText(values.V_LOA)} at its end, ${timeText(values.T_LOA)}` : 'stop at its end';
  return [
    values.V_MAIN === 0
      ? 'Stop: a train that passes is tripped'
      : `Proceed for ${distance(length)} at up to ${speedText(values.V_MAIN)}, ${atEnd}`,
    ...entries.map((entry) => section('Section', entry.values.L_SECTION, entry.values)),
    (entries.length > 0 || values.Q_SECTIONTIMER === 1) && section('End section', values.L_ENDSECTION, values),
    values.Q_ENDTIMER === 1 &&
      `End section valid ${timeText(values.T_ENDTIMER)} from ${distance(values.D_ENDTIMERSTARTLOC)} before its end`,
    values.Q_DANGERPOINT === 1 &&
      `Danger point ${distance(values.D_DP)} beyond the end, ${releaseSpeedText(values.V_RELEASEDP)}`,
    values.Q_OVERLAP === 1 &&
      `Overlap of ${distance(values.D_OL)}, valid ${timeText(values.T_OL)} from ${distance(values.D_STARTOL)} before the end, ${releaseSpeedText(values.V_RELEASEOL)}`,
  ];
};

const gradients: Wording = (packet) =>
  profile(packet, 'D_GRADIENT', ({ values: { G_A, Q_GDIR } }, at) => {
    if (G_A === END_OF_GRADIENTS) return `Ends at ${at}`;
    return `From ${at}: ${G_A === 0 ? 'level' : `${G_A} ‰ ${Q_GDIR ? 'rising' : 'falling'}`}`;
  });

const speeds: Wording = (packet, { M_VERSION }) =>
  profile(packet, 'D_STATIC', ({ values, entries }, at) => {
    if (values.V_STATIC === END_OF_SPEEDS) return `Ends at ${at}`;
    const others = entries.map(
      (each) => `; ${speedText(each.values.V_DIFF)} for ${categoryText(each.values, M_VERSION)}`,
    );
    return `From ${at}: ${speedText(values.V_STATIC)} ${trainEndText(values)}${others.join('')}`;
  });

const levelTransition: Wording = (packet) => {
  const { D_LEVELTR } = packet.values;
  const when = D_LEVELTR === LEVEL_TRANSITION_NOW ? 'now' : `${distanceText(packet, D_LEVELTR)} ahead`;
  return packet.entries.map(({ values }, index) => {
    const order = index === 0 ? `Change to ${levelText(values)}, ${when}` : `Or else to ${levelText(values)}`;
    return `${order}, acknowledged from ${distanceText(packet, values.L_ACKLEVELTR)} before`;
  });
};

const restriction: Wording = (packet) => {
  const { NID_TSR, D_TSR, L_TSR, V_TSR } = packet.values;
  const name = NID_TSR === NOT_REVOCABLE ? 'It cannot be revoked' : `It is restriction ${NID_TSR}`;
  const where = `for ${distanceText(packet, L_TSR)}, from ${distanceText(packet, D_TSR)} ahead`;
  return `${capitalised(speedText(V_TSR))} ${where}, ${trainEndText(packet.values)}. ${name}`;
};

const positions: Wording = (packet, header) =>
  groupsNamedIn(packet, header).map((group) => {
    const { D_POSOFF, Q_MPOSITION, M_POSITION = 0 } = group.values;
    const where = `${distanceText(packet, D_POSOFF)} from ${groupText(group, header)}`;
    if (M_POSITION === 2 ** definitionOf('M_POSITION', header.M_VERSION).bits - 1)
      return `At ${where} the km stops being reported`;
    return `At ${where} is ${mileageText(M_POSITION, 'km')}, ${Q_MPOSITION ? 'rising' : 'falling'} in its nominal direction`;
  });

const namedGroup = (packet: Packet, header: Header): string =>
  groupText(groupsNamedIn(packet, header)[0] ?? header, header);
const coverMarker: Wording = ({ values }) => `Ignored by a train that knows virtual cover ${values.NID_VBCMK}`;

const WORDINGS: Record<number, Wording> = {
  0: coverMarker,
  2: ({ values }) => `Operate in system version ${versionText(values.M_VERSION ?? 0)}`,
  5: linking,
  12: authority,
  16: (packet) => `The current section ends ${distanceText(packet, packet.values.L_SECTION)} ahead`,
  21: gradients,
  27: speeds,
  41: levelTransition,
  42: (packet) => `${packet.values.Q_RBC ? 'Open a' : 'Close the'} session with ${rbcText(packet)}`,
  44: ({ values: { NID_XUSER, NID_NTC } }) =>
    `For ${NID_NTC === undefined ? `NID_XUSER ${NID_XUSER}` : `national system ${NID_NTC}`}. Its data are not read`,
  45: ({ values: { NID_MN, Q_NETWORKTYPE } }) =>
    NID_MN === undefined ? `Network type ${Q_NETWORKTYPE}` : `Register with radio network ${digitsText(NID_MN, 6)}`,
  46: ({ entries }) =>
    `Change to ${entries.map(({ values }) => levelText(values)).join(', or else ')}, unless in one already`,
  65: restriction,
  66: ({ values }) => `Revokes restriction ${values.NID_TSR}`,
  67: (packet) =>
    profile(packet, 'D_TRACKCOND', ({ values }, at) => `From ${at}, for ${distanceText(packet, values.L_TRACKCOND)}`),
  79: positions,
  90: (packet, header) => `The track is free up to the level transition at ${namedGroup(packet, header)}`,
  131: (packet) => `Hand over ${distanceText(packet, packet.values.D_RBCTR)} ahead to ${rbcText(packet)}`,
  132: ({ values }) => (values.Q_ASPECT ? 'Shunting may pass' : 'Stop if shunting'),
  136: (packet, header) => `The packets that follow count from ${namedGroup(packet, header)}`,
  137: ({ values }) => (values.Q_SRSTOP ? 'A train in staff responsible may pass' : 'Stop if in staff responsible'),
  145: () => 'No brake if the group’s message is inconsistent',
  200: coverMarker,
  254: () => 'The fallback telegram: a controlled balise sends it when no valid data come from its LEU',
};

/** Without packet 255, which says nothing. */
export function packetsInWords(packets: Packet[], header: Header): PacketWords[] {
  return packets
    .filter(({ number }) => number !== PACKET.end)
    .map((packet) => {
      const lines = packet.isDecoded ? WORDINGS[packet.number]?.(packet, header) : undefined;
      return {
        title: `${packetName(packet.number)} (packet ${packet.number})`,
        direction: DIRECTION_WORDS[packet.values.Q_DIR ?? -1] ?? '',
        lines: [lines ?? `Not decoded: ${counted(packet.bits.length, 'bit')} are stepped over`]
          .flat()
          .filter((line) => line !== false),
      };
    });
}
