import type { Rule } from '../finding.ts';
import { contradictoryPosition } from './contradictory-position.ts';
import { danglingReference } from './dangling-reference.ts';
import { declaredCount } from './declared-count.ts';
import { deprecatedForm } from './deprecated-form.ts';
import { duplicateId } from './duplicate-id.ts';
import { duplicateIdentity } from './duplicate-identity.ts';
import { duplicatePairing } from './duplicate-pairing.ts';
import { greatestSpacing } from './greatest-spacing.ts';
import { groupGap } from './group-gap.ts';
import { groupLocation } from './group-location.ts';
import { groupOrientation } from './group-orientation.ts';
import { groupSize } from './group-size.ts';
import { inheritanceCycle } from './inheritance-cycle.ts';
import { interleavedGroups } from './interleaved-groups.ts';
import { invalidValue } from './invalid-value.ts';
import { leastSpacing } from './least-spacing.ts';
import { locationAccuracy } from './location-accuracy.ts';
import { mileageUnit } from './mileage-unit.ts';
import { missingRequired } from './missing-required.ts';
import { mixedIdentity } from './mixed-identity.ts';
import { mixedVersions } from './mixed-versions.ts';
import { nidBgRange } from './nid-bg-range.ts';
import { nidCRange } from './nid-c-range.ts';
import { positionInGroupRule } from './position-in-group.ts';
import { positionOffElement } from './position-off-element.ts';
import { positionSequence } from './position-sequence.ts';
import { predecessorDistance } from './predecessor-distance.ts';
import { staleCoordinates } from './stale-coordinates.ts';
import { systemVersion } from './system-version.ts';
import { trackLength } from './track-length.ts';
import { unlinkedSingle } from './unlinked-single.ts';
import { wrongKindReference } from './wrong-kind-reference.ts';

export const RULES: readonly Rule[] = [
  nidCRange,
  nidBgRange,
  duplicateIdentity,
  mixedIdentity,
  locationAccuracy,
  systemVersion,
  mixedVersions,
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
  predecessorDistance,
  groupLocation,
  groupOrientation,
  duplicateId,
  danglingReference,
  wrongKindReference,
  invalidValue,
  missingRequired,
  positionOffElement,
  contradictoryPosition,
  staleCoordinates,
  mileageUnit,
  trackLength,
  inheritanceCycle,
  deprecatedForm,
];
