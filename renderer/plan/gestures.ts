import { pointer, select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Attachment } from 'svelte/attachments';
import type { Xy } from '../../railml/plan/geometry.ts';
import type { Camera } from './camera.svelte.ts';

const STEP = 120;
export const ZOOM_STEP = 1.6;

/** Dragging, the wheel and pinching. Only their changes are used, as buttons and keys move the camera too. */
export function gestures(camera: Camera): Attachment<HTMLElement> {
  return (element) => {
    let last = zoomIdentity;
    const onZoom = ({ transform }: D3ZoomEvent<HTMLElement, unknown>): void => {
      const factor = transform.k / last.k;
      if (factor === 1) camera.pan(last.x - transform.x, last.y - transform.y);
      else {
        // Two fingers may move while they pinch, so what was under them is followed to where they are now.
        const middle: Xy = [camera.width / 2, camera.height / 2];
        const [x, y] = transform.apply(last.invert(middle));
        camera.zoom(factor, middle);
        camera.pan(middle[0] - x, middle[1] - y);
      }
      last = transform;
    };
    const isSideways = (event: Event): boolean =>
      event instanceof WheelEvent && Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const selection = select(element)
      .call(
        zoom<HTMLElement, unknown>()
          .clickDistance(4)
          .touchable(true)
          .filter((event: MouseEvent) => !event.button && !isSideways(event))
          .on('zoom', onZoom),
      )
      .on('dblclick.zoom', (event: MouseEvent) => camera.zoom(2, pointer(event, element)))
      .on('wheel.pan', (event: WheelEvent) => isSideways(event) && camera.pan(event.deltaX, 0), { passive: true });
    return () => void selection.on('.zoom', null).on('.pan', null);
  };
}

export function steer(camera: Camera, event: KeyboardEvent): void {
  const move = {
    ArrowLeft: () => camera.pan(-STEP, 0),
    ArrowRight: () => camera.pan(STEP, 0),
    ArrowUp: () => camera.pan(0, -STEP / 2),
    ArrowDown: () => camera.pan(0, STEP / 2),
    '+': () => camera.zoom(ZOOM_STEP),
    '=': () => camera.zoom(ZOOM_STEP),
    '-': () => camera.zoom(1 / ZOOM_STEP),
    '0': () => camera.fit(),
  }[event.key];
  if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  move();
}
