// The line of lines.ts with two or more of every kind of asset, and of all that they can refer to. It is schema-valid.
import { line2, line3 } from './lines.ts';

const two = (write) => [1, 2].map(write).join('\n        ');

function replaced(xml, pairs) {
  return pairs.reduce((text, [pattern, replacement]) => {
    const result = text.replace(pattern, replacement);
    if (result === text) throw new Error(`The line has no ${pattern}.`);
    return result;
  }, xml);
}

export function station3(version) {
  const [first, last] = [version === '3.1', version === '3.3'];
  const placed = (id, metres) => `<name name="${id.toUpperCase()}" language="en"/>
          <spotLocation id="${id}_loc" netElementRef="ne1" applicationDirection="normal" intrinsicCoord="${(metres - 1000) / 1000}"${last ? '' : ` pos="${metres - 1000}"`}>
            <linearCoordinate positioningSystemRef="lps" measure="${metres}"/>
          </spotLocation>`;
  const asset = (tag, id, metres, attributes = '', children = '') =>
    `<${tag} id="${id}"${attributes}>\n          ${placed(id, metres)}${children}\n        </${tag}>`;
  const list = (tag, items) => `<${tag}>\n        ${items}\n      </${tag}>\n      `;
  const bare = (container, tag, id, attributes = '') =>
    list(
      container,
      two((n) => `<${tag} id="${id}${n}"${attributes}/>`),
    );
  const relation = (id, a, b, navigability) =>
    `<netRelation id="${id}" positionOnA="${a === 'ne1' ? 1 : 0}" positionOnB="1" navigability="${navigability}"><elementA ref="${a}"/><elementB ref="${b}"/></netRelation>`;
  const branches = '<leftBranch netRelationRef="nr12" branchingSpeed="100"/><rightBranch netRelationRef="nr13"/>';
  const refs = (names, target) =>
    names
      .split(' ')
      .map((name) => `<${name} ref="${target}"/>`)
      .join('');
  const half = (tag, of, more = '') =>
    `<${tag} id="il_${of}" maxThrowTime="PT10S"><refersTo ref="${of}"/>${more}</${tag}>`;

  const switches = two((n) =>
    asset('switchIS', `w${n}`, 2000, ' type="ordinarySwitch" branchCourse="right"', branches),
  );
  const leus = two((n) =>
    asset('linesideElectronicUnitIS', `leu${n}`, 1100 + n, '', `<connectedToBalise ref="b${n}" portNumber="1"/>`),
  );
  const halves = [
    list(
      'tvdSections',
      two(
        (n) =>
          `<tvdSection id="tvd${n}" residualRouteCancellationDelay="PT1S" partialRouteReleaseDelay="PT1S"><hasDemarcatingTraindetector ref="td1"/></tvdSection>`,
      ),
    ),
    list(
      'switchesIL',
      two((n) => half('switchIL', `w${n}`, refs('branchLeft', 't2') + refs('branchRight', 't3'))),
    ),
    list(
      'derailersIL',
      two((n) => half('derailerIL', `d${n}`)),
    ),
    list(
      'movableCrossings',
      half('movableCrossing', 'x2', refs('branchUpLeft branchUpRight branchDownLeft branchDownRight', 't1')),
    ),
    list(
      'levelCrossingsIL',
      '<levelCrossingIL id="il_lc2" typicalTimeToClose="PT20S"><isLevelCrossingType ref="lct1"/><refersTo ref="lc2"/></levelCrossingIL>',
    ),
    first
      ? ''
      : bare('signalIndicators', 'signalIndicator', 'ind') +
        bare('routeStatusIndicators', 'routeStatusIndicator', 'rsi'),
  ];
  const interfaces = two((n) => `<interface id="if${n}"/>`);
  const panelTypes =
    two((n) => `<hasOperatorCommand id="cmd${n}" acronym="C${n}"/>`) +
    two((n) => `<hasHmiIndication id="hmi${n}" acronym="H${n}"/>`);
  const leuHalf =
    '<linesideElectronicUnitIL id="il_leu2"><refersTo ref="leu2"/><evaluatesSignalLamp ref="il_s1" lampNumbers="1 2"/></linesideElectronicUnitIL>';
  return replaced(line3(version), [
    ...(last ? [[/(id="b[12]" type=)"fixed"/g, '$1"controlled"']] : []),
    [
      '</netRelations>',
      `  ${relation('nr13', 'ne1', 'ne3', 'Both')}\n        ${relation('nr23', 'ne2', 'ne3', 'None')}\n      </netRelations>`,
    ],
    [
      /<bufferStops>[^]*?(?=<signalsIS>)/,
      list(
        'bufferStops',
        two((n) => asset('bufferStop', `bs${n}`, 1000 + n)),
      ) +
        list(
          'crossings',
          two((n) => asset('crossing', `x${n}`, 1700 + n)),
        ) +
        list(
          'derailersIS',
          two((n) => asset('derailerIS', `d${n}`, 1600 + n, ' derailSide="left"')),
        ) +
        bare('electrifications', 'electrificationSection', 'els', first ? ' contactLineType="overhead"' : '') +
        (last
          ? list(
              'etcsLevelTransitions',
              two(
                (n) =>
                  `<etcsLevelTransition id="elt${n}"><switchToLevel levelType="ETCS" levelValue="${n}"/></etcsLevelTransition>`,
              ),
            )
          : '') +
        list(
          'levelCrossingsIS',
          two((n) => asset('levelCrossingIS', `lc${n}`, 1300 + 100 * n)),
        ) +
        bare('lines', 'line', 'ln', first ? ' lineType="mainLine"' : '') +
        (last
          ? list('linesideElectronicUnitsIS', leus) +
            list(
              'loops',
              two((n) => `<loop id="loop${n}"/>`),
            )
          : '') +
        list(
          'operationalPoints',
          two((n) => `<operationalPoint id="op${n}"/>`),
        ),
    ],
    [
      '<tracks>',
      `${list(
        'speeds',
        two((n) => `<speedSection id="sps${n}" maxSpeed="160"/>`),
      )}${bare('stoppingPlaces', 'stoppingPlace', 'stp')}${list('switchesIS', switches)}<tracks>`,
    ],
    [
      /<trainDetectionElements>.*/,
      list(
        'trainDetectionElements',
        [1, 2, 3]
          .map((n) => asset('trainDetectionElement', `td${n}`, 1200 + 10 * n, ' type="axleCounter"'))
          .join('\n        '),
      ) + bare('trainRadios', 'trainRadio', 'rad').trimEnd(),
    ],
    ['<signalsIL>', `${halves.join('')}<signalsIL>`],
    [
      '</signalsIL>',
      `</signalsIL>\n      ${list('interfaces', interfaces)}${list(
        'powerSuppliesIL',
        two((n) => `<powerSupplyIL id="pow${n}"/>`),
      )}${last ? list('linesideElectronicUnitsIL', leuHalf) : ''}`.trimEnd(),
    ],
    [
      '</usesTypes>',
      `  ${two((n) => `<hasLevelCrossingType id="lct${n}" controlType="autonomous"/>`)}${first ? '' : panelTypes}${last ? two((n) => `<hasSignalLamp id="lamp${n}"/>`) : ''}\n      </usesTypes>`,
    ],
  ]);
}

/** Track 3 is a siding from switch w1 on track 1. Track 4 crosses that at x2, and w2 on it leads to track 5. */
export function station2(version = '2.4') {
  const leads = (id, orientation) =>
    `<connection id="${id}" ref="${id}_far" orientation="${orientation}" course="left"/>`;
  const siding = (number, joint, inner = '') => `
      <track id="t${number}" name="Track ${number}">
        <trackTopology>
          <trackBegin id="t${number}_b" pos="0"><connection id="${joint}_far" ref="${joint}"/></trackBegin>
          <trackEnd id="t${number}_e" pos="200"><bufferStop id="bs${number - 1}"/></trackEnd>${inner}
        </trackTopology>
      </track>`;
  const at = (id, pos) => `id="${id}" name="${id.toUpperCase()}" pos="${pos}" absPos="${1000 + pos}"`;
  const controllers = `<controllers>${two((n) => `<controller id="box${n}"/>`)}</controllers>`;
  return replaced(line2(version), [
    [
      /<\/trackTopology>\s*<ocsElements>/,
      `  <connections>
            <switch ${at('w1', 600)} type="ordinarySwitch">
              ${leads('w1_c', 'outgoing')}
            </switch>
            <crossing ${at('x2', 700)}>${leads('x2_a', 'outgoing')}${leads('x2_b', 'incoming')}</crossing>
          </connections>
        </trackTopology>
        <trackElements>
          <speedChanges>${two((n) => `<speedChange id="spc${n}" pos="${n}" dir="up" vMax="160"/>`)}</speedChanges>
          <levelCrossings>
            ${two((n) => `<levelCrossing ${at(`lc${n}`, 300 + 100 * n)}/>`)}
          </levelCrossings>
          <trackConditions>${two((n) => `<trackCondition id="tc${n}" pos="${n}" length="10" type="radioHole"/>`)}</trackConditions>
        </trackElements>
        <ocsElements>`,
    ],
    [
      '<balises>',
      `<trainDetectionElements>
            <trainDetector ${at('td1', 210)} axleCounting="true"/>
            <trainDetector ${at('td2', 220)} axleCounting="true"/>
            <trackCircuitBorder ${at('td3', 230)} insulatedRail="both"/>
          </trainDetectionElements>
          <balises>`,
    ],
    [
      '</balises>',
      `</balises>
          <trainProtectionElements>
            <trainProtectionElement id="tpe" pos="110"/>
            ${two((n) => `<trainProtectionElementGroup id="tpg${n}"><trainProtectionElementRef ref="tpe"/></trainProtectionElementGroup>`)}
          </trainProtectionElements>
          <derailers>
            ${two((n) => `<derailer ${at(`d${n}`, 800 + n)} derailSide="left"/>`)}
          </derailers>
          <locks>${two((n) => `<lock id="lock${n}" pos="${n}"/>`)}</locks>`,
    ],
    [
      /\s*<\/tracks>/,
      siding(3, 'w1_c') +
        siding(
          4,
          'x2_a',
          `\n          <connections><switch id="w2" name="W2" pos="50">${leads('w2_c', 'outgoing')}</switch></connections>`,
        ) +
        siding(5, 'w2_c') +
        siding(6, 'x2_b') +
        '\n    </tracks>',
    ],
    ['</operationControlPoints>', `</operationControlPoints>\n    ${controllers}`],
  ]);
}

export function station(version) {
  return version < '3' ? station2(version) : station3(version);
}
