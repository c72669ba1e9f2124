// All that the official schemas allow on an asset and that is no field. The details list it under "More in the file".
// `a@b` is an attribute, `a/b` a child with all that it holds, and `a[2]` each further element of that name.

const under = (parent, names) =>
  names
    .split(' ')
    .map((name) => parent + name)
    .join(' ');

function railml2(version) {
  const named = 'additionalName@description';
  // Of these, `coord` is shown as the coordinates, and `states` as the state that holds today.
  const placed = `${named} @absPosOffset geoCoord states`;
  const joint = `${placed} ${under('connection', '@branchDist @id @ref [2]')}`;
  const end = '/bufferStop /connection /geoCoord /macroscopicNode /openEnd @absPosOffset';
  return {
    balise: placed,
    baliseGroup: named,
    signal: placed,
    track: [
      `${named} @infraAttrGroupRef infraAttrGroupRefs ocsElements states trackDescr trackElements`,
      under('trackTopology/', 'borders connections crossSections mileageChanges'),
      under('trackTopology/trackBegin', `${end} @absDir`),
      under('trackTopology/trackEnd', `${end} @absPosIn`),
      version === '2.5' ? 'impairmentSections propPassengerInfo' : '',
    ].join(' '),
    switch: joint,
    crossing: joint,
    trainDetector: placed,
    trackCircuitBorder: placed,
    levelCrossing: `${placed} crossedElements`,
    bufferStop: named,
    derailer: placed,
  };
}

function railml3(version) {
  const since = (names) => (version === '3.3' ? names : '');
  const until = (names) => (version === '3.1' ? names : '');
  const dated = '@description @endDate @startDate';
  const entity = since(`${under('designator', dated)} elementState`);
  const any = `${entity} areaLocation isValid networkLocation ${until('external gmlLocations')} ${since(`gmlLocation ${under('typeDesignator', dated)}`)}`;
  // Map coordinates and further locations are shown in the section Location too.
  const located = `${any} linearLocation spotLocation/geometricCoordinate spotLocation[2]`;
  const half = `${entity} ${since('assetName@description')}`;
  const movable = `${half} ${since('refersTo[2]')}`;
  const way = (name) => under(name, '@joiningSpeed @length @radius');
  const stretch =
    '/geometricCoordinateBegin /geometricCoordinateEnd /linearCoordinateBegin /linearCoordinateEnd ' +
    `@intrinsicCoordBegin @intrinsicCoordEnd @sequence${until(' @posBegin @posEnd')}`;
  return {
    balise: located,
    signalIS: located,
    signalIL: half,
    hasAspect: `${entity} ${since('usesLamp@frequency')}`,
    track: [
      `${any} spotLocation length@validForDirection linearLocation@applicationDirection linearLocation[2]`,
      under('linearLocation/associatedNetElement', stretch),
      until('linearLocation/geometricCoordinate linearLocation/linearCoordinate'),
    ].join(' '),
    switchIS: `${located} ${way('straightBranch')} ${way('turningBranch')}`,
    switchIL: `${movable} hasPositionRestriction`,
    crossing: `${located} ${since(way('straightBranch'))}`,
    movableCrossing: movable,
    trainDetectionElement: located,
    levelCrossingIS: `${located} ${under('crossesElement', '/name @id @ref')} ${since('protection/roadSideBarriers protection/roadSideLights')}`,
    levelCrossingIL: `${half} activationCondition deactivatedBy`,
    bufferStop: located,
    derailerIS: located,
    derailerIL: movable,
    ...(version === '3.3' && {
      baliseGroup: located,
      linesideElectronicUnitIS: located,
      linesideElectronicUnitIL: half,
    }),
  };
}

export function leftOut(version) {
  const lists = Object.entries(version < '3' ? railml2(version) : railml3(version));
  return Object.fromEntries(lists.map(([tag, names]) => [tag, names.split(' ').filter(Boolean).sort()]));
}
