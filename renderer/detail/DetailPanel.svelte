<script lang="ts">
  import { Tabs } from 'bits-ui';
  import { isBaliseOrGroup } from '../../railml/catalogue/kinds/index.ts';
  import type { Version } from '../../railml/version.ts';
  import { call } from '../backend/client.svelte.ts';
  import FieldForm from '../form/FieldForm.svelte';
  import ProblemItem from '../problems/ProblemItem.svelte';
  import { isOffer } from '../problems/resolve.ts';
  import ResultIcon from '../site/ResultIcon.svelte';
  import SiteTab from '../site/SiteTab.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import TelegramTab from '../telegrams/TelegramTab.svelte';
  import { focusList } from '../ui/focus.ts';
  import Loaded from '../ui/Loaded.svelte';
  import DetailHeader from './DetailHeader.svelte';
  import GroupDrawing from './GroupDrawing.svelte';
  import HistoryList from './HistoryList.svelte';
  import MoreInFile from './MoreInFile.svelte';
  import RelatedList from './RelatedList.svelte';
  import XmlView from './XmlView.svelte';

  const { key, version }: { key: number; version: Version } = $props();
  const resource = new Resource(() => call('detail', { key }));
  const sends = $derived(resource.value && isBaliseOrGroup(resource.value));
  const tabs = $derived(['Details', 'Site', ...(sends ? ['Telegram'] : []), 'History', 'XML']);
  const tab = $derived(tabs.includes(navigation.tab) ? navigation.tab : 'Details');

  $effect(() => {
    // The asset was removed, or has become one half of another.
    if (resource.value === null) navigation.selected = null;
  });

  $effect(() => {
    if (navigation.focusField !== null) navigation.tab = 'Details';
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && !(event.target as HTMLElement).dataset['picking']) focusList();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (it only hears its controls' keys) -->
<aside aria-label="Details" {onkeydown}>
  <Loaded {resource}>
    {#snippet children(detail)}
      {#if detail}
        <DetailHeader {detail} />
        <Tabs.Root bind:value={() => tab, (name) => (navigation.tab = name)} class="tabs">
          <Tabs.List class="tab-list">
            {#each tabs as name (name)}<Tabs.Trigger class="tab" value={name}>
                {name}{#if name === 'Site' && detail.result}<ResultIcon result={detail.result} />{/if}
              </Tabs.Trigger>{/each}
          </Tabs.List>
          {#key detail.key}
            <Tabs.Content class="scroll" value="Details" tabindex={-1}>
              <ul aria-label="Problems">
                {#each detail.problems.filter((each) => each.severity !== 'info' && !isOffer(each, detail)) as problem (`${problem.rule} ${problem.mark}`)}<ProblemItem
                    {problem}
                    inDetails
                  />{/each}
              </ul>
              {#if detail.group}<GroupDrawing view={detail.group} current={detail.key} />{/if}
              <FieldForm {detail} {version} />
              <MoreInFile more={detail.more} />
              {#each detail.related as related (related.title)}<RelatedList {related} />{/each}
            </Tabs.Content>
            <Tabs.Content class="scroll" value="Site" tabindex={-1}>
              {#if tab === 'Site'}<SiteTab {detail} />{/if}
            </Tabs.Content>
            <Tabs.Content class="scroll" value="Telegram" tabindex={-1}>
              {#if tab === 'Telegram'}<TelegramTab {detail} />{/if}
            </Tabs.Content>
            <Tabs.Content class="scroll" value="History">
              {#if tab === 'History'}<HistoryList {detail} {version} />{/if}
            </Tabs.Content>
            <Tabs.Content class="scroll" value="XML">
              {#if tab === 'XML'}<XmlView {detail} />{/if}
            </Tabs.Content>
          {/key}
        </Tabs.Root>
      {/if}
    {/snippet}
  </Loaded>
</aside>

<style>
  aside,
  aside :global(.tabs) {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  aside {
    flex: none;
    width: clamp(360px, 28.5vw, 520px);
    border-left: 1px solid var(--line);
    background: var(--panel);
  }

  aside :global(.tabs) {
    flex: 1;
  }

  aside :global(.tab-list) {
    display: flex;
    padding: 0 4px;
    border-bottom: 1px solid var(--line);
  }

  aside :global(.tab) {
    display: flex;
    gap: 5px;
    align-items: center;
    height: 34px;
    padding: 0 10px;
    color: var(--muted);
    font-weight: 550;
  }

  aside :global(:is(.tab, .scroll)) {
    outline-offset: -2px;
  }

  aside :global(.tab[data-state='active']) {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
</style>
