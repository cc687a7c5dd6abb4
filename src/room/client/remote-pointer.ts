import { h } from '../../present/client/dom.ts';
import { height, width } from '../../present/client/environment.ts';
import type { Point } from '../../present/protocol/messages.ts';

/** Milliseconds. A screen may report a finger far more often than the room allows. */
const interval = 30;

/** Makes a finger on the picture of the slide move the laser. */
export function followFinger(pad: HTMLElement, point: (point: Point | null) => void): void {
  const dot = pad.appendChild(h('span', { class: 'remote-dot', hidden: '' }));
  let latest: Point | null = null;
  let timer: number | undefined;
  const report = (next: Point | null): void => {
    latest = next;
    dot.hidden = !next;
    timer ??= window.setTimeout(() => {
      timer = undefined;
      point(latest);
    }, interval);
  };
  const move = (event: PointerEvent): void => {
    if (!pad.hasPointerCapture(event.pointerId)) return;
    const box = pad.getBoundingClientRect();
    const across = Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
    const down = Math.max(0, Math.min(1, (event.clientY - box.top) / box.height));
    Object.assign(dot.style, { left: `${100 * across}%`, top: `${100 * down}%` });
    // The picture is 1280 units wide, and a slide of another shape stands in its middle.
    const margin = (1280 - (720 * width) / height) / 2;
    report([Math.round(1280 * across - margin), Math.round(720 * down)]);
  };
  pad.addEventListener('pointerdown', (event) => {
    pad.setPointerCapture(event.pointerId);
    move(event);
  });
  pad.addEventListener('pointermove', move);
  pad.addEventListener('lostpointercapture', () => report(null));
}
