import { headerVariables, UNKNOWN_GROUP, type Fault, type Header, type Packet, type Raw } from '../telegram.ts';
import { NOT_IN_BALISES, PACKET, VERSIONS_WITH } from './packets.ts';
import { isRepetition, shareDirection } from './repetition.ts';
import { definitionOf, isInvalidVersion, majorOf, versionText, type Variable } from './variables.ts';

/** The M_VERSION values whose packets have a known layout. */
const [OLDEST, NEWEST] = [16, 63];
const FITS_NO_MESSAGE = 254;

export function whyNotEtcs({ Q_UPDOWN, Q_MEDIA, M_VERSION }: Header): Fault | undefined {
  const fault = (variable: Variable, value: number, meaning: string): Fault => ({
    type: 'framing',
    variable,
    value,
    message: `The header is not that of ETCS 1.x to 3.x in a balise: ${variable} is ${value}, ${meaning}. The packets are not read.`,
  });
  if (M_VERSION < OLDEST || M_VERSION > NEWEST)
    return fault('M_VERSION', M_VERSION, M_VERSION < OLDEST ? 'which is older than 1.0' : 'which is reserved');
  if (Q_UPDOWN === 0) return fault('Q_UPDOWN', Q_UPDOWN, 'which means from train to track');
  return Q_MEDIA === 1 ? fault('Q_MEDIA', Q_MEDIA, 'which means a loop') : undefined;
}

function faultsOfValues(variables: Raw[], version: number, place: string): Fault[] {
  return variables.flatMap(([variable, raw]): Fault[] => {
    const [value, [from = 1, to = 0] = []] = [Number(raw), definitionOf(variable, version).spare];
    const fault = (type: Fault['type'], what: string): Fault[] => [
      { type, variable, value, message: `${variable} is ${value} in ${place}, ${what}.` },
    ];
    if (value >= from && value <= to) return fault('value', 'which is a spare value');
    if (variable === 'M_VERSION' && isInvalidVersion(value)) return fault('value', 'which is no system version');
    if (variable === 'M_LEVELTR' && value === 4 && majorOf(version) === 3)
      return fault('doubt', 'which seems to be spare from version 3.0');
    return [];
  });
}

function faultsOfHeader(header: Header): Fault[] {
  const { N_PIG, N_TOTAL, M_DUP, M_MCOUNT, NID_BG } = header;
  const found: [isSo: boolean, keyof Header, string][] = [
    [N_PIG > N_TOTAL, 'N_PIG', `N_PIG is ${N_PIG}, but by N_TOTAL the last position of its group is ${N_TOTAL}.`],
    [M_DUP === 1 && N_PIG === N_TOTAL, 'M_DUP', 'M_DUP marks it as a copy of the next balise, but it is the last.'],
    [M_DUP === 2 && N_PIG === 0, 'M_DUP', 'M_DUP marks it as a copy of the previous balise, but it is the first.'],
    [M_MCOUNT === FITS_NO_MESSAGE, 'M_MCOUNT', 'M_MCOUNT is 254, with which a train rejects the group’s message.'],
    [NID_BG === UNKNOWN_GROUP, 'NID_BG', 'NID_BG is 16383, which means unknown and is never given to a group.'],
  ];
  return [
    ...faultsOfValues(headerVariables(header), header.M_VERSION, 'the header'),
    ...found.flatMap(([isSo, variable, message]): Fault[] =>
      isSo ? [{ type: 'value', variable, value: header[variable], message }] : [],
    ),
  ];
}

/** What follows packet 136 is of another place, and may repeat what stands before it. */
function isRepeated(packet: Packet, earlier: Packet[]): boolean {
  const alongside = earlier.filter((other) => shareDirection(packet, other));
  const start = alongside.findLastIndex(({ number }) => number === PACKET.infill) + 1;
  return alongside.slice(start).some((other) => isRepetition(packet, other));
}

function doubtsOn(packet: Packet, earlier: Packet[], version: number): Fault[] {
  const { number } = packet;
  const isForeign = VERSIONS_WITH.some(([all, from, to]) => all.includes(number) && (version < from || version > to));
  return [
    NOT_IN_BALISES.includes(number) && `Packet ${number} is for a radio or a loop, and not for a balise.`,
    isForeign && `Packet ${number} does not belong to system version ${versionText(version)}, which the header states.`,
    isRepeated(packet, earlier) && `Packet ${number} occurs twice for one direction.`,
  ].flatMap((message): Fault[] => (message ? [{ type: 'doubt', variable: 'NID_PACKET', value: number, message }] : []));
}

/** What is wrong in packets that could be read. */
export function faultsOfContent(header: Header, packets: Packet[]): Fault[] {
  const version = header.M_VERSION;
  return [
    ...faultsOfHeader(header),
    ...packets.flatMap((packet, index) => [
      ...faultsOfValues(packet.variables, version, `packet ${packet.number}`),
      ...doubtsOn(packet, packets.slice(0, index), version),
    ]),
  ];
}
