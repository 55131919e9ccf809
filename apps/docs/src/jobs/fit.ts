import { type Cell, type IntensityRecord, readRecords } from '@screen/formats';
import { RecordGrid } from '@screen/formats/internal';
import { brief, fitFields, fitFigure, signalPanels } from '@screen/presentation';
import { type Fit, fit, InputError, type PowerLawOptions } from '@screen/scintillation';
import type { Chart, Summary } from '../chart';
import { type Fields, levelIn, measureIn, numberIn, textIn } from './fields';

/** Five hours at 50 Hz. One screen does not describe that long. */
const MOST_SAMPLES = 1_000_000;

/** The options of `readRecords` that are text. */
const READING = [
  ...['inputFormat', 'sheet', 'encoding', 'decimal', 'where', 'column', 'unit'],
  ...['timeColumn', 'timeUnit', 'dateOrder', 'satelliteColumn', 'signalColumn', 'phaseColumn', 'phaseUnit'],
];

/** The fields that the table shows. The download has them all. */
const SHOWN: Record<string, string> = {
  U: 'Strength U',
  p: 'Slope p',
  p1: 'Slope p₁',
  p2: 'Slope p₂',
  mu0: 'Break μ₀',
  fresnel_time: 'Fresnel time (s)',
  noise_floor: 'Noise floor (1/Hz)',
  s4_measured: 'S₄ as measured',
  s4_model: 'S₄ of the screen',
  decorrelation_time_model: 'Decorrelation time (s)',
};

export interface Fitted {
  /** The file's satellites and signals, by the value of the field `signal`. The first has the empty one. */
  readonly signals: Record<string, string>;
  readonly record?: Chart;
  readonly summary?: Summary;
  readonly spectrum?: Chart;
  readonly screen?: PowerLawOptions;
}

/** The record first, which shows how the file was read even if it cannot be fitted. */
export async function* fitRecord({ file, fields }: { file: Blob; fields: Fields }): AsyncGenerator<Fitted> {
  const reading = Object.fromEntries(READING.map((name) => [name, textIn(fields, name)]));
  const all = await readRecords(file, { ...reading, rate: measureIn(fields, 'rate', 'frequency') });
  const labels = all.map(({ satellite, signal }) => `${satellite} ${signal && `signal ${signal}`}`.trim());
  const signals = Object.fromEntries(labels.map((label, index) => [index > 0 ? label : '', label]));
  // The choice must stay on the page if this signal fails.
  if (all.length > 1) yield { signals };
  const chosen = all[Math.max(0, labels.indexOf(fields.signal))];
  if ('problem' in chosen) throw new InputError(chosen.problem);
  const read = chosen.record;
  const from = measureIn(fields, 'from', 'time') ?? 0;
  const intensity = stretch(read, from, measureIn(fields, 'duration', 'time'));
  const record = recordChart(read, intensity, from);
  yield { signals, record };
  const components = fields.components === 'auto' ? 'auto' : (numberIn(fields, 'components') as 1 | 2);
  const result = fit({ intensity, rate: read.rate }, { components, level: levelIn(fields) });
  yield {
    signals,
    record,
    summary: summarise(result),
    spectrum: spectrumChart(result),
    screen: result.model?.screen,
  };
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
  return {
    figure: { panels: signalPanels('s', [{ x: time, y: intensity }]) },
    columns: ['time', 'intensity'],
    rows: Array.from(time, (at, i) => [at, intensity[i]]),
    notes,
    warnings,
  };
}

function summarise(result: Fit): Summary {
  const { model, notes } = result;
  const rows = fitFields({}, model?.components).flatMap((field) => {
    if ('value' in field) return [[field.name, field.value(result)]];
    const estimate = model && field.estimate(model);
    return estimate ? [[field.name, estimate.value, estimate.low, estimate.high, estimate.status]] : [];
  });
  const show = (cell: Cell) => brief(Number(cell), 3);
  const body = rows
    .filter(([name]) => String(name) in SHOWN)
    .map(([name, value, low, high, status = 'fitted']) => [
      SHOWN[String(name)],
      show(value),
      low === undefined ? '' : `${show(low)} to ${show(high)}${status === 'fitted' ? '' : ` (${status})`}`,
    ]);
  const table = {
    head: ['', 'Estimate', '95 % interval'],
    body,
    columns: ['quantity', 'value', 'low', 'high', 'status'],
    rows,
  };
  if (!model) return { ...table, notes };
  const { pValue, residualDb } = model.goodness;
  return {
    ...table,
    notes: [`Goodness of fit: p-value ${brief(pValue, 2)}, residuals ${brief(residualDb, 2)} dB rms.`],
    warnings: model.converged ? notes : ['the fit did not converge', ...notes],
  };
}

function spectrumChart(result: Fit): Chart {
  const { frequency, measured, model, error } = result.spectrum;
  return {
    // The intervals of its captions are in the table beside it.
    figure: { panels: fitFigure(result).panels },
    columns: ['frequency', 'measured', 'model', 'error'],
    rows: frequency.map((at, i) => [at, measured[i], model?.[i], error?.[i]]),
  };
}
