<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import type { Status } from '../../service/api/types.ts';
  import { run } from '../state/commands.ts';

  const { schema }: { schema: NonNullable<Status['schema']> } = $props();
  const verdict = $derived(schema.isValidating ? null : schema.verdict);
  const isAlarming = $derived(verdict !== null && (verdict.newErrors > 0 || verdict.state === 'unknown'));
</script>

<button class={['tag', { warning: isAlarming }]} title={verdict?.text} onclick={() => run('schema')}>
  {#if !verdict}Validating…
  {:else if verdict.state === 'valid'}Schema: valid
  {:else if verdict.state === 'unknown'}Not validated
  {:else if verdict.newErrors > 0}Schema: {counted(verdict.newErrors, 'new error')}
  {:else}Schema: {counted(verdict.errors, 'error')}{/if}
</button>
