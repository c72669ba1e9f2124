import { LINK_REACTIONS } from '../../../catalogue/kinds/balises.ts';
import { numberOf } from '../../../catalogue/values.ts';
import type { CheckedModel } from '../../../checks/checked-model.ts';
import { isRailml2 } from '../../../version.ts';
import type { Variable } from '../../decode/variables.ts';
import type { Fields } from '../../telegram.ts';
import { REACTION_WORDS } from '../../wording/packets.ts';
import { absenceOf, isWhole, orientationOf, risingAt, type Design } from '../design.ts';
import type { Directory, Sent } from '../directory.ts';
import { errorIf, type Difference, type Ledger } from '../ledger.ts';
import type { Arrival } from './ways.ts';

// What a link says of the group that it announces, against what the design says of that group.

const topic = 'linking';

/** With the design's value, or with null where that states none. */
type Compared = Omit<Difference, 'topic'>;

/** An announced group, and how a train arrives there if that is known. */
export interface Announced {
  target: Design;
  name: string;
  arrival: Arrival | undefined;
  values: Fields['values'];
}

/** 1 if a train passes it in its nominal direction. */
function passingOf(model: CheckedModel, { target, arrival }: Announced): { code: number; isSure: boolean } | null {
  const orientation = arrival && orientationOf(model, target);
  return orientation ? { code: Number(orientation.heading === arrival.heading), isSure: orientation.isSure } : null;
}

function orientation(model: CheckedModel, announced: Announced): Compared {
  const [telegram = 0, passing] = [announced.values.Q_LINKORIENTATION, passingOf(model, announced)];
  const [said, other] = telegram === 1 ? ['nominal', 'reverse'] : ['reverse', 'nominal'];
  return {
    ...{ variable: 'Q_LINKORIENTATION', telegram, design: passing?.code ?? null },
    severity: errorIf(passing?.isSure ?? false),
    message: `It says that ${announced.name} is passed ${said}, and in the design it is passed ${other}.`,
  };
}

/** railML 2 has these values on the balises. The first that states one speaks for the group. */
function valueOf({ asset, members }: Design, key: string): unknown {
  return [asset, ...members.map(({ balise }) => balise)].find(({ values }) => values[key] !== undefined)?.values[key];
}

function reactionKey(model: CheckedModel, announced: Announced): string {
  const { target, arrival, values } = announced;
  if (!isRailml2(model.dialect.version)) {
    const isNominal = (passingOf(model, announced)?.code ?? values.Q_LINKORIENTATION) === 1;
    return `isEurobaliseGroup.linkReaction${isNominal ? 'Nominal' : 'Reverse'}`;
  }
  if (!arrival) return '';
  return `linkReaction${arrival.heading === (risingAt(model, target) ?? 1) ? 'Ascending' : 'Descending'}`;
}

/** Which of a group's two reactions holds for which direction is unconfirmed. */
function reaction(model: CheckedModel, announced: Announced): Compared {
  const { Q_LINKREACTION: telegram = 0 } = announced.values;
  const design = LINK_REACTIONS.indexOf(String(valueOf(announced.target, reactionKey(model, announced))));
  return {
    ...{ severity: 'warning', variable: 'Q_LINKREACTION', telegram, design: design < 0 ? null : design },
    message: `The reaction to missing ${announced.name} is "${REACTION_WORDS[telegram]}", and in the design "${REACTION_WORDS[design]}".`,
  };
}

/** A telegram has whole metres, so the design's are rounded up. What the sign of railML 2's means is unconfirmed. */
function accuracy(model: CheckedModel, { target, name, values }: Announced): Compared {
  const isOld = isRailml2(model.dialect.version);
  const stated = numberOf(valueOf(target, isOld ? 'linkingAccuracy' : 'isEurobaliseGroup.locationAccuracy') as number);
  const [telegram = 0, design] = [values.Q_LOCACC, stated === null ? null : Math.ceil(Math.abs(stated))];
  const message = `It gives the place of ${name} to ±${telegram} m, and the design to ±${design} m.`;
  return { severity: errorIf(!isOld), variable: 'Q_LOCACC', telegram, design, message };
}

function linked({ target, name }: Announced): Compared {
  const isLinked = target.asset.values['isEurobaliseGroup.isLinked'];
  const design = typeof isLinked === 'boolean' ? Number(isLinked) : null;
  const message = `It links to ${name}, which is unlinked in the design.`;
  return { severity: 'error', variable: 'Q_LINK', telegram: 1, design, message };
}

export function unknownFacing(variable: Variable, { label }: Design): Difference {
  const message = `${variable} is not compared, as the railML does not tell which way ${label} faces.`;
  return { topic, severity: 'info', variable, telegram: null, design: null, message };
}

/** What the link says of the group at its end, against what the design says. */
export function compareTarget({ model }: Directory, ledger: Ledger, sent: Sent, announced: Announced): Difference[] {
  const comparisons = [
    linked(announced),
    orientation(model, announced),
    reaction(model, announced),
    accuracy(model, announced),
  ];
  const stated = comparisons.filter(({ design }) => design !== null);
  for (const { variable } of stated) if (variable !== 'Q_LINK') ledger.noteCompared(sent, variable);
  const isKnown = isWhole(announced.target.identity);
  const differences = stated
    .filter(({ design, telegram }) => design !== telegram)
    .map((each): Difference => ({ ...each, topic, severity: isKnown ? each.severity : 'warning' }));
  const absence = absenceOf(announced.target.asset, ledger.design.asset);
  if (absence) {
    const message = `It links to ${announced.name}, and the group that fits is ${absence} in the design.`;
    differences.push({ topic, severity: 'warning', variable: 'Q_LINK', telegram: null, design: null, message });
  }
  if (!announced.arrival || stated.some(({ variable }) => variable === 'Q_LINKORIENTATION')) return differences;
  return [...differences, unknownFacing('Q_LINKORIENTATION', announced.target)];
}
