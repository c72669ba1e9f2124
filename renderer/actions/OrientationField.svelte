<script lang="ts">
  let { value = $bindable() }: { value: 'nominal' | 'reverse' } = $props();
</script>

<label class="labelled">
  <span>Direction</span>
  <select bind:value>
    <option value="nominal">Nominal: with rising km</option>
    <option value="reverse">Reverse: with falling km</option>
  </select>
</label>
