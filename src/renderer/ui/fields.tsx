import { type ReactElement, type ReactNode, useId, useState } from 'react';
import { clamp } from '../../dsp/clamp.ts';
import type { Range } from '../../protocol/ranges.ts';
import './fields.css';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  disabled?: boolean;
}

function Row({ id, label, children }: { id: string; label: string; children: ReactNode }): ReactElement {
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <span className="field-control">{children}</span>
    </div>
  );
}

export function Toggle({ label, value, onChange, disabled }: FieldProps<boolean>): ReactElement {
  return (
    <label className="toggle">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

export type Choices<Value> = readonly (readonly [value: Value, title: string])[];

/** The choices in a table of titles, such as `DETECTOR_TITLES`. */
export function choicesOf<Key extends string>(titles: Record<Key, string>): Choices<Key> {
  return Object.entries(titles) as [Key, string][];
}

export function SelectField<Value extends string | number | null>({
  label,
  value,
  choices,
  onChange,
  disabled,
}: FieldProps<Value> & { choices: Choices<Value> }): ReactElement {
  const id = useId();
  return (
    <Row id={id} label={label}>
      <select
        id={id}
        value={String(value)}
        disabled={disabled}
        onChange={(event) => onChange(choices[event.target.selectedIndex][0])}
      >
        {choices.map(([each, title]) => (
          <option key={each} value={String(each)}>
            {title}
          </option>
        ))}
      </select>
    </Row>
  );
}

interface RangeProps {
  range: Range;
  unit?: string;
}

/** A `share` runs from 0 to 1, and is shown in percent. */
export function SliderField(props: FieldProps<number> & RangeProps & { share?: boolean }): ReactElement {
  const { label, value, range, share, unit = share ? '%' : '', onChange, disabled } = props;
  const id = useId();
  const text = `${Number((share ? 100 * value : value).toPrecision(4))} ${unit}`.trim();
  return (
    <Row id={id} label={label}>
      <input
        id={id}
        type="range"
        {...range}
        value={value}
        aria-valuetext={text}
        disabled={disabled}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span className="field-value" aria-hidden="true">
        {text}
      </span>
    </Row>
  );
}

type NumberFieldProps = Omit<FieldProps<number>, 'value'> &
  RangeProps & {
    value: number | null;
    /** Lets the field be left empty, which `title` then explains. */
    empty?: { title: string; onEmpty(): void };
  };

/** Takes a typed number on Enter or on leaving, and a stepped one at once. It is kept within the range. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, value, range, unit, empty, onChange, disabled } = props;
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);

  function commit(text: string | null): void {
    setDraft(null);
    if (text === '') empty?.onEmpty();
    else if (text !== null) onChange(clamp(Number(text), range.min, range.max));
  }

  return (
    <Row id={id} label={label}>
      <input
        id={id}
        type="number"
        {...range}
        // Steps count from the minimum, so one that lies off them would make round values invalid.
        min={Number.isInteger(Number((range.min / range.step).toFixed(6))) ? range.min : undefined}
        value={draft ?? value ?? ''}
        placeholder={empty?.title}
        disabled={disabled}
        onChange={({ target, nativeEvent }) =>
          nativeEvent instanceof InputEvent ? setDraft(target.value) : commit(target.value)
        }
        onBlur={() => commit(draft)}
        onKeyDown={({ key }) => key === 'Enter' && commit(draft)}
      />
      {unit && <span className="field-unit">{unit}</span>}
    </Row>
  );
}

interface TextProps {
  placeholder?: string;
  maxLength?: number;
}

export function TextField({ label, onChange, ...input }: FieldProps<string> & TextProps): ReactElement {
  const id = useId();
  return (
    <Row id={id} label={label}>
      <input
        id={id}
        type="text"
        spellCheck={false}
        {...input}
        onChange={({ target }) => onChange(target.value)}
      />
    </Row>
  );
}
