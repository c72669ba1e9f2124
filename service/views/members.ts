import { membersInService } from '../../railml/assets/groups.ts';
import { DISTANCE, PIG } from '../../railml/catalogue/keys.ts';
import { numberOf, round } from '../../railml/catalogue/values.ts';
import type { Asset, Model } from '../../railml/model.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { pointOf } from '../../railml/position/position.ts';
import { routeBetween } from '../../railml/position/walk.ts';
import { briefOf, type Brief } from './rows.ts';

export interface Member extends Brief {
  position: number | null;
  /** The distance to the balise before it: as the file states it, and as the positions give it. */
  stated: number | null;
  measured: number | null;
  controlled: boolean;
}

export interface GroupView {
  group: Brief;
  members: Member[];
  declared: number | null;
  /** Whether the mileage rises or falls with the positions in group. */
  mileage: 'rising' | 'falling' | null;
  /** The orientation to suggest for new balises: failing all else, the way that the group applies. */
  orientation: 'nominal' | 'reverse';
}

export function groupView(model: Model, group: Asset): GroupView {
  const node = model.node(group.key);
  const balises = (node ? membersInService(model, node) : []).flatMap((member) => model.asset(member.key) ?? []);
  const members = balises.map((balise, index): Member => {
    const previous = balises[index - 1];
    const [from, to] = [previous && pointOf(previous), pointOf(balise)];
    const route = from && to && routeBetween(model.topology, from, to);
    return {
      ...briefOf(balise),
      position: numberOf(balise.values[PIG]),
      stated: previous ? numberOf(balise.values[DISTANCE]) : null,
      measured: route ? round(route.distance, 3) : null,
      controlled: balise.values['type'] === 'controlled' || balise.values['type'] === 'transparent',
    };
  });
  const [first, last] = [members[0]?.mileage ?? null, members.at(-1)?.mileage ?? null];
  const stated = ({ nominal: 'rising', reverse: 'falling' } as const)[String(group.values['mileageDirection'])] ?? null;
  const seen = first === null || last === null || first === last ? null : last > first ? 'rising' : 'falling';
  const applies = { normal: 1, reverse: -1 }[String(group.values['applicationDirection'])] ?? 0;
  const rising = model.topology.element(group.element)?.risingAt(group.offset ?? 0, systemOf(model, group.values)) ?? 1;
  return {
    group: briefOf(group),
    members,
    declared: numberOf(group.values['numberOfBalisesInGroup']),
    mileage: seen ?? stated,
    orientation:
      (seen ?? stated ?? (applies * rising < 0 ? 'falling' : 'rising')) === 'falling' ? 'reverse' : 'nominal',
  };
}
