import type { Fit } from '@screen/estimate';
import type { Figure, Series } from '@screen/plot';
import { brief } from './digits';
import { symbolOf, TEMPORAL_SPECTRUM_AXES } from './labels';

/** The measured spectrum and the model's, and their ratio. */
export function fitFigure({ spectrum, model }: Fit): Figure {
  const { x, y } = TEMPORAL_SPECTRUM_AXES;
  const { frequency, measured, model: expected } = spectrum;
  const series: Series[] = [{ label: 'Measured', x: frequency, y: measured, style: 'points' }];
  if (!model || !expected) return { title: 'No scintillation', panels: [{ x, y, series }] };

  const level = (value: number) => frequency.map(() => value);
  const { fresnelTime, noiseFloor } = model.parameters;
  series.push({ label: 'Fitted', x: frequency, y: expected });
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
  const residuals: Series[] = [
    { x: frequency, y: measured.map((value, i) => 10 * Math.log10(value / expected[i])), style: 'points' },
    { x: frequency, y: level(0) },
  ];
  const values = Object.entries(model.screen).map(
    ([name, value]) => `${symbolOf(name)} = ${brief(value, 3)}`,
  );
  return {
    title: [...values, `ρ_{F}/v_{eff} = ${brief(fresnelTime.value, 3)} s`].join(', '),
    panels: [
      { x, y, series },
      { x, y: { label: 'Measured over fitted', unit: 'dB' }, series: residuals },
    ],
  };
}
