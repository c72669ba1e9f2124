import { isRailml2, type Version } from '../version.ts';
import { words } from './field.ts';

// Each list joins the versions' orders, which is safe wherever they do not contradict each other.
// "*" is the slot of elements from other namespaces.

const LOCATED =
  'name isValid areaLocation linearLocation spotLocation gmlLocations gmlLocation networkLocation ' +
  'designator external typeDesignator elementState';

const ASSET_LIST =
  'designator elementState tracksIL endOfTracks tvdSections switchesIL derailersIL movableCrossings levelCrossingsIL ' +
  'keys keyLocksIL genericDetectors movableBridges tunnelGatesIL signalIndicators routeStatusIndicators ' +
  'stationIndicators trainNumberFields signalsIL';

const RAILML_3: Record<string, string> = {
  infrastructure: 'topology geometry functionalInfrastructure',
  interlocking: 'assetsForIL assetsForInterlockings',
  assetsForIL: ASSET_LIST,
  assetsForInterlocking: ASSET_LIST,
  usesTypes: 'hasAspect',
  balise: `${LOCATED} isEurobalise`,
  baliseGroup: `${LOCATED} applicationType connectedWithInfrastructureElement functionalType isEurobaliseGroup`,
  signalIS:
    `${LOCATED} isAnnouncementSignal isCatenarySignal isDangerSignal isEtcsSignal isInformationSignal ` +
    'isLevelCrossingSignal isMilepost isSpeedSignal isStopPost isTrainMovementSignal isTrainRadioSignal ' +
    'isVehicleEquipmentSignal isLevelTransitionSignal connectedWithBaliseGroup protectedByBaliseGroup signalConstruction',
  track: `${LOCATED} trackBegin trackEnd length belongsToParent`,
  linearLocation: 'associatedNetElement',
  signalIL:
    'designator elementState assetName belongsToOperationalPoint hasCommand hasIndication refersTo protectsBlockExit ' +
    'hasRepeater hasIndicator hasRouteStatusIndicator hasLamp allowsAspect',
  hasAspect: 'designator',
};

const RAILML_2: Record<string, string> = {
  infrastructure: 'additionalName * metadata infraAttrGroups tracks',
  track:
    'additionalName designator * states trackDescr trackTopology trackElements ocsElements infraAttrGroupRefs impairmentSections propPassengerInfo',
  trackTopology: 'trackBegin trackEnd',
  ocsElements: 'signals trainDetectionElements balises',
  balises: 'balise baliseGroup',
  balise: 'additionalName * geoCoord states',
  baliseGroup: 'additionalName designator * baliseRef',
  signal:
    'additionalName designator * geoCoord states speed etcs levelCrossing trainRadio catenary line milepost braking ' +
    'trainProtectionElementGroupRef baliseGroupRef',
};

function functionalInfrastructure(version: Version): string {
  return (
    'balises baliseGroups borders bufferStops crossings derailersIS detectors electrifications etcsAreas ' +
    'etcsLevelTransitions keyLocksIS levelCrossingsIS lines linesideElectronicUnitsIS loadingGauges loops ' +
    `${version === '3.3' ? 'mileageChanges ' : ''}operationalPoints overCrossings platforms platformEdges ` +
    'radioBlockCentreBorders restrictionAreas serviceSections signalsIS speeds stoppingPlaces switchesIS tracks'
  );
}

/** An element's children in schema order, up to the last one that Trackside writes. */
export function childOrder(version: Version, parent: string): string[] {
  if (/^railml$/i.test(parent)) return words('metadata common infrastructure interlocking');
  if (isRailml2(version)) return words(RAILML_2[parent] ?? '');
  if (parent === 'functionalInfrastructure') return words(functionalInfrastructure(version));
  if (parent === 'spotLocation')
    return words(version === '3.1' ? 'linearCoordinate' : 'geometricCoordinate linearCoordinate');
  if (parent === 'isLevelCrossingSignal') return words('* refersToLevelCrossing');
  const order = RAILML_3[parent === 'signal' ? 'signalIS' : parent] ?? '';
  if (version !== '3.1') return words(order);
  return words(
    order.includes('networkLocation') ? order.replace('networkLocation', '$& *') : order.replace('designator', '$& *'),
  );
}
