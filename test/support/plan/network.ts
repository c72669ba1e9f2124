// A railML 3.2 network from its joints alone. An end is its element's id followed by 0 or 1, and elements are 400 m long.

const each = (items, write) => items.map(write).join('\n');
const elementOf = (end) => end.slice(0, -1);

function relation([a, b], navigability = 'Both') {
  return `<netRelation id="r_${a}_${b}" positionOnA="${a.at(-1)}" positionOnB="${b.at(-1)}" navigability="${navigability}"><elementA ref="${elementOf(a)}"/><elementB ref="${elementOf(b)}"/></netRelation>`;
}

function turnout([tip, left, right, branch]) {
  return `<switchIS id="w_${tip}" branchCourse="${branch}"><leftBranch netRelationRef="r_${tip}_${left}"/><rightBranch netRelationRef="r_${tip}_${right}"/>
    <spotLocation id="l_${tip}" netElementRef="${elementOf(tip)}" intrinsicCoord="${tip.at(-1)}"/></switchIS>`;
}

/**
 * A switch is `[tip, left, right, diverging side]`. `groups` has each group's element and metres by its id, and `lineOf`
 * gives the nth element the line that it is measured in.
 */
export function network3({ joints = [], switches = [], groups = {}, lineOf = undefined }) {
  const passages = [
    ...joints,
    ...switches.flatMap(([tip, left, right]) => [
      [tip, left],
      [tip, right],
    ]),
  ];
  const ids = [...new Set(passages.flat().map(elementOf))];
  const mileage = (id, index) =>
    `<associatedPositioningSystem id="p_${id}">${each([0, 1], (end) => `<intrinsicCoordinate id="p_${id}_${end}" intrinsicCoord="${end}"><linearCoordinate positioningSystemRef="${lineOf(index)}" measure="${(index + end) * 400}"/></intrinsicCoordinate>`)}</associatedPositioningSystem>`;
  const lines = lineOf ? [...new Set(ids.map((_, index) => lineOf(index)))] : [];
  return `<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2">
  <common id="co"><positioning><linearPositioningSystems>${each(lines, (id) => `<linearPositioningSystem id="${id}" units="metres"/>`)}</linearPositioningSystems></positioning></common>
  <infrastructure id="is"><topology>
    <netElements>${each(ids, (id, index) => `<netElement id="${id}" length="400">${lineOf ? mileage(id, index) : ''}</netElement>`)}</netElements>
    <netRelations>${each(passages, (pair) => relation(pair))}${each(switches, ([, left, right]) => relation([left, right], 'None'))}</netRelations>
  </topology><functionalInfrastructure>
    <baliseGroups>${each(Object.entries(groups), ([id, [element, pos]]) => `<baliseGroup id="${id}"><spotLocation id="l_${id}" netElementRef="${element}" pos="${pos}"/></baliseGroup>`)}</baliseGroups>
    <switchesIS>${each(switches, turnout)}</switchesIS>
  </functionalInfrastructure></infrastructure>
</railML>`;
}
