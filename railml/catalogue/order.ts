import { isRailml2, type Version } from '../version.ts';
import { assetTags, elementNamed } from './elements.ts';
import { words } from './field.ts';

// The order of children in containers. An asset's own is in its kind's declaration.
// Each list joins the versions' orders, which is safe wherever they do not contradict each other.
// "*" is the slot of elements from other namespaces.

const ASSET_LIST =
  'designator elementState tracksIL endOfTracks tvdSections switchesIL derailersIL movableCrossings levelCrossingsIL ' +
  'keys keyLocksIL genericDetectors movableBridges tunnelGatesIL signalIndicators routeStatusIndicators ' +
  'stationIndicators trainNumberFields signalsIL atpDevices interfaces workZones localOperationAreas shuntingZones ' +
  'dangerAreas emergencyStopAreas permissionZones routeReleaseGroupsAhead routeReleaseGroupsRear routes ' +
  'conflictingRoutes routeRelations combinedRoutes overlaps dangerPoints destinationPoints powerSuppliesIL ' +
  'linesideElectronicUnitsIL';

const RAILML_3: Record<string, string> = {
  infrastructure: 'topology geometry functionalInfrastructure',
  interlocking: 'assetsForIL assetsForInterlockings',
  assetsForIL: ASSET_LIST,
  assetsForInterlocking: ASSET_LIST,
  usesTypes: 'hasAspect',
};

const RAILML_2: Record<string, string> = {
  infrastructure: 'additionalName * metadata infraAttrGroups tracks',
  trackElements: 'speedChanges gradientChanges radiusChanges tunnels bridges levelCrossings',
  ocsElements: 'signals trainDetectionElements balises trainProtectionElements stopPosts derailers',
  balises: 'balise baliseGroup',
};

function functionalInfrastructure(version: Version): string {
  const isLatest = version === '3.3';
  return (
    'balises baliseGroups borders bufferStops crossings derailersIS detectors electrifications etcsAreas ' +
    'etcsLevelTransitions keyLocksIS levelCrossingsIS lines linesideElectronicUnitsIS loadingGauges loops ' +
    `${isLatest ? 'mileageChanges ' : ''}operationalPoints overCrossings platforms platformEdges ` +
    'radioBlockCentreBorders restrictionAreas serviceSections signalsIS speeds stoppingPlaces switchesIS tracks ' +
    'trackBeds trackGauges trainDetectionElements trainProtectionElements trainRadios ' +
    `${isLatest ? 'tunnelGatesIS ' : ''}underCrossings weightLimits`
  );
}

function declaredOrder(version: Version, parent: string): string | undefined {
  const inner = (tag: string): string | undefined => elementNamed(version, tag)?.innerOrders?.[parent];
  return elementNamed(version, parent)?.order ?? assetTags(version).map(inner).find(Boolean);
}

/** An element's children in schema order, up to the last one that Trackside writes. */
export function childOrder(version: Version, parent: string): string[] {
  if (/^railml$/i.test(parent)) return words('metadata common infrastructure interlocking');
  if (isRailml2(version)) return words(RAILML_2[parent] ?? declaredOrder(version, parent) ?? '');
  if (parent === 'functionalInfrastructure') return words(functionalInfrastructure(version));
  if (parent === 'spotLocation')
    return words(version === '3.1' ? 'linearCoordinate' : 'geometricCoordinate linearCoordinate');
  const order = RAILML_3[parent] ?? declaredOrder(version, parent) ?? '';
  if (version !== '3.1') return words(order);
  return words(
    order.includes('networkLocation') ? order.replace('networkLocation', '$& *') : order.replace('designator', '$& *'),
  );
}
