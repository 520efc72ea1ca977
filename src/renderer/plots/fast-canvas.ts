let gpuFound: boolean | undefined;

/** A page cannot ask outright, but is refused this context where it would be drawn in software. */
function hasGpu(): boolean {
  if (gpuFound !== undefined) return gpuFound;
  const context = document
    .createElement('canvas')
    .getContext('webgl', { failIfMajorPerformanceCaveat: true });
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  gpuFound = context !== null;
  return gpuFound;
}

/**
 * Gives the canvas that `create` makes the settings for drawing every frame, as uPlot has no option for them. It is
 * opaque, and with no GPU it bypasses the page's own painting. With a GPU that gains little, and can flicker.
 */
export function withFastCanvas<Made>(create: () => Made): Made {
  const settings: CanvasRenderingContext2DSettings = { alpha: false, desynchronized: !hasGpu() };
  const { prototype } = HTMLCanvasElement;
  const { getContext } = prototype;
  prototype.getContext = function (this: HTMLCanvasElement, kind: string) {
    return getContext.call(this, kind, settings);
  } as typeof getContext;
  try {
    return create();
  } finally {
    prototype.getContext = getContext;
  }
}
