import type { Axis, Panel, Series } from '@screen/plot';

export function decibels(power: number): number {
  return 10 * Math.log10(power);
}

/** Intensity in decibels against time, above the phase if there is one. */
export function signalPanels(timeUnit: string, intensity: Series[], phase?: Series[]): Panel[] {
  const x: Axis = { label: 'Time', unit: timeUnit };
  const levels = intensity.map((series) => ({ ...series, y: Float64Array.from(series.y, decibels) }));
  const panels = [{ x, y: { label: 'Intensity', unit: 'dB' }, series: levels }];
  return phase ? [...panels, { x, y: { label: 'Phase', unit: 'rad' }, series: phase }] : panels;
}
