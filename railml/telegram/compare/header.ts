import { counted } from '../../catalogue/display.ts';
import { COUNT, NID_BG, NID_C, PIG } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Severity } from '../../checks/finding.ts';
import { isRailml2 } from '../../version.ts';
import { majorOf, versionText } from '../decode/variables.ts';
import { groupText } from '../telegram.ts';
import { DUPLICATE_WORDS } from '../wording/header.ts';
import { absenceOf, identityOf, isWhole, type Design } from './design.ts';
import { fullLabelAt, labelAt, memberAt, type Directory, type Sent } from './directory.ts';
import { errorIf, type Ledger } from './ledger.ts';

const topic = 'header';
const IDENTITY = ['NID_C', 'NID_BG'] as const;
const DUPLICATE = 'isEurobalise.duplicate';
const DUPLICATES = ['no', 'ofNextBalise', 'ofPreviousBalise'];

function ownersText(owners: Design[], position: number): string {
  return owners.map((owner) => fullLabelAt(owner, memberAt(owner, position), position)).join(', or of ');
}

/** Where the railML gives a group no identity, the header can still be another's. Returns whether that is sure. */
function noteUnstatedIdentity(ledger: Ledger, sent: Sent, owners: Design[]): boolean {
  const { header } = sent.telegram;
  const isStated = owners.some((owner) => isWhole(owner.identity));
  const whose = `${isStated ? 'which is' : 'as does the telegram of'} ${ownersText(owners, header.N_PIG)}`;
  const [severity, message]: [Severity, string] =
    owners.length > 0
      ? ['warning', `Its header names ${groupText(header)}, ${whose}.`]
      : ['info', `Its identity is not compared, as the railML gives ${ledger.design.label} none.`];
  ledger.add(sent, { topic, severity, variable: 'NID_BG', telegram: header.NID_BG, design: null, message });
  return isStated;
}

/** Returns whether the telegram is another group's, so that all else in it would differ too. */
function compareIdentity(directory: Directory, ledger: Ledger, sent: Sent): boolean {
  const { header } = sent.telegram;
  // In railML 2 each balise states it.
  const own = sent.member && identityOf(sent.member.balise);
  const identity = own && isWhole(own) ? own : ledger.design.identity;
  const differing = IDENTITY.filter((name) => identity[name] !== undefined && identity[name] !== header[name]);
  const isOwn = isWhole(identity) && differing.length === 0;
  const owners = isOwn ? [] : directory.knownAs(header).filter(({ asset }) => asset.key !== ledger.design.asset.key);
  const whose =
    owners.length > 0
      ? ` This is the telegram of ${ownersText(owners, header.N_PIG)}.`
      : ' No group in the railML has that identity.';
  for (const variable of IDENTITY) {
    const [telegram, design = null] = [header[variable], identity[variable]];
    const message = `${variable} is ${telegram}, and the design has ${design}.${variable === differing.at(-1) ? whose : ''}`;
    const field = variable === 'NID_C' ? NID_C : NID_BG;
    ledger.compare(sent, { topic, severity: 'error', variable, telegram, design, field, message });
  }
  return isOwn || differing.length > 0 ? owners.length > 0 : noteUnstatedIdentity(ledger, sent, owners);
}

function comparePosition(ledger: Ledger, sent: Sent): void {
  const { design } = ledger;
  const telegram = sent.telegram.header.N_PIG;
  const owner = memberAt(design, telegram);
  const whose = owner ? ` This is the telegram of ${labelAt(design, owner, telegram)}.` : '';
  const { position = null, isPositionSure = false } = sent.member ?? {};
  const message = `N_PIG is ${telegram}, and the design has position ${position}.${whose}`;
  const severity = errorIf(isPositionSure);
  ledger.compare(sent, { topic, severity, variable: 'N_PIG', telegram, design: position, field: PIG, message });
}

function compareSize(directory: Directory, ledger: Ledger, sent: Sent): void {
  const { size, members, asset } = ledger.design;
  const telegram = sent.telegram.header.N_TOTAL;
  // A file may list only some of a group's balises, but none too many.
  const count = size ?? (members.length > telegram + 1 ? members.length : null);
  const isDeclared = size !== null && !isRailml2(directory.model.dialect.version);
  const said = `the design ${isDeclared ? 'has' : 'lists'} ${count}`;
  ledger.compare(sent, {
    ...{ topic, variable: 'N_TOTAL', telegram, design: count === null ? null : count - 1 },
    severity: errorIf(isDeclared),
    field: asset.kind === 'balise-groups' ? COUNT : undefined,
    message: `N_TOTAL is ${telegram}, for a group of ${counted(telegram + 1, 'balise')}, and ${said}.`,
  });
}

function compareDuplicate(ledger: Ledger, sent: Sent): void {
  const telegram = sent.telegram.header.M_DUP;
  const design = DUPLICATES.indexOf(String(sent.member?.balise.values[DUPLICATE]));
  if (design < 0) return;
  const message = `By M_DUP it is ${DUPLICATE_WORDS[telegram]}, and in the design ${DUPLICATE_WORDS[design]}.`;
  ledger.compare(sent, { topic, severity: 'error', variable: 'M_DUP', telegram, design, field: DUPLICATE, message });
}

function compareLinked(ledger: Ledger, sent: Sent): void {
  const field = 'isEurobaliseGroup.isLinked';
  const [telegram, isLinked] = [sent.telegram.header.Q_LINK, ledger.design.asset.values[field]];
  if (typeof isLinked !== 'boolean') return;
  const message = `By Q_LINK the group is ${telegram ? 'linked' : 'unlinked'}, and in the design it is not.`;
  ledger.compare(sent, {
    topic,
    severity: 'error',
    variable: 'Q_LINK',
    telegram,
    design: Number(isLinked),
    field,
    message,
  });
}

/** That files hold the raw code is unconfirmed, so a bare 2 is taken for any version 2.Y. */
function compareVersion(ledger: Ledger, sent: Sent): void {
  const telegram = sent.telegram.header.M_VERSION;
  const own = numberOf(sent.member?.balise.values['isEurobalise.mVersion']);
  const stated = own ?? numberOf(ledger.design.asset.values['isEurobaliseGroup.mVersion']);
  ledger.compare(sent, {
    ...{ topic, severity: 'warning', variable: 'M_VERSION', telegram },
    design: stated === majorOf(telegram) ? telegram : stated,
    field: `${own === null ? 'isEurobaliseGroup' : 'isEurobalise'}.mVersion`,
    message: `M_VERSION is ${telegram} (version ${versionText(telegram)}), and the design has ${stated}.`,
  });
}

function noteAbsence(ledger: Ledger, sent: Sent): void {
  const absence = absenceOf(sent.member?.balise ?? ledger.design.asset);
  if (!absence) return;
  const message = `It is of a balise that is ${absence} in the design.`;
  const telegram = sent.telegram.header.NID_BG;
  ledger.add(sent, {
    topic,
    severity: 'warning',
    variable: 'NID_BG',
    telegram,
    design: null,
    subject: 'state',
    message,
  });
}

/** Returns whether the telegram is of this group at all. */
export function compareHeader(directory: Directory, ledger: Ledger, sent: Sent): boolean {
  if (compareIdentity(directory, ledger, sent)) return false;
  noteAbsence(ledger, sent);
  comparePosition(ledger, sent);
  compareSize(directory, ledger, sent);
  compareDuplicate(ledger, sent);
  compareLinked(ledger, sent);
  compareVersion(ledger, sent);
  return true;
}
