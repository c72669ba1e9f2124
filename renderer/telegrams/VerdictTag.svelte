<script lang="ts">
  import { VERDICT_WORDS, type Verdict } from '../../railml/catalogue/telegrams.ts';

  const { verdict }: { verdict: Verdict } = $props();
  const LOOKS: Record<Verdict, string> = {
    differs: 'error',
    doubtful: 'warning',
    unchecked: '',
    partial: '',
    agrees: 'good',
  };
</script>

<span class="tag {LOOKS[verdict]}">{VERDICT_WORDS[verdict]}</span>
