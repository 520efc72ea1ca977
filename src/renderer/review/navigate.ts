import { clamp } from '../../dsp/clamp.ts';
import { setReview, useReview } from './store.ts';
import type { Span } from './types.ts';

/** The length of a rhythm strip. */
export const STRIP_S = 10;
const PLAY_VIEW_S = 5;
export const SPAN_STEP_S = 0.1;
const NARROWEST_VIEW_S = 0.4;

export const lengthOf = ({ fromS, toS }: Span): number => toS - fromS;
export const timeAt = (span: Span, share: number): number => span.fromS + share * lengthOf(span);

export function wholeRecording(): Span {
  return { fromS: 0, toS: useReview.getState().recording?.info.durationS ?? 1 };
}

/** A stretch of that start and length, moved and cut to lie within the bounds. */
export function placed(fromS: number, lengthS: number, bounds: Span = wholeRecording()): Span {
  const fitS = Math.min(lengthS, lengthOf(bounds));
  const startS = clamp(fromS, bounds.fromS, bounds.toS - fitS);
  return { fromS: startS, toS: startS + fitS };
}

/** Moving the view by hand ends playing. */
export function show(fromS: number, lengthS: number): void {
  setReview({ view: placed(fromS, Math.max(NARROWEST_VIEW_S, lengthS)), playing: false });
}

export function showAround(timeS: number, lengthS = lengthOf(useReview.getState().view)): void {
  show(timeS - lengthS / 2, lengthS);
}

export function showSpan(): void {
  const { span } = useReview.getState();
  show(span.fromS, lengthOf(span));
}

export function pan(shareOfView: number): void {
  const { view } = useReview.getState();
  show(timeAt(view, shareOfView), lengthOf(view));
}

/** A factor above 1 shows more. The time at `anchorShare` across the view stays where it is. */
export function zoom(factor: number, anchorShare = 0.5): void {
  const { view } = useReview.getState();
  const lengthS = Math.max(NARROWEST_VIEW_S, factor * lengthOf(view));
  show(timeAt(view, anchorShare) - anchorShare * lengthS, lengthS);
}

/** Bounds the analysis, in steps of 0.1 s or to the very end. Playing goes on within it; else it is shown whole. */
export function setSpan(fromS: number, toS: number): void {
  const endS = wholeRecording().toS;
  const onStep = (timeS: number): number => Math.round(timeS / SPAN_STEP_S) / (1 / SPAN_STEP_S);
  const startS = Math.max(0, Math.min(onStep(fromS), onStep(endS - 1.5 * SPAN_STEP_S)));
  const stopS = onStep(Math.max(toS, startS + SPAN_STEP_S));
  setReview({ span: { fromS: startS, toS: stopS > endS - SPAN_STEP_S / 2 ? endS : stopS }, playheadS: null });
  if (!useReview.getState().playing) showSpan();
}

export function togglePlaying(): void {
  const { playing, playheadS, view, span } = useReview.getState();
  if (playing) {
    showSpan();
    return;
  }
  // From a close view it plays what is in sight; from the whole span it takes up where it paused.
  const close = lengthOf(view) < lengthOf(span) - SPAN_STEP_S;
  const startS = close ? view.fromS : (playheadS ?? span.fromS);
  setReview({ playing: true, playheadS: startS < span.toS ? Math.max(span.fromS, startS) : span.fromS });
  advancePlayhead(0);
}

/** The playhead crosses the view to its middle, and then the paper moves under it. */
export function advancePlayhead(elapsedS: number): void {
  const { playing, playheadS, speed, span } = useReview.getState();
  if (!playing) return;
  const nowS = (playheadS ?? span.fromS) + speed * elapsedS;
  if (nowS < span.toS) {
    setReview({ playheadS: nowS, view: placed(nowS - PLAY_VIEW_S / 2, PLAY_VIEW_S, span) });
  } else {
    setReview({ playheadS: null });
    showSpan();
  }
}
