import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { clamp } from '../../dsp/clamp.ts';

// Electron takes no coordinate beyond 32 bits.
const [offset, length] = [z.int32(), z.int32().positive()];
const placeSchema = z.object({
  version: z.literal(1),
  bounds: z.object({ x: offset, y: offset, width: length, height: length }),
  maximized: z.boolean(),
});
type Place = z.infer<typeof placeSchema>;
type Bounds = Place['bounds'];

/** Where the window was last closed, brought wholly onto a display: its own may have gone or shrunk. */
export function loadPlace(path: string, nearestWorkArea: (bounds: Bounds) => Bounds): Place | undefined {
  try {
    const place = placeSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
    return { ...place, bounds: fitInto(place.bounds, nearestWorkArea(place.bounds)) };
  } catch {
    return undefined;
  }
}

export function savePlace(path: string, bounds: Bounds, maximized: boolean): void {
  const place: Place = { version: 1, bounds, maximized };
  try {
    writeFileSync(path, JSON.stringify(place), { mode: 0o600 });
  } catch {
    // A forgotten position is no reason to keep the window from closing.
  }
}

function fitInto(bounds: Bounds, area: Bounds): Bounds {
  const width = Math.min(bounds.width, area.width);
  const height = Math.min(bounds.height, area.height);
  const x = clamp(bounds.x, area.x, area.x + area.width - width);
  const y = clamp(bounds.y, area.y, area.y + area.height - height);
  return { x, y, width, height };
}
