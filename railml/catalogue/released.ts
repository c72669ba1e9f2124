// The columns that the first release wrote, in its order. Scripts rely on them, so they never change.
import { isRailml2, type Version } from '../version.ts';
import { words } from './field.ts';
import type { Kind } from './kinds/index.ts';

const NAMED_2 = 'id name code name.description otherNames';
const PLACED_2 = `${NAMED_2} track mileage pos applicationDirection coordinates`;
const ASPECTS = 'id designator genericAspect meaning';

const RAILML_2: Partial<Record<Kind, string>> = {
  balises:
    `${PLACED_2} belongsToBaliseGroup isEurobalise countryID groupID isEurobalise.positionInGroup linkingAccuracy ` +
    'linkReactionAscending linkReactionDescending staticTelegram',
  'balise-groups':
    `${NAMED_2} track mileage type members baliseRef isEurobaliseGroup isEurobaliseGroup.countryID ` +
    'isEurobaliseGroup.groupID',
  signals:
    `${PLACED_2} type isSwitchable ruleCode etcs.level_1 etcs.level_2 signalConstruction.height trackDist ` +
    'signalIL.function signalIL.isVirtual signalIL.sightDistance ocpStationRef protectedByBaliseGroup',
  aspects: ASPECTS,
  tracks:
    `${NAMED_2} mileage mileageEnd trackBegin trackBegin.pos trackBegin.absPos trackEnd trackEnd.pos ` +
    'trackEnd.absPos type mainDirection length',
};

const NAMED = 'id name name.language name.description otherNames designator';
const PLACED = `${NAMED} track mileage netElementRef pos intrinsicCoord applicationDirection positioningSystemRef coordinates`;
const BALISE =
  'type belongsToBaliseGroup distanceToPredecessorBaliseWithinGroup isEurobalise isEurobalise.positionInGroup ' +
  'isEurobalise.duplicate isEurobalise.mVersion basedOnTemplate belongsToParent isBaliseGroup baliseGroupType';
const GROUP =
  'applicationType functionalType mileageDirection numberOfBalisesInGroup members coverage isEurobaliseGroup ' +
  'isEurobaliseGroup.countryID isEurobaliseGroup.groupID isEurobaliseGroup.isLinked ' +
  'isEurobaliseGroup.linkReactionNominal isEurobaliseGroup.linkReactionReverse isEurobaliseGroup.locationAccuracy ' +
  'isEurobaliseGroup.mVersion isEurobaliseGroup.usesPackage44 isEurobaliseGroup.virtualCoverageID ' +
  'connectedWithInfrastructureElement';

const RAILML_3: Partial<Record<Kind, string>> = {
  balises: `${PLACED} ${BALISE}`,
  'balise-groups': `${PLACED} ${GROUP} ${BALISE}`,
  signals:
    `${PLACED} isSwitchable aspects isTrainMovementSignal isTrainMovementSignal.type isEtcsSignal isSpeedSignal ` +
    'isSpeedSignal.type isLevelCrossingSignal isLevelCrossingSignal.type isLevelCrossingSignal.refersToLevelCrossing ' +
    'isStopPost isMilepost isMilepost.shownValue isCatenarySignal isCatenarySignal.type isAnnouncementSignal ' +
    'isDangerSignal isInformationSignal isTrainRadioSignal isVehicleEquipmentSignal isLevelTransitionSignal ' +
    'signalConstruction.type signalConstruction.positionAtTrack signalConstruction.height ' +
    'signalConstruction.mountedOn protectedByBaliseGroup connectedWithBaliseGroup belongsToParent basedOnTemplate ' +
    'signalIL.function signalIL.approachSpeed signalIL.passingSpeed signalIL.releaseSpeed signalIL.malfunctionSpeed ' +
    'signalIL.releaseDelay signalIL.callOnAspectTime signalIL.sightDistance signalIL.isVirtual signalIL.isNotWired ' +
    'signalIL.protectsBlockExit signalIL.allowsAspect signalIL.hasRepeater signalIL.assetName signalIL.designator ' +
    'signalIL.refersTo signalIL.id',
  aspects: ASPECTS,
  tracks:
    `${NAMED} mileage mileageEnd associatedNetElement type mainDirection length trackBegin trackEnd ` +
    'infrastructureManagerRef belongsToParent',
};

/** A table has those of them that its version and its elements have. Undefined for a kind that came later. */
export function releasedKeys(version: Version, kind: Kind): string[] | undefined {
  // In 3.1 a group is written as a balise, so those columns lead.
  const isOldGroup = version === '3.1' && kind === 'balise-groups';
  const keys = isOldGroup ? `${PLACED} ${BALISE} members ${GROUP}` : (isRailml2(version) ? RAILML_2 : RAILML_3)[kind];
  return keys === undefined ? undefined : [...new Set(words(keys))];
}
