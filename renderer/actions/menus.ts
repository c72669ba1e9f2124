import { capitalised, counted } from '../../railml/catalogue/display.ts';
import { elementNamed, elementsOfKind, isHalfTag, whyFixed } from '../../railml/catalogue/elements.ts';
import { DECLARED, KINDS, standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { numberOf, textOf } from '../../railml/catalogue/values.ts';
import type { Version } from '../../railml/version.ts';
import type { Detail } from '../../service/api/types.ts';
import { call } from '../backend/client.svelte.ts';
import { openRecord } from '../site/record/open.ts';
import { app } from '../state/app.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import { walking } from '../state/walk.svelte.ts';
import { targetOf } from '../ui/format.ts';
import type { MenuItem } from '../ui/menu-item.ts';
import AddDialog from './AddDialog.svelte';
import MembersDialog from './MembersDialog.svelte';
import MoveDialog from './MoveDialog.svelte';
import NewGroupDialog from './NewGroupDialog.svelte';
import RemoveDialog from './RemoveDialog.svelte';
import { perform } from './run.ts';

async function selectedDetail(): Promise<Detail | null> {
  const key = navigation.selected;
  return key === null ? null : ((await app.attempt(() => call('detail', { key }))) ?? null);
}

function version(): Version {
  return app.status?.version ?? '3.2';
}

function canBeAdded(kind: Kind): boolean {
  const [element] = elementsOfKind(version(), kind);
  return element !== undefined && !element.whyFixed;
}

export function addMenu(): MenuItem[] {
  const single = (kind: Kind): MenuItem => ({
    label: `${capitalised(DECLARED[kind].one)}${kind === 'balise-groups' ? ' alone' : ''}…`,
    run: async () => app.show(AddDialog, { kind, near: await selectedDetail() }),
  });
  return [
    {
      label: 'Balise group with its balises…',
      run: async () => app.show(NewGroupDialog, { near: await selectedDetail() }),
    },
    ...KINDS.filter(canBeAdded).map(single),
  ];
}

/** Asks about removing the marked rows, or else the selected asset. */
export async function askToRemove(): Promise<void> {
  const keys = [...navigation.marked];
  if (keys.length > 1)
    return app.show(RemoveDialog, {
      keys,
      label: counted(keys.length, 'asset'),
      hasBalises: navigation.kind === 'balise-groups',
    });
  const detail = await selectedDetail();
  if (!detail) return;
  const hasBalises = detail.kind === 'balise-groups' && Boolean(detail.group?.members.length);
  app.show(RemoveDialog, { keys: [detail.key], label: detail.label, hasBalises, hasHalves: detail.hasHalf });
}

function walkFrom({ kind, values, label, targets }: Detail): MenuItem[] {
  const isTrack = kind === 'tracks';
  const track = textOf(values[isTrack ? 'id' : 'track']);
  if (track === null) return [];
  const run = (): void => {
    const trackName = isTrack ? label : targetOf(targets, track)?.label;
    walking.planned = { track, trackName, from: isTrack ? null : numberOf(values['mileage']) };
    navigation.go('walk');
    navigation.selected = null;
  };
  return [{ label: isTrack ? 'Walk this track…' : 'Walk from here…', run }];
}

export function actionsFor(detail: Detail): (MenuItem | null)[] {
  const { key, kind, group, tag } = detail;
  const items: (MenuItem | null)[] = [];
  const direct = (label: string, work: Parameters<typeof perform>[0], made?: Kind): MenuItem => ({
    label,
    run: () => app.attempt(() => perform(work, made)),
  });
  const isFixed = !isHalfTag(tag) && whyFixed(version(), tag) !== undefined;
  const onlyTheOffice = isFixed ? { disabled: true, hint: 'Office only' } : {};
  if (standsAtPoint(kind) && !isHalfTag(tag)) {
    items.push({
      ...onlyTheOffice,
      label: kind === 'balise-groups' ? 'Move with its balises…' : 'Move…',
      run: () => app.show(MoveDialog, { detail }),
    });
  }
  if (group) {
    const label = group.members.length === 0 && group.declared ? 'Create its balises…' : 'Insert a balise…';
    items.push({ label, disabled: group.members.length >= 8, run: () => app.show(MembersDialog, { view: group }) });
    const index = group.members.findIndex((member) => member.key === key);
    for (const step of [-1, 1] as const) {
      const other = index < 0 ? undefined : group.members[index + step];
      if (other) items.push(direct(`Exchange with ${other.label}`, () => call('reorderBalise', { key, step })));
    }
  }
  if (isHalfTag(tag) && detail.isListed && canBeAdded(kind))
    items.push(direct('Add its physical half', () => call('addPhysicalHalf', { key }), kind));
  const [firstOfHalf] = elementNamed(version(), tag)?.half?.fields ?? [];
  if (firstOfHalf && !firstOfHalf.readOnly && !detail.hasHalf)
    items.push({ label: 'Add its interlocking half', run: () => (navigation.focusField = firstOfHalf.key) });
  return [
    ...items,
    { label: 'New site record…', run: () => openRecord(key) },
    { label: 'Replace the unit…', run: () => openRecord(key, { start: { isReplacement: true } }) },
    ...walkFrom(detail),
    null,
    { label: 'Remove…', hint: 'Delete', run: askToRemove, ...onlyTheOffice },
  ];
}
