import type { KeyboardEvent, PointerEvent } from 'react';
import { clamp } from '../../../dsp/clamp.ts';
import { followDrag, shareAcross } from '../../plots/pointer.ts';
import { toggleBeat } from '../edits.ts';
import {
  lengthOf,
  pan,
  show,
  showAround,
  showSpan,
  timeAt,
  togglePlaying,
  wholeRecording,
  zoom,
} from '../navigate.ts';
import { type OpenRecording, setReview, useReview } from '../store.ts';
import type { Trace } from '../types.ts';

/** Shares of the view's width. */
const SNAP_SHARE = 0.005;
const GRAB_SHARE = 0.008;
const CURSOR_STEP_SHARE = 0.002;
const PAN_STEP_SHARE = 0.1;
/** One notch of a mouse wheel, some 100 units, zooms by a fifth. */
const ZOOM_PER_WHEEL_UNIT = 0.002;

/** A leg set next to a beat lands on it. */
function snapped({ beats, view }: Trace, timeS: number): number {
  return beats.find((beat) => Math.abs(beat.timeS - timeS) < SNAP_SHARE * lengthOf(view))?.timeS ?? timeS;
}

function setLeg(timeS: number): void {
  setReview(({ calipersS }) => ({ calipersS: calipersS.length === 1 ? [calipersS[0], timeS] : [timeS] }));
}

export function onPress(press: PointerEvent<HTMLElement>, recording: OpenRecording, trace: Trace): void {
  const { tool, view, calipersS } = useReview.getState();
  setReview({ cursorS: null });
  if (tool !== 'calipers') {
    followDrag(press, {
      onDrag: (share, startShare) => show(timeAt(view, startShare - share), lengthOf(view)),
      onClick: (share) => tool === 'edit' && toggleBeat(recording, trace, timeAt(view, share)),
    });
    return;
  }
  const legAt = (share: number): number => snapped(trace, timeAt(view, share));
  followDrag(press, {
    onDrag(share, startShare) {
      const held = calipersS.findIndex(
        (legS) => Math.abs(legS - timeAt(view, startShare)) < GRAB_SHARE * lengthOf(view),
      );
      const moved = held >= 0 && calipersS.length === 2;
      const legsS = moved
        ? calipersS.map((legS, i) => (i === held ? legAt(share) : legS))
        : [legAt(startShare), legAt(share)];
      setReview({ calipersS: legsS });
    },
    onClick: (share) => setLeg(legAt(share)),
  });
}

/** The wheel zooms about the pointer; sideways or with Shift it pans. */
export function onWheel(event: WheelEvent, surface: HTMLElement): void {
  event.preventDefault();
  const { deltaX, deltaY, shiftKey } = event;
  if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) pan((deltaX || deltaY) / surface.clientWidth);
  else zoom(Math.exp(ZOOM_PER_WHEEL_UNIT * deltaY), shareAcross(surface, event));
}

function cursorInView(): number {
  const { cursorS, view } = useReview.getState();
  return cursorS !== null && cursorS >= view.fromS && cursorS <= view.toS ? cursorS : timeAt(view, 0.5);
}

function moveCursorTo(timeS: number): void {
  const { view } = useReview.getState();
  const cursorS = clamp(timeS, 0, wholeRecording().toS);
  if (cursorS < view.fromS || cursorS > view.toS) showAround(cursorS);
  setReview({ cursorS });
}

export function onKey(event: KeyboardEvent, recording: OpenRecording, trace: Trace): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { tool, view } = useReview.getState();
  const cursorS = cursorInView();
  const step = (direction: number): void =>
    tool === 'pan'
      ? pan(direction * PAN_STEP_SHARE)
      : moveCursorTo(cursorS + direction * (event.shiftKey ? 10 : 1) * CURSOR_STEP_SHARE * lengthOf(view));
  const toBeat = (direction: number): void => {
    const ahead = trace.beats.filter(({ timeS }) => direction * (timeS - cursorS) > 1e-6);
    moveCursorTo(ahead.at(direction > 0 ? 0 : -1)?.timeS ?? timeAt(view, 0.5 + direction * 0.501));
  };
  const actions: Record<string, () => void> = {
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    ArrowUp: () => toBeat(1),
    ArrowDown: () => toBeat(-1),
    PageUp: () => pan(-1),
    PageDown: () => pan(1),
    Home: () => showAround(0),
    End: () => showAround(wholeRecording().toS),
    '+': () => zoom(0.5),
    '=': () => zoom(0.5),
    '-': () => zoom(2),
    '0': showSpan,
    ' ': togglePlaying,
    Escape: () => setReview({ calipersS: [], cursorS: null }),
    Enter() {
      setReview({ cursorS });
      if (tool === 'calipers') setLeg(cursorS);
      if (tool === 'edit') toggleBeat(recording, trace, cursorS);
    },
  };
  if (!(event.key in actions)) return;
  event.preventDefault();
  actions[event.key]();
}
