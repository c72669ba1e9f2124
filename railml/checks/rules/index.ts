import type { Rule } from '../rule.ts';
import { baliseDensity } from './balise-density.ts';
import { contradictoryPosition } from './contradictory-position.ts';
import { danglingReference } from './dangling-reference.ts';
import { declaredCount } from './declared-count.ts';
import { deprecatedForm } from './deprecated-form.ts';
import { duplicateId } from './duplicate-id.ts';
import { duplicateIdentity } from './duplicate-identity.ts';
import { duplicatePairing } from './duplicate-pairing.ts';
import { fedBalise } from './fed-balise.ts';
import { greatestSpacing } from './greatest-spacing.ts';
import { groupGap } from './group-gap.ts';
import { groupLocation } from './group-location.ts';
import { groupOrientation } from './group-orientation.ts';
import { groupSize } from './group-size.ts';
import { groupUnlocated } from './group-unlocated.ts';
import { implausibleSpeed } from './implausible-speed.ts';
import { inheritanceCycle } from './inheritance-cycle.ts';
import { interleavedGroups } from './interleaved-groups.ts';
import { invalidValue } from './invalid-value.ts';
import { leastSpacing } from './least-spacing.ts';
import { locationAccuracy } from './location-accuracy.ts';
import { mileageJump } from './mileage-jump.ts';
import { mileageUnit } from './mileage-unit.ts';
import { missingRequired } from './missing-required.ts';
import { mixedIdentity } from './mixed-identity.ts';
import { mixedVersions } from './mixed-versions.ts';
import { nationalPacket } from './national-packet.ts';
import { nidBgRange } from './nid-bg-range.ts';
import { nidCRange } from './nid-c-range.ts';
import { positionInGroupRule } from './position-in-group.ts';
import { positionOffElement } from './position-off-element.ts';
import { positionSequence } from './position-sequence.ts';
import { predecessorDistance } from './predecessor-distance.ts';
import { repeatedRepeater } from './repeated-repeater.ts';
import { staleCoordinates } from './stale-coordinates.ts';
import { staleLocation } from './stale-location.ts';
import { switchBranches } from './switch-branches.ts';
import { systemVersion } from './system-version.ts';
import { TELEGRAM_RULES } from './telegrams.ts';
import { throwTime } from './throw-time.ts';
import { trackLength } from './track-length.ts';
import { unlinkedSingle } from './unlinked-single.ts';
import { virtualCover } from './virtual-cover.ts';
import { virtualSignal } from './virtual-signal.ts';
import { wrongKindReference } from './wrong-kind-reference.ts';

export const RULES: readonly Rule[] = [
  nidCRange,
  nidBgRange,
  duplicateIdentity,
  mixedIdentity,
  locationAccuracy,
  systemVersion,
  mixedVersions,
  nationalPacket,
  virtualCover,
  groupSize,
  declaredCount,
  positionInGroupRule,
  positionSequence,
  duplicatePairing,
  unlinkedSingle,
  interleavedGroups,
  greatestSpacing,
  leastSpacing,
  groupGap,
  baliseDensity,
  predecessorDistance,
  groupLocation,
  groupUnlocated,
  groupOrientation,
  ...TELEGRAM_RULES,
  virtualSignal,
  repeatedRepeater,
  implausibleSpeed,
  switchBranches,
  throwTime,
  fedBalise,
  duplicateId,
  danglingReference,
  wrongKindReference,
  invalidValue,
  missingRequired,
  positionOffElement,
  contradictoryPosition,
  staleLocation,
  staleCoordinates,
  mileageJump,
  mileageUnit,
  trackLength,
  inheritanceCycle,
  deprecatedForm,
];
