import { SEVERITIES } from '../../checks/finding.ts';
import { opposite } from '../../position/walk.ts';
import { PACKET } from '../decode/packets.ts';
import { DIRECTION, groupsNamedIn, groupText, metresIn, UNKNOWN_GROUP, type Packet } from '../telegram.ts';
import { comparisonsWith } from './announced.ts';
import { orientationOf, type Design } from './design.ts';
import type { Directory, Sent } from './directory.ts';
import type { Difference, Ledger } from './ledger.ts';
import { seek, type Anchor, type Sighting } from './seek.ts';

const topic = 'linking';

/** Where a train is that passes the sending group in a packet's direction. */
function senderAsAnchor({ model }: Directory, design: Design, direction: number): Anchor {
  const [{ point }, orientation] = [design, orientationOf(model, design)];
  const nominal = direction < DIRECTION.both ? orientation?.heading : undefined;
  const headings = nominal ? [direction === DIRECTION.nominal ? nominal : opposite(nominal)] : ([1, -1] as const);
  const departures = point ? headings.map((heading) => ({ ...point, heading })) : [];
  return { design, departures, isHeadingSure: !nominal || orientation?.isSure === true };
}

function anchorAt({ target, arrival }: Sighting, { isHeadingSure }: Anchor): Anchor | undefined {
  return target && arrival && { design: target, departures: [arrival], isHeadingSure };
}

/** Each link counts from the group before. Where that is not found, the distances add up from the last that was. */
function compareLinks(directory: Directory, ledger: Ledger, sent: Sent, packet: Packet, start: Anchor): void {
  const { header } = sent.telegram;
  let [anchor, metres] = [start, 0];
  for (const { values, NID_C, NID_BG } of groupsNamedIn(packet, header)) {
    const [identity, step] = [{ NID_C, NID_BG }, metresIn(packet, values.D_LINK)];
    const [name, subject] = [groupText(identity, header), `${packet.values.Q_DIR} ${NID_C}/${NID_BG}`];
    if (Number.isNaN(step)) return;
    if (NID_BG === UNKNOWN_GROUP) {
      const message =
        'It announces a group without naming it, for repositioning. From there on, its links are not compared.';
      return ledger.add(sent, {
        topic,
        severity: 'info',
        variable: 'NID_BG',
        telegram: NID_BG,
        design: null,
        subject,
        message,
      });
    }
    metres += step;
    const sighting = seek(directory, anchor, { identity, name, metres, accuracy: values.Q_LOCACC ?? 0 });
    const { target, arrival, path, difference } = sighting;
    const stated = target ? comparisonsWith(directory.model, { target, name, arrival, values }) : [];
    const differing = [
      ...(difference ? [difference] : []),
      ...stated.filter((each) => each.design !== null && each.design !== each.telegram),
    ];
    // Which group a nameless one is, is a guess from its place.
    const isGuess = difference?.severity === 'info' && difference.variable === 'NID_BG';
    const differences = differing.map((each): Difference => ({
      ...each,
      topic,
      subject,
      severity: isGuess && each.severity === 'error' ? 'warning' : each.severity,
    }));
    for (const each of differences) ledger.add(sent, each);
    if (difference?.severity !== 'info') ledger.noteCompared(sent, `the link to ${name}`);
    const severity = SEVERITIES.find((each) => differences.some((found) => found.severity === each)) ?? null;
    ledger.links.push({ sent, label: name, metres: step, path, target: target?.asset.key ?? null, severity });
    const next = anchorAt(sighting, anchor);
    if (next) [anchor, metres] = [next, 0];
  }
}

/** The group from which the packets after an infill reference measure. */
function infillAnchor(
  directory: Directory,
  ledger: Ledger,
  sent: Sent,
  packet: Packet,
  start: Anchor,
): Anchor | undefined {
  const { header } = sent.telegram;
  const [identity = header] = groupsNamedIn(packet, header);
  const name = groupText(identity, header);
  const sighting = seek(directory, start, { identity, name: `${name} for infill`, metres: null, accuracy: 0 });
  const { difference } = sighting;
  if (difference) ledger.add(sent, { ...difference, topic, telegram: identity.NID_BG, subject: 'infill' });
  if (difference?.severity !== 'info') ledger.noteCompared(sent, `the infill reference ${name}`);
  return anchorAt(sighting, start);
}

export function compareLinking(directory: Directory, ledger: Ledger, sent: Sent): void {
  const infills = new Map<number, Anchor | undefined>();
  for (const packet of sent.telegram.packets) {
    if (packet.number !== PACKET.linking && packet.number !== PACKET.infill) continue;
    const { Q_DIR: direction = DIRECTION.both } = packet.values;
    const sender = senderAsAnchor(directory, ledger.design, direction);
    if (packet.number === PACKET.infill) infills.set(direction, infillAnchor(directory, ledger, sent, packet, sender));
    else {
      const infill = [direction, DIRECTION.both].find((each) => infills.has(each));
      const anchor = infill === undefined ? sender : infills.get(infill);
      if (anchor) compareLinks(directory, ledger, sent, packet, anchor);
    }
  }
}
