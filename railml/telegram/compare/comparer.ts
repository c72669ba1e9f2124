import { Cache } from '../../cache.ts';
import { ROLES, type Verdict } from '../../catalogue/telegrams.ts';
import type { Asset } from '../../model.ts';
import { severityOf } from '../telegram.ts';
import { compareContent } from './content.ts';
import { Directory, type Sent } from './directory.ts';
import { compareWithinGroup } from './group.ts';
import { compareHeader } from './header.ts';
import { Ledger, type Entry } from './ledger.ts';
import { compareLinking } from './linking/linking.ts';
import { compareCopies } from './read-back.ts';

function addFaults(ledger: Ledger, sent: Sent): void {
  for (const fault of sent.telegram.faults) {
    const { variable, value, message } = fault;
    ledger.add(sent, {
      topic: 'malformed',
      severity: severityOf(fault),
      variable,
      telegram: value,
      design: null,
      message,
      subject: message,
    });
  }
}

/** Holds telegrams against the design, a group at a time. It is good for one state of the workspace. */
export class Comparer extends Directory {
  readonly #ledgers = new Cache<string, Ledger>();

  /** For a group, or for the group of a balise. */
  ledgerOf(asset: Asset): Ledger {
    const design = this.designOf(asset);
    const name = [design.asset.key, ...design.members.map(({ balise }) => balise.key)].join();
    return this.#ledgers.get(name, () => this.#compare(new Ledger(design, this.sentBy(design))));
  }

  #compare(ledger: Ledger): Ledger {
    for (const sent of ledger.sent) addFaults(ledger, sent);
    const own = ledger.sent.filter((sent) => sent.telegram.isEtcs && compareHeader(this, ledger, sent));

    for (const role of ROLES) {
      const message = own.filter(({ record }) => record.role === role);
      if (message.length === 0) continue;
      compareLinking(this, ledger, message);
      compareWithinGroup(ledger, message);
      compareContent(this, ledger, message);
    }
    for (const sent of ledger.sent) compareCopies(ledger, sent);
    return ledger;
  }
}

/** Each once, though several links may give rise to it. */
export function entriesOn({ entries }: Ledger, sent: Sent): Entry[] {
  const own = entries.filter(({ about }) => about.includes(sent));
  return [...new Map(own.map((entry) => [entry.message, entry])).values()];
}

export function verdictOn(ledger: Ledger, sent: Sent): Verdict {
  const entries = entriesOn(ledger, sent);
  const severities = entries.map(({ severity }) => severity);
  if (severities.includes('error')) return 'differs';
  if (severities.includes('warning')) return 'doubtful';
  if (ledger.comparedIn(sent).length === 0 && entries.every(({ topic }) => topic === 'header')) return 'unchecked';
  return severities.includes('info') ? 'partial' : 'agrees';
}
