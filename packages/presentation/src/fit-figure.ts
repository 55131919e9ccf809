import type { Fit, FittedModel, FittedParameter, Interval } from '@screen/estimate';
import type { Figure, Series } from '@screen/plot';
import { brief, withInterval } from './digits';
import { symbolOf, TEMPORAL_SPECTRUM_AXES } from './labels';

const ESTIMATES_IN_A_LINE = 3;

/** The measured spectrum and the model's, and their ratio, under the parameters and their intervals. */
export function fitFigure({ spectrum, model }: Fit): Figure {
  const { x, y } = TEMPORAL_SPECTRUM_AXES;
  const { frequency, measured, model: expected, error } = spectrum;
  const points = { x: frequency, style: 'points' } as const;
  if (!model || !expected || !error) {
    return {
      title: 'No scintillation',
      panels: [{ x, y, series: [{ ...points, label: 'Measured', y: measured }] }],
    };
  }

  // Even in the logarithm, as the scatter of a periodogram nearly is.
  const [low, high] = [-1, 1].map((sign) =>
    measured.map((value, i) => value * Math.exp((sign * error[i]) / value)),
  );
  const level = (value: number) => frequency.map(() => value);
  const { noiseFloor, U } = model.parameters;
  const series: Series[] = [
    { ...points, label: 'Measured, ± one standard error', y: measured, errorBars: { low, high } },
    { label: 'Fitted', x: frequency, y: expected },
  ];
  if (noiseFloor.low > 0) {
    series.push({
      label: 'Noise floor',
      x: frequency,
      y: level(noiseFloor.value),
      style: 'dashed',
      color: 'grey',
      guide: true,
    });
  }
  const overFitted = (values: number[]) => values.map((value, i) => 10 * Math.log10(value / expected[i]));
  const residuals: Series[] = [
    { ...points, y: overFitted(measured), errorBars: { low: overFitted(low), high: overFitted(high) } },
    { x: frequency, y: level(0) },
  ];
  const vague = 'U is unidentified: this record does not fix it within a factor of 10';
  return {
    title: `The fitted screen, with 95 % intervals${model.converged ? '' : ' (not converged)'}`,
    captions: [...estimateLines(model), ...(U.status === 'unidentified' ? [vague] : [])],
    panels: [
      { x, y, series },
      { x, y: { label: 'Measured over fitted', unit: 'dB' }, series: residuals },
    ],
  };
}

function estimateLines({ parameters, ckl, cn2l, effectiveVelocity }: FittedModel): string[] {
  const { fresnelTime, noiseFloor: _, ...screen } = parameters;
  const estimates = [
    ...Object.entries(screen).map(([name, parameter]) => describe(symbolOf(name), parameter)),
    describe('ρ_{F}/v_{eff}', fresnelTime, ' s'),
    describe('C_{k}L', ckl),
    describe('C_{n}^{2}L', cn2l, ' m^{1/3}'),
    describe('v_{eff}', effectiveVelocity, ' m/s'),
  ].flat();
  return Array.from({ length: Math.ceil(estimates.length / ESTIMATES_IN_A_LINE) }, (_, line) =>
    estimates.slice(line * ESTIMATES_IN_A_LINE, (line + 1) * ESTIMATES_IN_A_LINE).join(';  '),
  );
}

function describe(
  symbol: string,
  estimate: (Interval & Partial<FittedParameter>) | undefined,
  unit = '',
): string[] {
  if (!estimate) return [];
  const { value, low, high, status } = estimate;
  if (status === 'fixed') return [`${symbol} = ${brief(value)}${unit}, fixed`];
  if (status === 'unidentified')
    return [`${symbol} unidentified (${brief(low, 2)} to ${brief(high, 2)}${unit})`];
  return [`${symbol} = ${withInterval(estimate)}${unit}${status === 'at-bound' ? ', at its bound' : ''}`];
}
