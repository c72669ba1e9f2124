import { DIRECTION, type Packet } from '../telegram.ts';

/** Any other packet occurs once for each direction in a group's message. The list is that of issue 3.3.0, with 200 for 0. */
const REPEATABLE = [0, 6, 44, 65, 66, 88, 136, 145, 200, 254, 255];

export function shareDirection(a: Packet, b: Packet): boolean {
  const directions = [a.values.Q_DIR, b.values.Q_DIR];
  return directions[0] === directions[1] || directions.includes(DIRECTION.both);
}

export function isRepetition(a: Packet, b: Packet): boolean {
  return a.number === b.number && !REPEATABLE.includes(a.number) && shareDirection(a, b);
}
