<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { messages } from '../state/messages.svelte.ts';
</script>

<div class="messages" role="status">
  {#each messages.shown as { id, text, tone } (id)}
    <p class="row {tone}">
      <span class="grow">{text}</span>
      <button class="icon-button" aria-label="Dismiss" onclick={() => messages.dismiss(id)}><X /></button>
    </p>
  {/each}
</div>

<style>
  .messages {
    position: fixed;
    z-index: 40;
    bottom: 40px;
    left: 50%;
    width: max-content;
    translate: -50%;
    display: grid;
    gap: 6px;
    justify-items: center;
    max-width: min(560px, 100vw - 24px);
    pointer-events: none;
  }

  p {
    padding: 4px 4px 4px 14px;
    border-radius: 8px;
    background: var(--text);
    color: var(--surface);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
    pointer-events: auto;
  }

  .warning {
    border: 1px solid;
    background: var(--warning-soft);
    color: var(--warning);
  }

  .error {
    border: 1px solid;
    background: var(--error-soft);
    color: var(--error);
  }

  button {
    color: inherit;
  }
</style>
