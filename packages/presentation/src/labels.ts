import { columnName } from './names';

const PER_FRESNEL = '1/ρ_{F}';

function named(words: string, symbol: string, unit?: string) {
  return { symbol, label: `${words} ${symbol}`, unit };
}

/** How plots name each column. */
export const LABELS: Record<string, ReturnType<typeof named>> = {
  dim: named('Screen dimension', 'd'),
  U: named('Strength', 'U'),
  rino_u: named('Strength', 'U_{Rino}'),
  p: named('Slope', 'p'),
  p1: named('Slope', 'p_{1}'),
  p2: named('Slope', 'p_{2}'),
  mu0: named('Break', 'μ_{0}', PER_FRESNEL),
  mu_outer: named('Outer scale', 'μ_{outer}', PER_FRESNEL),
  mu_inner: named('Inner scale', 'μ_{inner}', PER_FRESNEL),
  axial_ratio: named('Axial ratio', 'a'),
  direction: named('Direction', 'φ', 'degrees'),
  aperture: named('Aperture', 'w', 'ρ_{F}'),
  source_size: named('Source size', 'w_{source}', 'ρ_{F}'),
  frequency_ratio: named('Frequency ratio', 'f_{2}/f_{1}'),
  level: named('Correlation', 'level'),
  mu: named('Wavenumber', 'μ', PER_FRESNEL),
  lag: named('Lag', 'ξ', 'ρ_{F}'),
  s4: named('Scintillation index', 'S_{4}'),
  spectrum: named('Intensity spectrum', 'I(μ)'),
  correlation: named('Intensity correlation', 'R(ξ)/S_{4}^{2}'),
  covariance: named('Intensity covariance', 'R(ξ)'),
  correlation_length: named('Correlation length', 'ξ_{c}', 'ρ_{F}'),
  high_frequency_variance: named('High-frequency part of', 'S_{4}^{2}'),
};

export const TEMPORAL_SPECTRUM_AXES = {
  x: { label: 'Frequency', unit: 'Hz', scale: 'log' },
  y: { label: 'Two-sided intensity spectrum', unit: '1/Hz', scale: 'log' },
} as const;

/** How plots write a column, or a library's parameter. */
export function symbolOf(name: string): string {
  return LABELS[columnName(name)]?.symbol ?? name;
}
