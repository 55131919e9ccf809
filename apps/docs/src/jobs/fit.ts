import { type IntensityRecord, readRecord, type SignalUnit } from '@screen/formats';
import { RecordGrid } from '@screen/formats/internal';
import type { Series } from '@screen/plot';
import { brief } from '@screen/presentation';
import { type Fit, fit, InputError, type Interval, type PowerLawOptions } from '@screen/scintillation';
import type { Chart, Summary } from '../chart';
import { type Fields, numberIn, textIn } from './fields';

/** Five hours at 50 Hz. One screen does not describe that long. */
const MOST_SAMPLES = 1_000_000;

const PARAMETERS: Record<string, [label: string, column: string]> = {
  U: ['Strength U', 'U'],
  p: ['Slope p', 'p'],
  p1: ['Slope p₁', 'p1'],
  p2: ['Slope p₂', 'p2'],
  mu0: ['Break μ₀', 'mu0'],
  fresnelTime: ['Fresnel time (s)', 'fresnel_time'],
  noiseFloor: ['Noise floor (1/Hz)', 'noise_floor'],
  s4: ['S₄ of the screen', 's4_model'],
  decorrelationTime: ['Decorrelation time (s)', 'decorrelation_time_model'],
};

export interface Fitted {
  readonly record: Chart;
  readonly summary?: Summary;
  readonly spectrum?: Chart;
  readonly screen?: PowerLawOptions;
}

/** The record first, which shows how the file was read even if it cannot be fitted. */
export async function* fitRecord({ file, fields }: { file: Blob; fields: Fields }): AsyncGenerator<Fitted> {
  const read = await readRecord(file, {
    column: textIn(fields, 'column'),
    unit: textIn(fields, 'unit') as SignalUnit,
    timeColumn: textIn(fields, 'timeColumn'),
    rate: numberIn(fields, 'rate'),
    where: textIn(fields, 'where'),
  });
  const from = numberIn(fields, 'from') ?? 0;
  const intensity = stretch(read, from, numberIn(fields, 'duration'));
  const record = recordChart(read, intensity, from);
  yield { record };
  const components = fields.components === 'auto' ? 'auto' : (numberIn(fields, 'components') as 1 | 2);
  const result = fit({ intensity, rate: read.rate }, { components });
  yield { record, summary: summarise(result), spectrum: spectrumChart(result), screen: result.model?.screen };
}

/** Part of a record on its even grid, with NaN where a sample is missing. */
function stretch(record: IntensityRecord, from: number, duration = Infinity): Float64Array {
  const { rate } = record;
  const grid = new RecordGrid(record);
  const total = grid.samples;
  const first = Math.round(from * rate);
  if (first < 0 || first >= total) {
    throw new InputError(
      `from = ${from} is not allowed: the record runs from 0 to ${brief(total / rate)} s`,
      'from',
    );
  }
  const length = Math.min(total - first, Math.round(duration * rate));
  if (length < 1 || length > MOST_SAMPLES) {
    const range = `from ${brief(1 / rate)} to ${brief(MOST_SAMPLES / rate)} s`;
    throw new InputError(
      `${brief(length / rate)} s cannot be fitted here: give a duration ${range}`,
      'duration',
    );
  }
  return grid.cut(first, length);
}

function recordChart(
  { rate, notes, warnings }: IntensityRecord,
  intensity: Float64Array,
  from: number,
): Chart {
  const time = intensity.map((_, i) => from + i / rate);
  const series = [{ x: time, y: intensity.map((power) => 10 * Math.log10(power)) }];
  return {
    figure: { panels: [{ x: { label: 'Time', unit: 's' }, y: { label: 'Intensity', unit: 'dB' }, series }] },
    columns: ['time', 'intensity'],
    rows: Array.from(time, (at, i) => [at, intensity[i]]),
    notes: [...notes, ...warnings],
  };
}

function summarise({ model, measured, notes }: Fit): Summary {
  const estimates: Record<string, (Interval & { status?: string }) | undefined> = model
    ? { ...model.parameters, s4: model.s4, decorrelationTime: model.decorrelationTime }
    : {};
  const found = Object.entries(PARAMETERS).flatMap(([key, [label, column]]) =>
    estimates[key] ? { label, column, ...estimates[key] } : [],
  );
  const goodness = model?.goodness;
  return {
    head: ['', 'Estimate', '95 % interval'],
    body: [
      ...found.map(({ label, value, low, high, status = 'fitted' }) => [
        label,
        brief(value, 3),
        `${brief(low, 3)} to ${brief(high, 3)}${status === 'fitted' ? '' : ` (${status})`}`,
      ]),
      ['S₄ as measured', brief(measured.s4, 3), ''],
    ],
    columns: ['quantity', 'value', 'low', 'high', 'status'],
    rows: [
      ...found.map(({ column, value, low, high, status }) => [column, value, low, high, status]),
      ['s4_measured', measured.s4],
      ['decorrelation_time_measured', measured.decorrelationTime],
    ],
    notes: [
      ...(model?.converged === false ? ['The fit did not converge.'] : []),
      ...(goodness
        ? [
            `Goodness of fit: p-value ${brief(goodness.pValue, 2)}, residuals ${brief(goodness.residualDb, 2)} dB rms.`,
          ]
        : []),
      ...notes,
    ],
  };
}

function spectrumChart({ spectrum: { frequency, measured, model } }: Fit): Chart {
  const series: Series[] = [{ label: 'Measured', x: frequency, y: measured, style: 'points' }];
  if (model) series.push({ label: 'Fitted, with noise', x: frequency, y: model });
  const x = { label: 'Frequency', unit: 'Hz', scale: 'log' } as const;
  return {
    figure: { panels: [{ x, y: { label: 'Intensity spectrum', unit: '1/Hz', scale: 'log' }, series }] },
    columns: ['frequency', 'measured', 'model'],
    rows: frequency.map((at, i) => [at, measured[i], model?.[i]]),
  };
}
