import { parentPort, workerData } from 'node:worker_threads';
import { DetectionLogger } from '../dsp/engine/detection-log.ts';
import type { Piece } from '../dsp/engine/pieces.ts';

const logger = new DetectionLogger(workerData.scale, workerData.detector);
parentPort?.on('message', (piece: Piece) => parentPort?.postMessage(logger.take(piece)));
