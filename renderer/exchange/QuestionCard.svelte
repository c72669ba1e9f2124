<script lang="ts">
  import type { Choice, Question } from '../../electron/service/api/types.ts';
  import { KIND_NAMES } from '../../railml/catalogue/index.ts';
  import { km } from '../ui/mileage.ts';

  const { question, them, onchoose }: { question: Question; them: string; onchoose: (choice: Choice) => void } =
    $props();
  const id = $props.id();
  const options: [Choice, string][] = $derived(
    question.type === 'match'
      ? [
          ['same', 'The same asset'],
          ['different', 'A different one'],
        ]
      : [
          ['mine', 'Keep mine'],
          ['theirs', 'Take theirs'],
        ],
  );
</script>

<div class={['card', { open: question.choice === null }]} role="radiogroup" aria-labelledby={id}>
  <div class="row">
    <p class="grow" {id}>
      <strong>{question.label}</strong>
      <span class="muted numeric">{KIND_NAMES[question.kind].one} {km(question)}</span><br />{question.message}
    </p>
    {#each options as [value, words] (value)}
      <label class="row button">
        <input type="radio" name={id} checked={question.choice === value} onchange={() => onchoose(value)} />{words}
      </label>
    {/each}
  </div>
  <table>
    <thead><tr class="muted small"><td></td><th>Base</th><th>Mine</th><th>Theirs ({them})</th></tr></thead>
    <tbody>
      {#each question.rows as { what, base, mine, theirs }, index (index)}
        <tr>
          <th class="muted" scope="row">{what}</th><td class="muted">{base}</td><td
            class={{ chosen: question.choice === 'mine' }}
          >
            {mine}
          </td><td class={{ chosen: question.choice === 'theirs' }}>{theirs}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .card {
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: 8px;
    overflow-wrap: anywhere;
  }
  .open {
    box-shadow: inset 3px 0 var(--warning);
  }
  label {
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--selected);
  }
  table {
    width: 100%;
    margin-top: 4px;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    padding: 3px 8px;
    font-weight: 400;
    text-align: left;
  }
  tbody th {
    padding-left: 0;
  }
  .chosen {
    background: var(--selected);
    font-weight: 600;
  }
</style>
