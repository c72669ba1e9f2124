<script lang="ts">
  import type { TelegramWords } from '../../service/api/types.ts';
  import Fold from './Fold.svelte';

  /** What a telegram says, in words, with its raw variables one step away. */
  const { words, compared = [] }: { words: TelegramWords; compared?: string[] } = $props();
</script>

{#if words.sender}
  <div>
    <p class="title">{words.sender}</p>
    <p>{words.header}</p>
  </div>
{/if}
{#each words.packets as { title, direction, lines }, index (index)}
  <div>
    <p>
      <span class="title">{title}</span>{#if direction}<span class="muted">, {direction}</span>{/if}
    </p>
    {#each lines as line, at (at)}<p class="line">{line}</p>{/each}
  </div>
{:else}
  {#if words.sender}<p class="muted">No packets.</p>{/if}
{/each}
<p class="muted small">
  {words.form}.
  {#if compared.length > 0}Compared: {compared.join(', ')}.{/if}
</p>
<Fold title="Raw variables">
  {#each words.raw as { title, variables }, index (index)}
    <p class="title">{title}</p>
    <dl>
      {#each variables as [name, value], at (at)}<dt class="muted">{name}</dt>
        <dd>{value}</dd>{/each}
    </dl>
  {/each}
  <p class="title">User bits</p>
  <p class="bits">{words.userBits}</p>
</Fold>

<style>
  .title {
    font-weight: 600;
  }
  .line {
    padding-left: 12px;
    text-indent: -12px;
  }
  dl {
    display: grid;
    grid-template-columns: 24ch minmax(0, 1fr);
  }
  dl,
  .bits {
    font: 12px/1.5 var(--mono);
  }
</style>
