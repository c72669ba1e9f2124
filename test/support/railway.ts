// Random lines whose true geometry is known, written as railML. `along` is the true distance from the line's start.
import fc from 'fast-check';

const metres = (min, max) => fc.integer({ min, max });

const section = fc.record({
  length: metres(300, 900),
  isReversed: fc.boolean(),
  jump: fc.option(
    fc.record({ at: metres(120, 180), size: fc.oneof(metres(40, 900), metres(-100, -40)), isDeclared: fc.boolean() }),
    { freq: 2 },
  ),
});

const signal = fc.record({
  permille: metres(0, 999),
  distance: fc.constantFrom(['pos'], ['share'], ['pos', 'share']),
  hasKm: fc.boolean(),
  hasSecondKm: fc.boolean(),
  hasMeso: fc.boolean(),
  facesOnward: fc.boolean(),
});

export const railways = fc.record({
  // A line that began at 0 would look like a measuring tape.
  firstKm: fc.oneof(metres(9000, 90_000), metres(-20_000, -9000)),
  rising: fc.constantFrom(1, -1),
  unit: fc.constantFrom('metres', 'km'),
  sections: fc.array(section, { minLength: 1, maxLength: 4 }),
  signals: fc.array(signal, { minLength: 1, maxLength: 6 }),
});

/** A second line runs the other way over the same track. */
export const secondKmAt = (along) => 500_000 - along;

export class Railway {
  constructor({ firstKm, rising, unit, sections, signals }, version) {
    Object.assign(this, { firstKm, rising, version, length: 0 });
    this.unit = version < '3' ? 'metres' : unit;
    this.sections = sections.map((each, index) => {
      const from = this.length;
      this.length += each.length;
      const jump = each.jump && { ...each.jump, along: from + each.jump.at };
      return { ...each, id: `e${index}`, from, to: this.length, jump };
    });
    // Half metres keep signals off the joints and jumps, where a place has two names.
    this.signals = signals.map((each, index) => ({
      ...each,
      id: `s${index}`,
      along: Math.floor((each.permille * this.length) / 1000) + 0.5,
      distance: version < '3' ? ['pos'] : version === '3.3' ? ['share'] : each.distance,
    }));
  }

  kmAt(along) {
    const jumped = this.sections.reduce((sum, { jump }) => sum + (jump && jump.along < along ? jump.size : 0), 0);
    return this.firstKm + this.rising * (along + jumped);
  }

  sectionAt(along) {
    return this.sections.find(({ from, to }) => along >= from && along <= to);
  }

  offsetAt(along, { from, to, isReversed } = this.sectionAt(along)) {
    return isReversed ? to - along : along - from;
  }

  /** Whether the file tells the km here: not so between an undeclared jump and the nearest stated km on its side. */
  isDetermined(along) {
    const { jump, from, to } = this.sectionAt(along);
    if (!jump || jump.isDeclared) return true;
    const stated = this.signals.filter((each) => each.hasKm && each.along > from && each.along < to);
    return stated.some((each) =>
      along < jump.along
        ? each.along >= along && each.along < jump.along
        : each.along <= along && each.along > jump.along,
    );
  }

  /** The km at a section's start and end, and on arriving at and leaving its jump, in the section's own direction. */
  #marks(section) {
    const { from, to, jump, isReversed } = section;
    const before = jump && this.kmAt(jump.along);
    const marks = [this.kmAt(from), before, jump && before + this.rising * jump.size, this.kmAt(to)];
    const [start, arriving, leaving, end] = isReversed ? marks.reverse() : marks;
    return { start, arriving, leaving, end, at: jump && this.offsetAt(jump.along, section) };
  }

  #measure(km, system = 'A') {
    return `<linearCoordinate positioningSystemRef="${system}" measure="${system === 'A' && this.unit === 'km' ? km / 1000 : km}"/>`;
  }

  #system(id, system, first, last) {
    const mark = (share, km) =>
      `<intrinsicCoordinate id="${id}${system}${share}" intrinsicCoord="${share}">${this.#measure(km, system)}</intrinsicCoordinate>`;
    return `<associatedPositioningSystem id="${id}${system}" positioningSystemRef="${system}">${mark(0, first)}${mark(1, last)}</associatedPositioningSystem>`;
  }

  #element(section) {
    const { id, length, from, to, isReversed } = section;
    const { start, end } = this.#marks(section);
    const second = (isReversed ? [to, from] : [from, to]).map(secondKmAt);
    return `<netElement id="${id}" length="${length}">${this.#system(id, 'A', start, end)}${this.#system(id, 'B', ...second)}</netElement>`;
  }

  #declaredJumps() {
    return this.sections.filter(({ jump }) => jump?.isDeclared);
  }

  #anchors() {
    const scale = this.unit === 'km' ? 1000 : 1;
    const figures = this.#declaredJumps().flatMap(({ jump }) => [
      this.kmAt(jump.along),
      this.kmAt(jump.along) + this.rising * jump.size,
    ]);
    if (this.rising < 0) figures.reverse();
    return figures
      .map((km, index) => {
        const toNext = index % 2 === 0 ? 0 : (figures[index + 1] ?? km + 100) - km;
        return `<anchor id="a${index}" measure="${km / scale}" measureToNext="${toNext / scale}"/>`;
      })
      .join('');
  }

  #mileageChange(section) {
    const { at, arriving, leaving } = this.#marks(section);
    const side = (km, name) =>
      `<spotLocation id="${section.id}${name}" netElementRef="${section.id}" intrinsicCoord="${at / section.length}">${this.#measure(km)}</spotLocation>`;
    return `<mileageChange id="${section.id}mc">${side(arriving, 'in')}${side(leaving, 'out')}</mileageChange>`;
  }

  #signal3({ id, along, distance, hasKm, hasSecondKm, hasMeso, facesOnward }) {
    const section = this.sectionAt(along);
    const spot = (name, element, offset, length, isNormal, km) =>
      `<spotLocation id="${id}${name}" netElementRef="${element}" applicationDirection="${isNormal ? 'normal' : 'reverse'}"` +
      (distance.includes('pos') ? ` pos="${offset}"` : '') +
      (distance.includes('share') ? ` intrinsicCoord="${Number((offset / length).toFixed(9))}"` : '') +
      `>${km}</spotLocation>`;
    const micro = (name, km) =>
      spot(name, section.id, this.offsetAt(along), section.length, facesOnward !== section.isReversed, km);
    return [
      `<signalIS id="${id}">`,
      micro('a', hasKm ? this.#measure(this.kmAt(along)) : ''),
      hasKm && hasSecondKm ? micro('b', this.#measure(secondKmAt(along), 'B')) : '',
      hasMeso ? spot('m', 'meso', along, this.length, facesOnward, '') : '',
      '</signalIS>',
    ].join('');
  }

  #railml3() {
    const { version, sections } = this;
    const each = (items, write) => items.map(write).join('\n');
    const joint = (next, index) =>
      `<netRelation id="r${index}" navigability="Both" positionOnA="${sections[index].isReversed ? 0 : 1}" positionOnB="${next.isReversed ? 1 : 0}"><elementA ref="e${index}"/><elementB ref="${next.id}"/></netRelation>`;
    const changes = version === '3.3' ? each(this.#declaredJumps(), (one) => this.#mileageChange(one)) : '';
    return `<railML xmlns="https://www.railml.org/schemas/${version}" version="${version}">
<common id="co"><positioning><linearPositioningSystems>
<linearPositioningSystem id="A" units="${this.unit}">${version === '3.3' ? '' : this.#anchors()}</linearPositioningSystem>
<linearPositioningSystem id="B" units="metres"/>
</linearPositioningSystems></positioning></common>
<infrastructure id="is"><topology><netElements>
${each(sections, (one) => this.#element(one))}
<netElement id="meso" length="${this.length}"><elementCollectionOrdered id="parts">${each(sections, ({ id }) => `<elementPart ref="${id}"/>`)}</elementCollectionOrdered>${this.#system('meso', 'B', secondKmAt(0), secondKmAt(this.length))}</netElement>
</netElements><netRelations>${each(sections.slice(1), joint)}</netRelations></topology>
<functionalInfrastructure><mileageChanges>${changes}</mileageChanges><signalsIS>
${each(this.signals, (one) => this.#signal3(one))}
</signalsIS><tracks>
${each(sections, ({ id }) => `<track id="t${id}" type="mainTrack"><linearLocation id="l${id}"><associatedNetElement netElementRef="${id}"${version === '3.3' ? '' : ' keepsOrientation="true"'}/></linearLocation></track>`)}
</tracks></functionalInfrastructure></infrastructure></railML>
`;
  }

  #track2(section, index) {
    const { id, length, jump, isReversed } = section;
    const { start, end, at, arriving, leaving } = this.#marks(section);
    const port = (name, other, theirs) =>
      this.sections[other]
        ? `<connection id="${id}${name}" ref="e${other}${theirs}"/>`
        : `<openEnd id="${id}${name}"/>`;
    const ports = [port('back', index - 1, 'on'), port('on', index + 1, 'back')];
    const [first, last] = isReversed ? ports.reverse() : ports;
    const change = jump?.isDeclared
      ? `<mileageChanges><mileageChange id="${id}mc" pos="${at}" absPosIn="${arriving}" absPos="${leaving}"/></mileageChanges>`
      : '';
    const signals = this.signals
      .filter(({ along }) => this.sectionAt(along) === section)
      .map(
        ({ id: own, along, hasKm, facesOnward }) =>
          `\n<signal id="${own}" pos="${this.offsetAt(along)}"${hasKm ? ` absPos="${this.kmAt(along)}"` : ''} dir="${facesOnward !== isReversed ? 'up' : 'down'}"/>`,
      );
    return `<track id="${id}"><trackTopology><trackBegin id="${id}b" pos="0" absPos="${start}">${first}</trackBegin><trackEnd id="${id}e" pos="${length}" absPos="${end}">${last}</trackEnd>${change}</trackTopology>${signals.length > 0 ? `<ocsElements><signals>${signals.join('')}\n</signals></ocsElements>` : ''}</track>`;
  }

  xml() {
    if (this.version > '3') return this.#railml3();
    const tracks = this.sections.map((each, index) => this.#track2(each, index)).join('\n');
    return `<railml xmlns="https://www.railml.org/schemas/2018" version="2.4"><infrastructure id="is"><tracks>\n${tracks}\n</tracks></infrastructure></railml>\n`;
  }
}
