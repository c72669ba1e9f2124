import { messageOf } from '../../backend/client.svelte.ts';

const TROUBLES: Record<string, string> = {
  NotFoundError: 'This device has no camera. Add a photo from a file instead.',
  NotAllowedError: 'Trackside may not use the camera. Allow that in the system’s or the browser’s privacy settings.',
  NotReadableError: 'The camera is in use by another program, or is switched off.',
};
/** More than any camera has, so that it gives its best. */
const WIDEST = 8192;

/** The device's camera, for as long as its picture is on screen. */
export class DeviceCamera {
  failure: string | null = $state(null);
  isReady = $state(false);
  /** The ids of all the device's cameras. They are known once one has been allowed. */
  devices: string[] = $state.raw([]);
  /** Unset for the one at the back. */
  #wanted: string | undefined = $state();
  #inUse: string | undefined;
  #video: HTMLVideoElement | undefined;

  /** An attachment for the element that shows the picture. */
  readonly showIn = (video: HTMLVideoElement): (() => void) => {
    const which = this.#wanted === undefined ? { facingMode: 'environment' } : { deviceId: { exact: this.#wanted } };
    [this.#video, this.isReady, this.failure] = [video, false, null];
    let isShown = true;
    const opening = navigator.mediaDevices.getUserMedia({ video: { ...which, width: { ideal: WIDEST } } });
    opening
      .then(async (stream) => {
        if (!isShown) return;
        video.srcObject = stream;
        this.#inUse = stream.getVideoTracks()[0]?.getSettings().deviceId;
        await video.play();
        this.isReady = true;
        const all = await navigator.mediaDevices.enumerateDevices();
        this.devices = all.flatMap(({ kind, deviceId }) => (kind === 'videoinput' ? deviceId : []));
      })
      .catch((error: unknown) => {
        const known = error instanceof DOMException ? TROUBLES[error.name] : undefined;
        if (isShown) this.failure = known ?? `The camera could not be started: ${messageOf(error)}`;
      });
    return () => {
      isShown = false;
      void opening.then((stream) => stream.getTracks().forEach((track) => track.stop())).catch(() => undefined);
    };
  };

  useNext(): void {
    this.#wanted = this.devices[(this.devices.indexOf(this.#inUse ?? '') + 1) % this.devices.length];
  }

  async take(): Promise<File> {
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [this.#video?.videoWidth ?? 0, this.#video?.videoHeight ?? 0];
    if (this.#video) canvas.getContext('2d')?.drawImage(this.#video, 0, 0);
    const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.92));
    if (!picture) throw new Error('The camera gave no picture. Try again.');
    return new File([picture], 'The camera’s picture', { type: picture.type });
  }
}
