import { backedCount, isSupported } from '../../dsp/engine/support.ts';
import { BEAT_LABELS, type BeatLabel, EPISODE_TITLES } from '../../dsp/findings.ts';
import { lowestRateHz } from '../../dsp/signal.ts';
import { elapsed, lasting, localDateTime } from '../time-wording.ts';
import { hertz } from '../wording.ts';
import { outlineOf } from './canvas.ts';
import { byKind, coveredS, lengthS, TECHNICAL_KINDS } from './episodes.ts';
import { figure, percent } from './figures.ts';
import { BODY_PT, CONTENT_MM, type Flow, SMALL_PT } from './flow.ts';
import { type ReportInput, spanOf } from './input.ts';
import { type Column, drawTable, ROW_MM } from './table.ts';

const BEAT_TITLES: Record<BeatLabel, string> = {
  N: 'Normal',
  S: 'Possibly early, narrow',
  V: 'Possibly ventricular',
  Q: 'Uncertain',
};
const BEAT_COLUMNS: Column[] = [
  { title: 'Beats', atMm: 0, bold: true },
  { title: '', atMm: 4.5 },
  { title: 'Count', atMm: 51, align: 'right' },
  { title: 'Share', atMm: 67, align: 'right' },
];
const FINDING_COLUMNS: Column[] = [
  { title: 'Findings', atMm: 0 },
  { title: 'Count', atMm: 62, align: 'right' },
  { title: 'In all', atMm: 85, align: 'right' },
  { title: 'Longest', atMm: 108, align: 'right' },
];
const TILE_GAP_MM = 2.5;

export function drawSummary(flow: Flow, input: ReportInput): void {
  drawTitle(flow, input);
  drawTiles(flow, input);
  drawCounts(flow, input);
  for (const warning of new Set([...(input.warnings ?? []), ...input.analysis.warnings])) {
    flow.paragraph(`Note: ${warning}`, SMALL_PT + 0.5, 'text');
  }
}

function drawTitle(flow: Flow, input: ReportInput): void {
  const { leftMm, topMm } = flow.take(8.5);
  flow.canvas.text('ECG report', leftMm, topMm + 6, { sizePt: 19, bold: true });
  const title = flow.faces.regular.shorten(input.title, 11, CONTENT_MM - 45);
  flow.canvas.text(title, leftMm + CONTENT_MM, topMm + 6, { sizePt: 11, align: 'right' });
  const rates = [...new Set(input.segments.map(({ rateHz }) => hertz(rateHz)))];
  const facts = [
    describeSpan(input),
    `sampled at ${rates.length > 3 ? `${rates[0]} at first` : rates.join(' and ')}`,
    input.scale.mvPerUnit === null ? 'amplitude not calibrated' : 'amplitude in mV',
  ];
  flow.paragraph(facts.join('  ·  '), BODY_PT);
}

function describeSpan(input: ReportInput): string {
  const { startS, endS } = spanOf(input);
  const { startedAtMs } = input;
  if (startedAtMs === null) return `Date unknown; ${elapsed(startS)} to ${elapsed(endS)} into the recording`;
  const [from, to] = [startS, endS].map((timeS) => localDateTime(startedAtMs + 1000 * timeS));
  const zone = new Date(startedAtMs + 1000 * startS).toTimeString().replace(/.*GMT(...)(..).*/, 'UTC$1:$2');
  return `${from} (${zone}) to ${to.replace(from.slice(0, from.indexOf(' ') + 1), '')}`;
}

function drawTiles(flow: Flow, input: ReportInput): void {
  const { heartRate, episodes } = input.analysis;
  const spanS = lengthS(spanOf(input));
  const unreadableS = coveredS(episodes.filter(({ kind }) => TECHNICAL_KINDS.includes(kind)));
  const tiles = [
    ['Mean heart rate', figure(heartRate.meanBpm), 'bpm'],
    ['Lowest', figure(heartRate.minBpm), 'bpm'],
    ['Highest', figure(heartRate.maxBpm), 'bpm'],
    ['Length', lasting(spanS), ''],
    ['Noise, leads off or gaps', percent(Math.min(1, unreadableS / spanS)), ''],
  ];
  const box = flow.take(21);
  const widthMm = (CONTENT_MM + TILE_GAP_MM) / tiles.length - TILE_GAP_MM;
  for (const [index, [title, value, unit]] of tiles.entries()) {
    const [leftMm, topMm] = [box.leftMm + index * (widthMm + TILE_GAP_MM), box.topMm + 3];
    flow.canvas.fill(outlineOf({ leftMm, topMm, widthMm, heightMm: 15.5 }), 'panel');
    flow.canvas.text(title, leftMm + 2.5, topMm + 4.8, { sizePt: SMALL_PT, ink: 'muted' });
    const valueMm = flow.canvas.text(value, leftMm + 2.5, topMm + 12.2, { sizePt: 14, bold: true });
    flow.canvas.text(unit, leftMm + 3.7 + valueMm, topMm + 12.2, { sizePt: BODY_PT, ink: 'muted' });
  }
}

function drawCounts(flow: Flow, input: ReportInput): void {
  const { beats, episodes } = input.analysis;
  const labelsOff = !isSupported('beat-labels', lowestRateHz(input));
  const beatRows = BEAT_LABELS.map((label) => {
    const count = beats.filter((beat) => beat.label === label).length;
    if (count === 0) return [label, BEAT_TITLES[label], figure(backedCount(label, count, labelsOff))];
    return [label, BEAT_TITLES[label], figure(count), percent(count / beats.length)];
  });
  beatRows.push(['', 'All', figure(beats.length)]);
  const findingRows = byKind(episodes).map(([kind, found]) => [
    EPISODE_TITLES[kind],
    figure(found.length),
    lasting(coveredS(found)),
    lasting(lengthS(found[0])),
  ]);
  if (findingRows.length === 0) findingRows.push(['None found']);
  const box = flow.take((1 + Math.max(beatRows.length, findingRows.length)) * ROW_MM + 1);
  drawTable(flow.canvas, { ...box, widthMm: 67 }, BEAT_COLUMNS, beatRows);
  drawTable(flow.canvas, { ...box, leftMm: box.leftMm + 77, widthMm: 108 }, FINDING_COLUMNS, findingRows);
}
