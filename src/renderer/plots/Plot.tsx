import { type ReactElement, type ReactNode, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { Painter } from './painter.ts';
import type { Insets, Picture, Size } from './picture.ts';
import './plots.css';

const AXIS_INSETS: Insets = { top: 8, right: 16, bottom: 22, left: 48 };

interface PlotProps {
  /**
   * Called when it changes and when the plot is resized. It may call `show` at once, later or again and
   * again, so that samples never pass through React. Like an effect, it may return its clean-up.
   */
  draw(show: (picture: Picture) => void, area: Size): undefined | (() => void);
  /** What the picture shows, for those who cannot see it. */
  label: string;
  insets?: Insets;
  /** Laid exactly over the area inside the axes. */
  children?: ReactNode;
}

function watchVisibility(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** A plot that fills its parent. It draws nothing while the window is out of sight. */
export function Plot({ draw, label, insets = AXIS_INSETS, children }: PlotProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const overlay = useRef<HTMLDivElement>(null);
  const [painter, setPainter] = useState<Painter | null>(null);
  const [area, setArea] = useState<Size | null>(null);
  const hidden = useSyncExternalStore(watchVisibility, () => document.hidden);

  useEffect(() => {
    if (!host.current || !overlay.current) return;
    const created = new Painter(host.current, insets);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      // A hidden plot has no size, and draws nothing.
      setArea(width > 0 && height > 0 ? { width, height } : null);
    });
    observer.observe(overlay.current);
    setPainter(created);
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [insets]);

  useEffect(() => {
    painter?.forget();
    if (painter && area && !hidden) return draw((picture) => painter.show(picture, area), area);
  }, [draw, painter, area, hidden]);

  return (
    <div className="plot">
      <div ref={host} className="plot-canvas" role="img" aria-label={label} />
      <div ref={overlay} className="plot-overlay" style={insets}>
        {children}
      </div>
    </div>
  );
}
