import type { KindDeclaration } from '../declaration.ts';
import { ASPECTS } from './aspects.ts';
import { BALISE_GROUPS } from './balise-groups.ts';
import { BALISES } from './balises.ts';
import { BUFFER_STOPS } from './buffer-stops.ts';
import { DERAILERS } from './derailers.ts';
import { DETECTORS } from './detectors.ts';
import { LEUS } from './leus.ts';
import { LEVEL_CROSSINGS } from './level-crossings.ts';
import { SIGNALS } from './signals.ts';
import { SWITCHES } from './switches.ts';
import { TRACKS } from './tracks.ts';

/** Every kind of asset, by its name on the command line. */
export const DECLARED = {
  balises: BALISES,
  'balise-groups': BALISE_GROUPS,
  signals: SIGNALS,
  aspects: ASPECTS,
  tracks: TRACKS,
  switches: SWITCHES,
  detectors: DETECTORS,
  'level-crossings': LEVEL_CROSSINGS,
  'buffer-stops': BUFFER_STOPS,
  derailers: DERAILERS,
  leus: LEUS,
} satisfies Record<string, KindDeclaration>;

export type Kind = keyof typeof DECLARED;
export const KINDS = Object.keys(DECLARED) as [Kind, ...Kind[]];

export function standsAtPoint(kind: Kind): boolean {
  return DECLARED[kind].symbol !== undefined;
}

export function isMinorOnPlan(kind: Kind): boolean {
  return DECLARED[kind].symbol?.isMinor === true;
}

export function isBaliseOrGroup({ kind }: { kind: Kind }): boolean {
  return kind === 'balises' || kind === 'balise-groups';
}
