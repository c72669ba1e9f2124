import { sort } from 'd3-array';
import type { StoredTelegram } from '../../db/site/telegrams.ts';
import type { Role, Verdict } from '../../railml/catalogue/telegrams.ts';
import { SEVERITIES, type Severity } from '../../railml/checks/finding.ts';
import { entriesOn, verdictOn } from '../../railml/telegram/compare/comparer.ts';
import type { Sent } from '../../railml/telegram/compare/directory.ts';
import type { Ledger } from '../../railml/telegram/compare/ledger.ts';
import { packetName } from '../../railml/telegram/decode/packets.ts';
import { decodeReading } from '../../railml/telegram/held.ts';
import type { Reading } from '../../railml/telegram/read/reading.ts';
import { headerVariables, severityOf, type Raw, type Telegram } from '../../railml/telegram/telegram.ts';
import { headerText, senderText } from '../../railml/telegram/wording/header.ts';
import { packetsInWords, type PacketWords } from '../../railml/telegram/wording/packets.ts';

interface Remark {
  severity: Severity;
  message: string;
}

/** What a telegram says, whatever the design. */
export interface TelegramWords {
  /** Whose its header says it is, and the rest of that. Empty if it is no ETCS header. */
  sender: string;
  header: string;
  form: string;
  remarks: string[];
  packets: PacketWords[];
  raw: { title: string; variables: Raw[] }[];
  userBits: string;
  /** The user bits in hex, without what fills them up. */
  content: string;
}

/** How a telegram stands against the design. */
export interface Judgement {
  /** Null where it has no balise, or no longer counts. */
  verdict: Verdict | null;
  /** The gravest first. */
  differences: Remark[];
  compared: string[];
}

export interface DescribedTelegram extends Judgement {
  id: string;
  role: Role;
  source: string;
  who: string;
  at: string;
  isWithdrawn: boolean;
  words: TelegramWords;
}

export function wordsOf(
  reading: Reading,
  { header, packets, isEtcs, content }: Telegram = decodeReading(reading),
): TelegramWords {
  return {
    sender: isEtcs ? senderText(header) : '',
    header: isEtcs ? headerText(header) : '',
    form: `A ${reading.format} telegram, ${reading.shaped ? 'shaped, whose check bits fit' : 'unshaped'}`,
    remarks: reading.remarks,
    packets: packetsInWords(packets, header),
    raw: [
      { title: 'Header', variables: headerVariables(header) },
      ...packets.map(({ number, variables }) => ({ title: packetName(number), variables })),
    ],
    userBits: reading.userBits,
    content: reading.userBits.slice(0, Math.ceil(content.length / 8) * 2),
  };
}

/** Without a design, only what is malformed can be told. */
export function judgementAlone({ faults }: Telegram): Judgement {
  const differences = faults.map((fault): Remark => ({ severity: severityOf(fault), message: fault.message }));
  return { verdict: null, differences, compared: [] };
}

export function judgementOf(ledger: Ledger, sent: Sent): Judgement {
  const entries = sort(entriesOn(ledger, sent), ({ severity }) => SEVERITIES.indexOf(severity));
  return {
    verdict: verdictOn(ledger, sent),
    differences: entries.map(({ severity, message }) => ({ severity, message })),
    compared: ledger.comparedIn(sent),
  };
}

/** With the ledger of its group, if it may still count. */
export function describeKept({ id, who, at, isWithdrawn, data }: StoredTelegram, ledger?: Ledger): DescribedTelegram {
  const sent = ledger?.sent.find((each) => each.id === id);
  const telegram = sent?.telegram ?? decodeReading(data);
  const judgement = ledger && sent ? judgementOf(ledger, sent) : judgementAlone(telegram);
  return {
    id,
    who,
    at,
    isWithdrawn,
    role: data.role,
    source: data.source,
    words: wordsOf(data, telegram),
    ...judgement,
  };
}
