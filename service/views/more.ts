// "More in the file": what no field shows, put into words.
import type { SqlModel } from '../../db/index/model.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { capitalised, inWords } from '../../railml/catalogue/display.ts';
import { isHalfTag } from '../../railml/catalogue/elements.ts';
import { derived } from '../../railml/catalogue/field.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { pathOf, remainderOf, type Statement, type Step } from '../../railml/fields/remainder.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { briefOf, targetsOf, type Target } from './rows.ts';

interface MoreRow {
  /** The elements that it lies in, in words. Empty for the asset's own attributes. */
  heading: string;
  label: string;
  /** Where it stands in railML. */
  path: string;
  value: string;
  target: Target | null;
  /** Whether it only ties the file together, or is told elsewhere in the details. */
  isMinor: boolean;
}

export interface More {
  rows: MoreRow[];
  /** False if the file has more rows than are given. */
  isWhole: boolean;
}

const MOST_ROWS = 400;
const LONGEST_VALUE = 200;
const ANY_REFERENCE = derived('ids', '', 'reference', '', { list: true });

const WORDS = new Map(
  Object.entries({
    'xsi:type': 'Extension type',
    'xml:lang': 'Language',
    ref: 'Refers to',
    pos: 'Position',
    posBegin: 'From position',
    posEnd: 'To position',
    posList: 'Positions',
    absPos: 'Mileage (m)',
    absPosIn: 'Mileage before (m)',
    dir: 'Direction',
    vMax: 'Speed limit',
    ocpRef: 'Station',
    coord: 'Coordinates',
    geoCoord: 'Map position',
    gmlLocation: 'Map geometry',
    gmlLocations: 'Map geometry',
    srsName: 'Coordinate system',
    epsgCode: 'Coordinate system',
    intrinsicCoord: 'Share of the element',
    intrinsicCoordBegin: 'From share',
    intrinsicCoordEnd: 'To share',
    associatedNetElement: 'Net element',
    spotLocation: 'Location',
    isValid: 'Validity',
    trackDescr: 'Description',
  }),
);

/** An extension keeps its prefix, which tells whose it is. */
function nameInWords(name: string): string {
  const [, prefix, local = name] = /^(.*):(.*)$/.exec(name) ?? [];
  const plain =
    WORDS.get(local) ??
    capitalised(inWords(local.replace(/^./, (first) => first.toLowerCase()).replace(/(?<=.)Ref$/, '')));
  const spelled = plain.replace(/\b(etcs|tvd|atc)\b/gi, (letters) => letters.toUpperCase());
  return WORDS.get(name) ?? (prefix && !prefix.startsWith('gml') ? `${spelled} (${prefix})` : spelled);
}

function stepInWords({ name, number }: Step): string {
  return nameInWords(name) + (number ? ` ${number}` : '');
}

/** Containers that say no more than the names of what is in them. */
function isMereContainer({ name }: Step, next: Step | undefined): boolean {
  return next !== undefined && (/^(trackTopology|trackElements|ocsElements)$/.test(name) || name === `${next.name}s`);
}

function inPlainWords({ steps, attribute }: Statement): Pick<MoreRow, 'heading' | 'label'> {
  const inner = steps.slice(1).filter((step, index) => !isMereContainer(step, steps[index + 2]));
  const parts = [...(isHalfTag(steps[0]?.name ?? '') ? ['Interlocking'] : []), ...inner.map(stepInWords)];
  // An element that is there to refer, or to hold a text, is itself the label.
  const isItself =
    attribute === null || (attribute === 'ref' && /^(refersTo|has|shows)|Ref$/.test(inner.at(-1)?.name ?? ''));
  const label = !isItself ? nameInWords(attribute) : inner.length > 0 ? (parts.pop() ?? '') : 'Text';
  return { heading: parts.join(' › '), label };
}

function isMinor({ steps, attribute, value }: Statement): boolean {
  const isEmptyList = attribute === null && value === '' && /^[^:]*s$/.test(steps.at(-1)?.name ?? '');
  const isFurtherSpot = steps[1]?.name === 'spotLocation' && steps[1].number !== undefined;
  const isToldElsewhere =
    isFurtherSpot && /^(netElementRef|pos|intrinsicCoord|positioningSystemRef|measure)$/.test(attribute ?? '');
  return attribute === 'id' || isEmptyList || isToldElsewhere;
}

export function bounded(value: string): string {
  if (value.length <= LONGEST_VALUE) return value;
  // Not in the middle of a character that takes two code units.
  const start = value.slice(0, LONGEST_VALUE).replace(/[\uD800-\uDBFF]$/, '');
  return `${start}… (${value.length.toLocaleString('en-GB')} characters)`;
}

/** An id inside an asset, such as that of a track's connection, leads to that asset. */
function withHolder(model: SqlModel, id: string, target: Target): Target {
  const [holder] = model.holders(id);
  const asset = holder?.inner ? assetOfNode(model, holder.node) : undefined;
  return asset ? { label: `${id} of ${DECLARED[asset.kind].one} ${labelOf(asset)}`, asset: briefOf(asset) } : target;
}

export function moreOf(model: SqlModel, asset: Asset): More {
  const statements: Statement[] = [];
  for (const statement of remainderOf(model, asset)) if (statements.push(statement) > MOST_ROWS) break;
  const ids = statements.flatMap(({ isReference, value }) => (isReference ? value.trim() : []));
  const targets = new Map(
    Object.entries(targetsOf(model, [ANY_REFERENCE], [{ ids }])).map(([id, target]) => [
      id,
      withHolder(model, id, target),
    ]),
  );
  const rows = statements.slice(0, MOST_ROWS).map((statement) => ({
    ...inPlainWords(statement),
    path: pathOf(statement),
    value: bounded(statement.value),
    target: (statement.isReference && targets.get(statement.value.trim())) || null,
    isMinor: isMinor(statement),
  }));
  return { rows, isWhole: statements.length <= MOST_ROWS };
}
