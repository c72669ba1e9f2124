// A small, correct, schema-valid line in each railML version: ne1 (km 1 to 2), ne2 (km 2 to 3) and a siding.

export function line3(version, { unit = 'metres', body = (xml) => xml } = {}) {
  const first = version === '3.1';
  const last = version === '3.3';
  const measure = (metres) => (unit === 'metres' ? metres : metres / 1000);
  const coordinate = (metres, system = true) =>
    `<linearCoordinate ${system ? 'positioningSystemRef="lps" ' : ''}measure="${measure(metres)}"/>`;
  const element = (id, from, to) => `<netElement id="${id}" length="${Math.abs(to - from)}">
          <associatedPositioningSystem id="${id}_aps" positioningSystemRef="lps">
            <intrinsicCoordinate id="${id}_0" intrinsicCoord="0">${coordinate(from, !last)}</intrinsicCoordinate>
            <intrinsicCoordinate id="${id}_1" intrinsicCoord="1">${coordinate(to, !last)}</intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>`;
  const spot = (id, metres) => {
    const offset = metres % 1000;
    return `<spotLocation id="${id}_loc" netElementRef="ne${Math.floor(metres / 1000)}" applicationDirection="normal" intrinsicCoord="${offset / 1000}"${last ? '' : ` pos="${offset}.0"`}>
            ${coordinate(metres)}
          </spotLocation>`;
  };
  const name = (text) => `<name name="${text}" language="en"/>`;
  const balise = (
    id,
    group,
    place,
    metres,
  ) => `<balise id="${id}" type="fixed" ${first ? 'belongsToParent' : 'belongsToBaliseGroup'}="${group}"${!first && place ? ' distanceToPredecessorBaliseWithinGroup="3.0"' : ''}>
          ${name(id.toUpperCase())}
          ${spot(id, metres)}
          <designator register="_Assets" entry="A-${id}"/>${first ? '' : `\n          <isEurobalise positionInGroup="${place}" duplicate="no"/>`}
        </balise>`;
  const group = (id, number, metres) =>
    first
      ? `<balise id="${id}" isBaliseGroup="true" baliseGroupType="fixed">
          ${name(`BG ${number}`)}
          ${spot(id, metres)}
        </balise>`
      : `<baliseGroup id="${id}" mileageDirection="nominal" numberOfBalisesInGroup="2">
          ${name(`BG ${number}`)}
          ${spot(id, metres)}
          <applicationType value="ETCS"/>
          <functionalType value="signal" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="${number}" isLinked="true"/>
        </baliseGroup>`;
  const signal = (id, metres) => `<signalIS id="${id}" isSwitchable="true">
          ${name(id.toUpperCase())} <!-- as on the plate -->
          ${spot(id, metres)}
          <isTrainMovementSignal/>
        </signalIS>`;
  const track = (id, on, length) => `<track id="${id}" type="mainTrack">
          ${name(`Track ${id.slice(1)}`)}
          <linearLocation id="${id}_loc">
            <associatedNetElement netElementRef="${on}"${last ? '' : ' keepsOrientation="true"'}/>
          </linearLocation>
          <length value="${length}" type="physical"/>
        </track>`;
  const half = (id) => `<signalIL id="il_${id}" function="exit" releaseDelay="PT1M"${first ? ' isVirtual="false"' : ''}>
          <refersTo ref="${id}"/>
        </signalIL>`;
  const two = (tag, id, more = '', inner = '') =>
    [1, 2].map((n) => `<${tag} id="${id}${n}"${more}>${inner}</${tag}>`).join('');
  const groups = `${group('g1', 101, 1100)}\n        ${group('g2', 102, 1900)}`;
  const halves = `<signalsIL>\n        ${half('s1')}\n        ${half('s2')}\n      </signalsIL>`;
  const types = `<usesTypes>
        <hasAspect id="stop" genericAspect="closed"/>
        <hasAspect id="go" genericAspect="proceed"/>
        <hasAspect id="slow" genericAspect="limitedProceed"/>
        <hasRouteType id="rt" genericRouteType="normal"/>
      </usesTypes>`;
  const shows = (tag, id, aspect) => `<${tag}><refersToSignal ref="il_${id}"/><showsAspect ref="${aspect}"/></${tag}>`;
  const projection = (id, x) =>
    `<spotElementProjection id="v_${id}" refersToElement="${id}"><coordinate x="${x}" y="0"/></spotElementProjection>`;
  const projections = projection('s1', 10) + projection('g1', 5);

  return body(`<?xml version="1.0" encoding="UTF-8"?>
<railML xmlns="https://www.railml.org/schemas/${version}" version="${version}">
  <common id="co">
    <organizationalUnits>${two(first ? 'infrastructureManager' : 'organizationalUnit', 'im')}</organizationalUnits>
    <positioning>
      <linearPositioningSystems>
        <linearPositioningSystem id="lps" units="${unit}" startMeasure="0" endMeasure="${measure(9000)}" linearReferencingMethod="absolute"><isValid/></linearPositioningSystem>
      </linearPositioningSystems>
    </positioning>
  </common>
  <infrastructure id="is">
    <topology>
      <netElements>
        ${element('ne1', 1000, 2000)}
        ${element('ne2', 2000, 3000)}
        ${element('ne3', 2400, 2000)}
      </netElements>
      <netRelations>
        <netRelation id="nr12" positionOnA="1" positionOnB="0" navigability="Both"><elementA ref="ne1"/><elementB ref="ne2"/></netRelation>
      </netRelations>
      <networks><network id="nw"><level id="lv" descriptionLevel="Micro"/></network></networks>
    </topology>
    <functionalInfrastructure>
      <balises>
        ${balise('b1', 'g1', 0, 1100)}
        ${balise('b2', 'g1', 1, 1103)}
        ${balise('b9', 'g2', 0, 1900)}
        ${balise('b10', 'g2', 1, 1903)}${first ? `\n        ${groups}` : ''}
      </balises>${first ? '' : `\n      <baliseGroups>\n        ${groups}\n      </baliseGroups>`}
      <bufferStops>${two('bufferStop', 'bs')}</bufferStops>
      <levelCrossingsIS>${two('levelCrossingIS', 'lc')}</levelCrossingsIS>
      <signalsIS>
        ${signal('s1', 1120)}
        ${signal('s2', 2500)}
        ${signal('s3', 2800)}
      </signalsIS>
      <tracks>
        ${track('t1', 'ne1', 1000)}
        ${track('t2', 'ne2', 1000)}
        ${track('t3', 'ne3', 400)}
      </tracks>
      <trainDetectionElements>${two('trainDetectionElement', 'td', ' type="axleCounter"')}</trainDetectionElements>
    </functionalInfrastructure>${first ? `\n    <infrastructureVisualizations><visualization id="vis">${projections}</visualization></infrastructureVisualizations>` : ''}
  </infrastructure>
  <interlocking>
    ${first ? `<assetsForIL id="al">\n      ${halves}\n    </assetsForIL>` : `<assetsForInterlockings><assetsForInterlocking id="al">\n      ${halves}\n    </assetsForInterlocking></assetsForInterlockings>`}
    <signalBoxes>
      <signalBox id="box">
        <implementsSignalplan>
          <aspectRelation id="ar">${shows('masterAspect', 's2', 'stop')}${shows('slaveAspect', 's1', 'go')}</aspectRelation>
        </implementsSignalplan>
      </signalBox>
    </signalBoxes>
    ${first ? `<specificIMs><specificIM id="sim">\n      ${types}\n    </specificIM></specificIMs>` : `<specificInfrastructureManagers><specificInfrastructureManager id="sim">\n      <belongsToInfrastructureManager ref="im1"/>\n      ${types}\n    </specificInfrastructureManager></specificInfrastructureManagers>`}
  </interlocking>${first ? '' : `\n  <visualizations><infrastructureVisualizations><infrastructureVisualization id="vis">${projections}</infrastructureVisualization></infrastructureVisualizations></visualizations>`}
</railML>
`);
}

export function line2(version = '2.4') {
  const balise = (id, number, place, pos) =>
    `<balise id="${id}" name="${id.toUpperCase()}" pos="${pos}.0" absPos="${1000 + pos}" dir="up" countryID="999" groupID="${number}" ndx="${place}"/>`;
  const group = (id, a, b) => `<baliseGroup id="${id}" name="${id.toUpperCase()}" type="signal">
              <baliseRef ref="${a}" sequence="1"/>
              <baliseRef ref="${b}" sequence="2"/>
            </baliseGroup>`;
  const topology = (id, from, begin, end) => `<trackTopology>
          <trackBegin id="${id}_b" pos="0" absPos="${from}">${begin}</trackBegin>
          <trackEnd id="${id}_e" pos="1000" absPos="${from + 1000}">${end}</trackEnd>
        </trackTopology>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<railml xmlns="https://www.railml.org/schemas/${version === '2.4' ? 2018 : 2021}" version="${version}">
  <infrastructure id="is">
    <tracks>
      <track id="t1" name="Track 1" type="mainTrack">
        ${topology('t1', 1000, '<openEnd id="oe1"/>', '<connection id="c1" ref="c2"/>')}
        <ocsElements>
          <signals>
            <signal id="s1" name="S1" pos="120" absPos="1120" dir="up" type="main" function="exit" switchable="true">
              <baliseGroupRef ref="g1"/>
            </signal>
            <signal id="s2" name="S2" pos="500" dir="down" switchable="false"/>
          </signals>
          <balises>
            ${balise('b1', 101, 0, 100)}
            ${balise('b2', 101, 1, 103)}
            ${balise('b9', 102, 0, 900)}
            ${balise('b10', 102, 1, 903)}
            ${group('g1', 'b1', 'b2')}
            ${group('g2', 'b9', 'b10')}
          </balises>
        </ocsElements>
      </track>
      <track id="t2" name="Track 2">
        ${topology('t2', 2000, '<connection id="c2" ref="c1"/>', '<bufferStop id="bs1"/>')}
      </track>
    </tracks>
    <operationControlPoints><ocp id="ocp1" name="North"/><ocp id="ocp2" name="South"/></operationControlPoints>
  </infrastructure>
</railml>
`;
}

export function line(version) {
  return version < '3' ? line2(version) : line3(version);
}
