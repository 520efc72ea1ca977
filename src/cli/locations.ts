import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Two folders up, from `src/cli` and from the bundle in `dist/node` alike. */
export const PACKAGE_DIR = join(fileURLToPath(import.meta.url), '..', '..', '..');
export const DETECTOR_THREAD = join(PACKAGE_DIR, 'dist', 'node', 'detector-thread.js');
export const RENDERER_DIR = join(PACKAGE_DIR, 'dist', 'renderer');
