import { TELEGRAM_RULE } from '../../railml/checks/rules/telegrams.ts';
import { entriesOn } from '../../railml/telegram/compare/comparer.ts';
import type { Difference } from '../../railml/telegram/compare/ledger.ts';
import type { Fields, Packet } from '../../railml/telegram/telegram.ts';
import type { Tried } from './comparison.ts';
import type { Incoming } from './incoming.ts';

// The shapes of `trackside telegram --json`, which programs rely on.

type Json = Record<string, unknown>;

function fieldsJson({ values, entries }: Fields): Json {
  return { ...values, ...(values.N_ITER === undefined ? {} : { entries: entries.map(fieldsJson) }) };
}

/** Where the first entry of a list stands before N_ITER, its variables are the packet's own too. */
function packetJson(packet: Packet): Json {
  const { values, entries, variables, isDecoded } = packet;
  const first = entries.length > (values.N_ITER ?? 0) ? entries[0]?.values : {};
  const own = variables.filter(([name]) => name in values || name in (first ?? {}));
  const long = own.filter(([, value]) => typeof value === 'string');
  return {
    ...Object.fromEntries(own),
    ...first,
    ...fieldsJson(packet),
    ...Object.fromEntries(long),
    isDecoded,
    variables,
  };
}

export function telegramJson({ source, reading, telegram }: Incoming): Json {
  const { header, packets, faults } = telegram;
  const { format, shaped, userBits, remarks } = reading;
  return {
    header,
    packets: packets.map(packetJson),
    source,
    format,
    isShaped: shaped !== null,
    userBits,
    remarks,
    faults,
  };
}

/** With those of severity `info`, which say what could not be compared. */
export function differencesOf({ outcome, isStranger, why, telegram }: Tried): Difference[] {
  if (outcome) return entriesOn(outcome.ledger, outcome.sent);
  if (!isStranger) return [];
  return [
    {
      topic: 'header',
      variable: 'NID_BG',
      telegram: telegram.header.NID_BG,
      design: null,
      severity: 'error',
      message: why,
    },
  ];
}

export function triedJson(tried: Tried): Json {
  const { outcome, role, holder } = tried;
  const all = differencesOf(tried).map(({ variable, telegram, design, severity, message, topic }) => ({
    variable,
    telegram,
    design,
    severity,
    message,
    rule: TELEGRAM_RULE + topic,
  }));
  return {
    ...telegramJson(tried),
    role,
    balise: (outcome?.sent.member?.balise ?? (holder?.kind === 'balises' ? holder : undefined))?.id ?? null,
    group: outcome?.ledger.design.asset.kind === 'balise-groups' ? outcome.ledger.design.asset.id : null,
    differences: all.filter(({ severity }) => severity !== 'info'),
    compared: outcome?.ledger.comparedIn(outcome.sent) ?? [],
    notCompared: outcome ? all.flatMap(({ severity, message }) => (severity === 'info' ? message : [])) : [tried.why],
  };
}
