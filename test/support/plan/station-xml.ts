// Writes the nodes and elements of a random station as railML.

const JUNCTIONS = ['switch', 'diamond', 'singleSlip', 'doubleSlip'];
const SLIPS = { singleSlip: 'singleSwitchCrossing', doubleSlip: 'doubleSwitchCrossing' };

function tag(name, attributes, ...children) {
  const stated = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const head = [name, ...stated.map(([key, value]) => `${key}="${value}"`)].join(' ');
  const body = children.flat(Infinity).filter(Boolean).join('\n');
  return body ? `<${head}>\n${body}\n</${name}>` : `<${head}/>`;
}

const list = (name, items) => (items.flat().length > 0 ? tag(name, {}, items) : '');
const ofKind = (items, ...kinds) => items.filter(({ kind }) => kinds.includes(kind));
const stepsAt = ({ west, east }) => [...west, ...east];
const sideOf = (node, step) => (node.west.includes(step) ? node.west : node.east);
const across = (node, step) => (node.west.includes(step) ? node.east : node.west);

/** The hand of one of two legs on the same side of a node. East or west, the left one has the smaller slope. */
const handOf = (node, leg) => (sideOf(node, leg).every(({ slope }) => slope >= leg.slope) ? 'left' : 'right');

export function railml3(nodes, elements, hasMileage) {
  const coordinate = (element, pos) =>
    hasMileage && tag('linearCoordinate', { positioningSystemRef: 'lps', measure: element.kmOf(pos) });
  const spot = (id, element, pos, applicationDirection) =>
    tag(
      'spotLocation',
      { id: `${id}_at`, netElementRef: element.id, applicationDirection, intrinsicCoord: pos / element.length, pos },
      coordinate(element, pos),
    );
  const endOf = (node, { element }) => (element.path[0] === node ? 0 : 1);
  const spotAt = (id, node, { element }) => spot(id, element, element.posOf(node));
  const relationId = (node, pair) => [node.id, ...pair.map((step) => stepsAt(node).indexOf(step)).sort()].join('_');
  const branch = (name, node, pair) => tag(name, { netRelationRef: relationId(node, pair) });
  const turns = (node) =>
    node.west
      .flatMap((step) => node.east.filter(({ slope }) => slope !== step.slope).map((next) => [step, next]))
      .slice(0, { diamond: 0, singleSlip: 1 }[node.kind]);

  const relations = (node) => {
    const relation = (navigability) => (pair) =>
      tag(
        'netRelation',
        {
          id: relationId(node, pair),
          positionOnA: endOf(node, pair[0]),
          positionOnB: endOf(node, pair[1]),
          navigability,
        },
        ['elementA', 'elementB'].map((name, index) => tag(name, { ref: pair[index].element.id })),
      );
    // A diamond has only its two straight relations, as real files have it.
    const heels = node.kind === 'diamond' ? [] : [node.west, node.east].filter((side) => side.length === 2);
    return [[...node.straights, ...turns(node)].map(relation('Both')), heels.map(relation('None'))];
  };
  const fork = (id, node, tip, attributes) =>
    tag(
      'switchIS',
      { id, ...attributes },
      spotAt(id, node, tip),
      across(node, tip)
        .map((leg) => branch(`${handOf(node, leg)}Branch`, node, [tip, leg]))
        .sort(),
    );
  const ordinary = (node) => {
    const [tip] = node.west.length === 1 ? node.west : node.east;
    const turning = across(node, tip).find(({ slope }) => slope !== tip.slope);
    return fork(node.id, node, tip, { type: 'ordinarySwitch', branchCourse: handOf(node, turning) });
  };
  const crossing = (node) =>
    tag(
      SLIPS[node.kind] ? 'switchIS' : 'crossing',
      { id: node.id, type: SLIPS[node.kind] },
      spotAt(node.id, node, node.west[0]),
      node.straights.map((pair) => branch('straightBranch', node, pair)),
      turns(node).map((pair) => branch('turningBranch', node, pair)),
    );
  const slip = (node) => [
    crossing(node),
    turns(node)[0].map((tip, index) =>
      fork(`${node.id}_part${index}`, node, tip, { type: 'switchCrossingPart', belongsToParent: node.id }),
    ),
  ];
  const assets = (kind, write) =>
    elements.flatMap((element) =>
      ofKind(element.assets, kind).map((asset) =>
        write(asset, (id) => spot(id, element, asset.pos, asset.direction > 0 ? 'normal' : 'reverse')),
      ),
    );
  const netElement = (element) =>
    tag(
      'netElement',
      { id: element.id, length: element.length },
      tag(
        'associatedPositioningSystem',
        { id: `${element.id}_system` },
        [0, 1].map((end) =>
          tag(
            'intrinsicCoordinate',
            { id: `${element.id}_${end}`, intrinsicCoord: end },
            coordinate(element, end * element.length),
          ),
        ),
      ),
    );

  const topology = [
    list('netElements', elements.map(netElement)),
    list('netRelations', ofKind(nodes, 'joint', ...JUNCTIONS).map(relations)),
    '<networks><network id="nw"><level id="lv" descriptionLevel="Micro"/></network></networks>',
  ];
  const balise = ({ id }, at) => tag('balise', { id, type: 'fixed' }, at(id));
  const detector = ({ id }, at) => tag('trainDetectionElement', { id, type: 'axleCounter' }, at(id));
  const stop = (node) => tag('bufferStop', { id: node.id }, spotAt(node.id, node, stepsAt(node)[0]));
  const signal = ({ id, hand }, at) =>
    tag(
      'signalIS',
      { id, isSwitchable: true },
      at(id),
      '<isTrainMovementSignal/>',
      tag('signalConstruction', { type: 'light', positionAtTrack: hand }),
    );
  const equipment = [
    list('balises', assets('balises', balise)),
    list('bufferStops', ofKind(nodes, 'stop').map(stop)),
    list('crossings', ofKind(nodes, 'diamond').map(crossing)),
    list('signalsIS', assets('signals', signal)),
    list('switchesIS', [...ofKind(nodes, 'switch').map(ordinary), ...ofKind(nodes, ...Object.keys(SLIPS)).map(slip)]),
    list('trainDetectionElements', assets('detectors', detector)),
  ];
  const system = `<common id="co"><positioning><linearPositioningSystems>
<linearPositioningSystem id="lps" units="metres" startMeasure="0" endMeasure="30000" linearReferencingMethod="absolute">
<isValid/></linearPositioningSystem></linearPositioningSystems></positioning></common>`;
  return tag(
    'railML',
    { xmlns: 'https://www.railml.org/schemas/3.2', version: '3.2' },
    hasMileage && system,
    tag('infrastructure', { id: 'is' }, list('topology', topology), list('functionalInfrastructure', equipment)),
  );
}

function track(element) {
  const placed = (id, pos) => ({ id, pos, absPos: element.kmOf(pos) });
  const port = (node, step) => `${node.id}_${stepsAt(node).indexOf(step)}`;

  const end = (name, node) => {
    const id = `${element.id}_${name}`;
    // An element that ends at a junction does not also pass it, as every step leads one way.
    const step = stepsAt(node).find((each) => each.element === element);
    const ref = node.kind === 'joint' ? port(node, across(node, step)[0]) : `${port(node, step)}_junction`;
    const closed = { end: tag('openEnd', { id: node.id }), stop: tag('bufferStop', { id: node.id }) }[node.kind];
    return tag(name, placed(id, element.posOf(node)), closed ?? tag('connection', { id: port(node, step), ref }));
  };
  const junction = (node) => {
    const [own] = node.passages;
    const branches = stepsAt(node).filter((step) => !own.includes(step));
    const bends = own[0].slope !== own[1].slope;
    const onward = own.find((step) => sideOf(node, step).length === 2);
    const type = { switch: 'ordinarySwitch', diamond: 'simpleCrossing', singleSlip: 'simpleSwitchCrossing' };
    return tag(
      node.kind === 'switch' ? 'switch' : 'crossing',
      {
        ...placed(node.id, element.posOf(node)),
        type: type[node.kind] ?? SLIPS[node.kind],
        trackContinueCourse: bends ? handOf(node, onward) : undefined,
      },
      branches.map((step) =>
        tag('connection', {
          id: `${port(node, step)}_junction`,
          ref: port(node, step),
          orientation: node.east.includes(step) === element.way > 0 ? 'outgoing' : 'incoming',
          course: bends ? 'straight' : handOf(node, step),
        }),
      ),
    );
  };
  const assets = (kind, name) =>
    ofKind(element.assets, kind).map(({ id, pos, direction }) =>
      tag(name, { ...placed(id, pos), dir: direction > 0 ? 'up' : 'down' }),
    );
  return tag(
    'track',
    { id: element.id },
    list('trackTopology', [
      end('trackBegin', element.path[0]),
      end('trackEnd', element.path.at(-1)),
      list('connections', ofKind(element.path.slice(1, -1), ...JUNCTIONS).map(junction)),
    ]),
    tag(
      'ocsElements',
      {},
      list('signals', assets('signals', 'signal')),
      list('trainDetectionElements', assets('detectors', 'trainDetector')),
      list('balises', assets('balises', 'balise')),
    ),
  );
}

export function railml2(elements) {
  const infrastructure = tag('infrastructure', { id: 'is' }, list('tracks', elements.map(track)));
  return tag('railml', { xmlns: 'https://www.railml.org/schemas/2018', version: '2.4' }, infrastructure);
}
