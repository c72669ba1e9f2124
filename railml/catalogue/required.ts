// What the schemas do not let an element do without, as far as references go: children that are or hold a reference,
// and reference attributes. All else may be taken out when what it refers to is removed.
// test/unit/schemas.test.ts compares these tables with the official schemas.
import { isRailml2, type Version } from '../version.ts';
import { words } from './field.ts';

// Each word is `parent/child,child`. A list such as `signalsIS/signalIS` needs no entry: see EMPTY_LISTS.
const IN_2 =
  'baliseGroup/baliseRef block/blockPartSequence blockPartSequence/blockPartRef crossing/connection line/trackRef ' +
  'locallyControlledArea/trackRef ocpsTT/ocpTT operationControlPoints/ocp path/ocpRef propEquipment/trackRef ' +
  'replacementOf/operatingPeriodRef reservationInfo/booking rostering/blockParts switch/connection ' +
  'track/trackTopology trackBegin/connection,macroscopicNode trackEnd/connection,macroscopicNode ' +
  'trackTopology/trackBegin,trackEnd train/trainPartSequence trainPart/ocpsTT trainPartSequence/trainPartRef ' +
  'trainProtectionElementGroup/trainProtectionElementRef';
const IN_2_4 = 'trainGroup/trainRef';
const IN_2_5 =
  'activationTime/endTime,startTime alternativeSectionsTT/alternativeSectionTT announcementRef/periodic,trigger ' +
  'categories/category endTime/informationAreaTrigger,ocpTrigger location/trackLocation ' +
  'patternTrain/trainPartSequence patternTrainPart/ocpsTT periodic/endTime,startTime relation/from,to ' +
  'releaseGroup/trackSectionRef startTime/informationAreaTrigger,ocpTrigger trackLocation/trackRef ' +
  'trainPartSequence/patternTrainPartRef trigger/informationAreaTrigger,ocpTrigger';
const IN_3 =
  'activatedBy/refersTo activationCondition/activatedBy areaLocation/associatedNetElement ' +
  'aspectRelatedDelay/refersToSignal,showsAspect associatedPositioningSystem/intrinsicCoordinate ' +
  'combinedRoute/comboEntry,comboExit,containsRoute conflictingRoute/conflictsWithRoute,refersToRoute ' +
  'controlledAssets/controlledInterlocking controlledInterlocking/connectedSignalBox ' +
  'controlledSystemAsset/connectedSystemAsset controller/controlledAssets ' +
  'controlsInterface/firstRemoteTvdSection,lastOwnTvdSection controlsSystemAsset/connectedSystemAsset ' +
  'controlsTrackAsset/connectedTrackAsset crossingInPosition/givenPosition deactivatedBy/tvdDetectorRef ' +
  'delayBySwitchPosition/refersToSwitch derailerIL/refersTo derailerInPosition/givenPosition ' +
  'destinationPoint/refersTo detectorInState/givenState distantAspect/refersToSignal,showsAspect ' +
  'electrifications/electrificationSection elementCollectionOrdered/elementPart ' +
  'elementCollectionUnordered/elementPart facingSwitchInPosition/refersToSwitch genericDetector/detectorType ' +
  'givenAspect/relatedSignalAndAspect ' +
  'givenPosition/relatedCrossingAndPosition,relatedDerailerAndPosition,relatedSwitchAndPosition ' +
  'givenState/relatedDetectorAndState,relatedLevelCrossingAndState,relatedLockAndState ' +
  'implementsElementGroup/groupType implementsSignalplan/aspectRelation isLevelCrossingSignal/refersToLevelCrossing ' +
  'itineraries/itinerary keyLockInState/givenState levelCrossingIL/isLevelCrossingType,refersTo ' +
  'levelCrossingInState/givenState linearLocation/associatedNetElement masterAspect/refersToSignal,showsAspect ' +
  'movableCrossing/refersTo netElement/associatedPositioningSystem netRelation/elementA,elementB network/level ' +
  'permissionZone/canBeControlledBy relatedCrossingAndPosition/refersToCrossing ' +
  'relatedDerailerAndPosition/refersToDerailer relatedDerailerInPosition/refersToDerailer ' +
  'relatedDetectorAndState/refersToDetector relatedLevelCrossingAndState/refersToLevelCrossing ' +
  'relatedLockAndState/refersToKeyLock relatedSectionAndVacancy/refersToSection ' +
  'relatedSignalAndAspect/refersToSignal,showsAspect relatedSwitchAndPosition/refersToSwitch ' +
  'relatedSwitchInPosition/refersToSwitch requiredCrossingPosition/relatedCrossingAndPosition ' +
  'requiredDerailerPosition/relatedDerailerAndPosition requiredDetectorState/relatedDetectorAndState ' +
  'requiredKeyLockState/relatedLockAndState requiredLevelCrossingState/relatedLevelCrossingAndState ' +
  'requiredSectionState/relatedSectionAndVacancy requiredSignalAspect/relatedSignalAndAspect ' +
  'requiredSwitchPosition/relatedSwitchAndPosition requiresLevelCrossingInState/relatedLevelCrossingAndState ' +
  'requiresSwitchInPosition/relatedSwitchAndPosition route/routeEntry,routeExit ' +
  'routeActivationSection/activationSection routeEntry/refersTo routeExit/refersTo ' +
  'routeReleaseGroupsAhead/routeReleaseGroupAhead routeReleaseGroupsRear/routeReleaseGroupRear ' +
  'signalBoxes/signalBox signalDelayTime/hasDelayedSignal signalWithAspect/givenAspect ' +
  'slaveAspect/refersToSignal,showsAspect speeds/speedSection switchIL/refersTo switchInPosition/givenPosition ' +
  'switchPositionInDepartureTrack/refersToSwitch switchesIL/switchIL switchesIS/switchIS ' +
  'topology/netElements,networks';
const IN_3_1 =
  'atpDevice/atpType,device,entrySignal,exitSignal implementsElementGroup/refersToMember ' +
  'infrastructureVisualizations/visualization itinerary/comboEntry,comboExit,containsRoute ' +
  'localOperationArea/isLimitedBy movableCrossing/branchDownLeft,branchDownRight,branchUpLeft,branchUpRight ' +
  'permissionZone/controlledElement shuntingZone/isLimitedBy signalIL/refersTo switchIL/branchLeft,branchRight ' +
  'workZone/isLimitedBy';
const IN_3_3 =
  'announcements/announcementRef areas/temporaryRestrictionArea baseItineraries/baseItinerary ' +
  'baseItinerary/baseItineraryPoint baseItineraryPoint/pass,stop ' +
  'block/cleaning,inspection,loading,maintenance,parking,preHeating,refueling,shunting,shutDown,standBy,startUp,trainSectionPartRef,trainSketch ' +
  'blockConnection/successor categories/category commercialConnection/connector,feeder ' +
  'commercialScheduling/operationalRange commercialTrain/commercialTrainVariant ' +
  'commercialTrainVariant/commercialTrainSection ' +
  'connector/commercialTrainReference,externalTrainReference,operationalTrainReference ' +
  'elementCollection/elementPart endOfTrack/refersTo externalTrainReference/stop,train ' +
  'feeder/commercialTrainReference,externalTrainReference,operationalTrainReference ' +
  'intrinsicCoordinate/geometricCoordinate,linearCoordinate itinerary/range linesideElectronicUnitIL/refersTo ' +
  'movementSketch/endLocation,startLocation netConnectorRelation/connector,element netTravelPath/from,to,via ' +
  'objectsRevised/objectRevised operationalConnection/connector,feeder operationalPointSequence/opRef ' +
  'operationalTrain/operationalTrainVariant operationalTrainSection/operationalTrainSectionPart ' +
  'operationalTrainVariant/operationalTrainSection operations/temporaryRestrictionOperation ' +
  'passengerTextInfos/passengerTextInfoRef powerSuppliesIL/powerSupplyIL previousActivities/activityRef ' +
  'relatedToTunnelGateAndState/refersToTunnelGate requiredTunnelGateState/relatedToTunnelGateAndState ' +
  'restrictedPath/operationalPointSequence,trackSequence routeSequence/comboEntry,comboExit,containsRoute ' +
  'specificInfrastructureManager/belongsToInfrastructureManager,usesTypes stop/locationRef ' +
  'temporaryRestrictionArea/restrictedPath,validity temporaryRestrictions/restriction trackIL/refersTo ' +
  'trackSequence/trackRef trailingSwitchInPosition/refersToSwitch train/externalTrainNumber ' +
  'trainSketch/itineraryRef,movementSketch transferRelation/transferPoint tunnelGateIL/refersTo validities/validity ' +
  'validity/bitmaskValidity,operatingDayValidity,periodBitmask,weekDayPeriod vehicleRostering/blocks';

const pairsIn = (...tables: string[]): Set<string> =>
  new Set(
    tables.flatMap(words).flatMap((entry) => {
      const [parent, children = ''] = entry.split('/');
      return children.split(',').map((child) => `${parent}/${child}`);
    }),
  );

/** A version whose schema is not public is held to all that its neighbours ask. */
const REQUIRED_CHILDREN = {
  '2.4': pairsIn(IN_2, IN_2_4),
  '2.5': pairsIn(IN_2, IN_2_5),
  '3.1': pairsIn(IN_3, IN_3_1),
  '3.2': pairsIn(IN_3, IN_3_1, IN_3_3),
  '3.3': pairsIn(IN_3, IN_3_3),
};

const EMPTY_LISTS_2 = words(
  'axleWeightChanges borders clearanceGaugeChanges connections controllers crossSections derailers ' +
    'electrificationChanges gaugeChanges geoMappings gradientChanges infraAttrGroupRefs levelCrossings ' +
    'operationModeChanges ownerChanges platformEdges powerTransmissionChanges radiusChanges serviceSections ' +
    'signalGroups signals speedChanges speedProfiles speeds stopPosts trackConditions tracks trainProtectionChanges ' +
    'trainProtectionElements tunnels',
);

/** A list is named by the plural of its items. It needs one, unless it is named here. */
const EMPTY_LISTS = {
  '2.4': EMPTY_LISTS_2,
  '2.5': EMPTY_LISTS_2,
  '3.1': words(
    'atpDevices balises conflictingRoutes controllers keyLocksIL levelCrossingsIL routeRelations routes signalsIL ' +
      'specificIMs trainDetectionElements trainProtectionElements tvdSections',
  ),
  '3.2': words('balises conflictingRoutes routeRelations routes signalsIL'),
  '3.3': words('dangerAreas emergencyStopAreas'),
};

const REQUIRED_ATTRIBUTES_2 = words(
  'ref areaRef blockRef entryRef exitRef informationAreaRef ocpRef ruleRef switchRef',
);
const REQUIRED_ATTRIBUTES_3 = words(
  'ref baseItineraryRef belongsToBaliseGroup bipRef blockRef indicatingAspect itineraryRef locationRef ' +
    'netElementRef netRelationRef opRef operationalTrainVariantRef positioningSystemRef refersTo refersToElement ' +
    'refersToTrainNumberField sectionPartRef sectionRef startOPRef temporaryRestrictionRef trainVariantRef ' +
    'validityRef',
);

/** Whether the parent needs at least one such child, or one of the children that may stand for it. */
export function needsChild(version: Version, parent: string, child: string): boolean {
  const known = isRailml2(version) && version !== '2.5' ? '2.4' : (version as keyof typeof REQUIRED_CHILDREN);
  const isList = parent !== child && parent.replace(/s(I[SL])?$/, '$1') === child;
  return isList ? !EMPTY_LISTS[known].includes(parent) : REQUIRED_CHILDREN[known].has(`${parent}/${child}`);
}

/** Whether an element that has this reference attribute means nothing, or is invalid, without it. */
export function needsAttribute(version: Version, name: string): boolean {
  return (isRailml2(version) ? REQUIRED_ATTRIBUTES_2 : REQUIRED_ATTRIBUTES_3).includes(name);
}
