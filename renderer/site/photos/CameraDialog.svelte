<script lang="ts">
  import SwitchCamera from '@lucide/svelte/icons/switch-camera';
  import Dialog from '../../ui/Dialog.svelte';
  import { DeviceCamera } from './camera.svelte.ts';

  /** It stands over the record's dialog. `ondone` gets nothing if no photo was taken. */
  const { title, ondone }: { title: string; ondone: (photo?: File) => void } = $props();
  const camera = new DeviceCamera();
  let picture: HTMLElement;

  // Its main button could not take the focus while it was waiting for the camera.
  $effect(() => {
    if (camera.isReady) picture.closest('form')?.querySelector<HTMLElement>('.primary')?.focus();
  });
</script>

<Dialog
  {title}
  width={760}
  dismiss="Back"
  ondismiss={() => ondone()}
  confirm={{
    label: 'Take photo',
    run: async () => ondone(await camera.take()),
    disabled: !camera.isReady,
    staysOpen: true,
  }}
>
  {#if camera.failure}<p class="note error" role="alert">{camera.failure}</p>{/if}
  <video
    bind:this={picture}
    hidden={camera.failure !== null}
    muted
    playsinline
    aria-label="What the camera sees"
    {@attach camera.showIn}
  ></video>
  {#snippet extra()}
    {#if camera.devices.length > 1}
      <button type="button" class="button" onclick={() => camera.useNext()}><SwitchCamera />Other camera</button>
    {/if}
  {/snippet}
</Dialog>

<style>
  video {
    width: 100%;
    height: min(520px, 100vh - 190px);
    border-radius: var(--radius);
    background: #000;
  }
</style>
