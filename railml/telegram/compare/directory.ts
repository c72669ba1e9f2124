import { groups } from 'd3-array';
import { inService } from '../../assets/state.ts';
import { Cache } from '../../cache.ts';
import type { CheckedModel } from '../../checks/checked-model.ts';
import { standing } from '../../checks/rivals.ts';
import type { Asset } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import type { Held, Holdings } from '../held.ts';
import { isSameGroup, type Identity } from '../telegram.ts';
import { designOf, isWhole, type Design, type Member } from './design.ts';

/** A telegram with the balise that sends it. */
export interface Sent extends Held {
  /** Undefined where the file does not list the balise. */
  member: Member | undefined;
  /** Tells the balises of a group apart, listed or not. */
  slot: string;
  label: string;
}

/** So many groups with one identity are a fault of the file, which its own rule reports. */
const MOST_NAMESAKES = 20;

export function memberAt({ members, size }: Design, position: number): Member | undefined {
  if (size === 1 && position === 0 && members.length === 1) return members[0];
  const [only, other] = members.filter((member) => member.position === position);
  return other ? undefined : only;
}

export function slotOf(member: Member | undefined, position: number): string {
  return member ? `balise ${member.balise.key}` : `position ${position}`;
}

export function labelAt(design: Design, member: Member | undefined, position: number): string {
  return member ? labelOf(member.balise) : `position ${position} of ${design.label}`;
}

export function fullLabelAt(design: Design, member: Member | undefined, position: number): string {
  const label = labelAt(design, member, position);
  return member && design.asset.kind === 'balise-groups' ? `${label} in ${design.label}` : label;
}

export function senderOf(design: Design, { node, telegram }: Pick<Held, 'node' | 'telegram'>): Omit<Sent, keyof Held> {
  const position = telegram.header.N_PIG;
  const member = design.members.find(({ balise }) => balise.key === node) ?? memberAt(design, position);
  return { member, slot: slotOf(member, position), label: labelAt(design, member, position) };
}

/** Finds groups by their identities, and the telegrams of each. */
export class Directory {
  readonly model: CheckedModel;
  readonly holdings: Holdings;
  readonly #designs = new Cache<number, Design>();

  constructor(model: CheckedModel, holdings: Holdings) {
    [this.model, this.holdings] = [model, holdings];
  }

  designOf(asset: Asset): Design {
    return this.#designs.get(asset.key, () => designOf(this.model, asset));
  }

  /** One design for each group among these groups and balises. */
  designsOf(assets: Asset[]): Design[] {
    const designs = assets.map((asset) => this.designOf(asset));
    return [...new Map(designs.map((design) => [design.asset.key, design])).values()];
  }

  /** For each balise and role, those that were kept last. A controlled balise can have several. */
  sentBy(design: Design): Sent[] {
    const nodes = [design.asset.key, ...design.members.map(({ balise }) => balise.key)];
    const all = this.holdings.on(nodes).map((held) => ({ ...held, ...senderOf(design, held) }));
    return groups(all, ({ slot, record }) => `${slot} ${record.role}`).flatMap(([, own]) => {
      const followed = new Set(own.flatMap(({ record }) => record.follows));
      const last = own.findLast(({ record }) => !followed.has(record.batch));
      return own.filter(({ record }) => record.batch === last?.record.batch);
    });
  }

  /** The groups that the railML gives this identity, without those that they have replaced. */
  stating({ NID_C, NID_BG }: Identity): Design[] {
    const assets = this.model.withIdentity(NID_C, NID_BG).slice(0, MOST_NAMESAKES);
    return this.designsOf(inService(assets, standing));
  }

  /** Also those that are gone or yet to come. */
  everStating({ NID_C, NID_BG }: Identity): Design[] {
    return this.designsOf(this.model.withIdentity(NID_C, NID_BG).slice(0, MOST_NAMESAKES));
  }

  /** The groups that the railML gives no identity, and whose own telegrams have this one. */
  sending(identity: Identity): Design[] {
    const isOwn = ({ telegram }: Held): boolean => telegram.isEtcs && isSameGroup(telegram.header, identity);
    const nodes = new Set(this.holdings.naming(identity).flatMap((held) => (isOwn(held) ? held.node : [])));
    return this.designsOf([...nodes].slice(0, MOST_NAMESAKES).flatMap((node) => this.model.asset(node) ?? [])).filter(
      (design) => !isWhole(design.identity) && this.sentBy(design).some(isOwn),
    );
  }

  /** The groups that a train would know by this identity. */
  knownAs(identity: Identity): Design[] {
    const stating = this.stating(identity);
    return stating.length > 0 ? stating : this.sending(identity);
  }
}
