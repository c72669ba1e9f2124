import { pointer, select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Attachment } from 'svelte/attachments';
import type { Camera } from './camera.svelte.ts';

const STEP = 120;

/** Dragging, the wheel and pinching. Only their changes are used, as buttons and keys move the camera too. */
export function gestures(camera: Camera): Attachment<HTMLElement> {
  return (element) => {
    let last = zoomIdentity;
    const onZoom = ({ transform }: D3ZoomEvent<HTMLElement, unknown>): void => {
      const factor = transform.k / last.k;
      if (factor === 1) camera.pan(last.x - transform.x, last.y - transform.y);
      else camera.zoom(factor, (transform.x - factor * last.x) / (1 - factor));
      last = transform;
    };
    const isSideways = (event: Event): boolean =>
      event instanceof WheelEvent && Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const selection = select(element)
      .call(
        zoom<HTMLElement, unknown>()
          .clickDistance(4)
          .filter((event: MouseEvent) => !event.button && !isSideways(event))
          .on('zoom', onZoom),
      )
      .on('dblclick.zoom', (event: MouseEvent) => camera.zoom(2, pointer(event, element)[0]))
      .on('wheel.pan', (event: WheelEvent) => isSideways(event) && camera.pan(event.deltaX, 0), { passive: true });
    return () => void selection.on('.zoom', null).on('.pan', null);
  };
}

export function steer(camera: Camera, event: KeyboardEvent): void {
  const move = {
    ArrowLeft: () => camera.pan(-STEP, 0),
    ArrowRight: () => camera.pan(STEP, 0),
    ArrowUp: () => camera.pan(0, -camera.laneHeight),
    ArrowDown: () => camera.pan(0, camera.laneHeight),
    '+': () => camera.zoom(2),
    '=': () => camera.zoom(2),
    '-': () => camera.zoom(0.5),
    '0': () => camera.fit(),
  }[event.key];
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  move();
}
