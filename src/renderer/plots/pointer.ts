import type { PointerEvent as ReactPointerEvent } from 'react';
import { clamp } from '../../dsp/clamp.ts';

/** How far across an element the pointer is, from 0 at its left edge to 1 at its right. */
export function shareAcross(element: Element, event: { clientX: number }): number {
  const { left, width } = element.getBoundingClientRect();
  return clamp((event.clientX - left) / width, 0, 1);
}

interface DragHandlers {
  /** Both are shares across the plot's area. */
  onDrag(share: number, startShare: number): void;
  onDrop?(share: number, startShare: number): void;
  /** The button came up where it went down. */
  onClick?(share: number): void;
}

/** A hand shakes this much in a click. */
const CLICK_SLACK_PX = 3;

/** Follows the pointer from a press on anything inside a plot's overlay until its release. */
export function followDrag(press: ReactPointerEvent<HTMLElement>, handlers: DragHandlers): void {
  const target = press.currentTarget;
  const area = target.closest('.plot-overlay');
  if (press.button !== 0 || !area) return;
  press.stopPropagation();
  const startShare = shareAcross(area, press);
  let moved = false;
  target.setPointerCapture(press.pointerId);
  target.onpointermove = (event): void => {
    moved ||= Math.abs(event.clientX - press.clientX) > CLICK_SLACK_PX;
    if (moved) handlers.onDrag(shareAcross(area, event), startShare);
  };
  const finish = (event: PointerEvent): void => {
    target.onpointermove = target.onpointerup = target.onpointercancel = null;
    if (moved) handlers.onDrop?.(shareAcross(area, event), startShare);
    else if (event.type === 'pointerup') handlers.onClick?.(startShare);
  };
  target.onpointerup = target.onpointercancel = finish;
}
