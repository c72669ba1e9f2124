import { opposite } from '../../../position/walk.ts';
import { DIRECTION } from '../../telegram.ts';
import { orientationOf, type Design } from '../design.ts';
import type { Directory } from '../directory.ts';
import type { Anchor, Sighting } from './sighting.ts';

/** Where a train is that passes a group in a direction, given as Q_DIR. */
export function anchorFrom({ model }: Directory, design: Design, direction: number): Anchor {
  const [{ point }, orientation] = [design, orientationOf(model, design)];
  const nominal = direction < DIRECTION.both ? orientation?.heading : undefined;
  const headings = nominal ? [direction === DIRECTION.nominal ? nominal : opposite(nominal)] : ([1, -1] as const);
  const departures = point ? headings.map((heading) => ({ ...point, heading })) : [];
  return { design, departures, isHeadingSure: !nominal || orientation?.isSure === true };
}

/** Where it is once it has reached the group that was sought. */
export function anchorAt({ target, arrival }: Sighting, { isHeadingSure }: Anchor): Anchor | undefined {
  return target && arrival && { design: target, departures: [arrival], isHeadingSure };
}
