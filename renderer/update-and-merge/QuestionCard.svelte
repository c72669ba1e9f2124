<script lang="ts">
  import type { Choice, Question } from '../../service/api/types.ts';
  import { whereIs } from './subject.ts';

  const { question, onchoose }: { question: Question; onchoose: (choice: Choice) => void } = $props();
  const id = $props.id();
  const SIDES: [Choice, string][] = [
    ['mine', 'Keep mine'],
    ['theirs', 'Take theirs'],
  ];
  const OPTIONS: Record<Question['type'], [Choice, string][]> = {
    changed: SIDES,
    removed: SIDES,
    match: [
      ['same', 'The same asset'],
      ['different', 'A different one'],
    ],
    unfit: [['theirs', 'Accept']],
  };
  const hasBase = $derived(question.type !== 'match');
  const isUnfit = $derived(question.type === 'unfit');
</script>

<div class={['card', { open: question.choice === null }]} role="radiogroup" aria-labelledby={id}>
  <div class="row">
    <p class="grow" {id}>
      <strong>{question.label}</strong>
      <span class="muted numeric">{whereIs(question)}</span><br />{question.message}
    </p>
    {#each OPTIONS[question.type] as [value, words] (value)}
      <label class="row button">
        <input
          type="radio"
          name={id}
          checked={isUnfit ? question.choice !== null : question.choice === value}
          onchange={() => onchoose(value)}
        />{words}
      </label>
    {/each}
  </div>
  <table>
    <thead>
      <tr class="muted small">
        <td></td>{#if hasBase}<th>Base</th>{/if}<th>Mine ({question.who.mine})</th><th>
          Theirs ({question.who.theirs})
        </th>
      </tr>
    </thead>
    <tbody>
      {#each question.rows as { what, base, mine, theirs }, index (index)}
        <tr>
          <th class="muted" scope="row">{what}</th>{#if hasBase}<td class="muted">{base}</td>{/if}<td
            class={{ chosen: !isUnfit && question.choice === 'mine' }}
          >
            {mine}
          </td><td class={{ chosen: !isUnfit && question.choice === 'theirs' }}>{theirs}</td>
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
    flex: none;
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
