import type { ReactElement } from 'react';
import { defaultFixedLevel } from '../../dsp/detectors/fixed.ts';
import {
  DETECTOR_TITLES,
  type DetectorSettings,
  type PercentileSettings,
} from '../../dsp/detectors/settings.ts';
import { roundStep } from '../../formats/round-steps.ts';
import { RANGES, type Range } from '../../protocol/ranges.ts';
import type { Patch } from '../../protocol/settings.ts';
import { useLive } from '../state/live-store.ts';
import { changeSettings, useSettings } from '../state/settings-store.ts';
import { choicesOf, NumberField, SelectField, SliderField } from '../ui/fields.tsx';

const PERCENTILE_FIELDS: [key: keyof PercentileSettings, label: string, range: Range, unit?: string][] = [
  ['smoothingMs', 'Smoothing', RANGES.smoothingMs, 'ms'],
  ['percentile', 'Percentile', RANGES.percentile],
  ['windowS', 'Taken over', RANGES.percentileWindowS, 's'],
  ['middlePercent', 'Middle share', RANGES.middlePercent, '%'],
  ['minDistanceS', 'Least distance', RANGES.rrS, 's'],
  ['minRrS', 'Shortest RR', RANGES.rrS, 's'],
  ['maxRrS', 'Longest RR', RANGES.rrS, 's'],
  ['rateWeight', 'IIR weight', RANGES.rateWeight],
  ['rateMedianCount', 'Median of', RANGES.rateCount],
];

const change = (detector: Patch<DetectorSettings>): void => changeSettings({ engine: { detector } });

function FixedFields({ level, minDistanceMs }: DetectorSettings['fixed']): ReactElement {
  const scale = useLive((live) => live.scale);
  const usual = defaultFixedLevel(scale);
  return (
    <>
      <NumberField
        label="Level"
        unit={`${scale.unit}, raw`}
        range={{ ...RANGES.fixedLevel, step: roundStep(usual / 100) }}
        value={level}
        empty={{
          title: String(Number(usual.toPrecision(4))),
          onEmpty: () => change({ fixed: { level: null } }),
        }}
        onChange={(value) => change({ fixed: { level: value } })}
      />
      <SliderField
        label="Least distance"
        unit="ms"
        range={RANGES.minDistanceMs}
        value={minDistanceMs}
        onChange={(value) => change({ fixed: { minDistanceMs: value } })}
      />
    </>
  );
}

export function BeatSettings(): ReactElement {
  const { detector, rateIntervals } = useSettings(({ engine }) => engine);
  const thresholdMs = useSettings(({ nnThresholdMs }) => nnThresholdMs);
  return (
    <>
      <SelectField
        label="Detector"
        choices={choicesOf(DETECTOR_TITLES)}
        value={detector.name}
        onChange={(name) => change({ name })}
      />
      {detector.name === 'adaptive' ? (
        <SliderField
          label="Sensitivity"
          range={RANGES.sensitivity}
          value={detector.adaptive.sensitivity}
          onChange={(sensitivity) => change({ adaptive: { sensitivity } })}
        />
      ) : (
        <p className="hint">
          A classic, for teaching and comparison. It misses more beats, and the alarms rest on it.
        </p>
      )}
      {detector.name === 'fixed' && <FixedFields {...detector.fixed} />}
      {detector.name === 'percentile' ? (
        PERCENTILE_FIELDS.map(([key, label, range, unit]) => (
          <SliderField
            key={key}
            {...{ label, range, unit }}
            value={detector.percentile[key]}
            onChange={(value) => change({ percentile: { [key]: value } })}
          />
        ))
      ) : (
        <SliderField
          label="Rate averages"
          unit="RR"
          range={RANGES.rateCount}
          value={rateIntervals}
          onChange={(value) => changeSettings({ engine: { rateIntervals: value } })}
        />
      )}
      <SliderField
        label="The x of NNx"
        unit="ms"
        range={RANGES.nnThresholdMs}
        value={thresholdMs}
        onChange={(nnThresholdMs) => changeSettings({ nnThresholdMs })}
      />
    </>
  );
}
