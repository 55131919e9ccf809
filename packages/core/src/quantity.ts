import type { NumberRange, ParameterSpec } from '@screen/structure';

/** All that the registry knows of a quantity. A plug-in adds one among the `quantities` of its solver. */
export interface QuantityDefinition {
  readonly name: string;
  readonly description: string;
  /** What the points `at` of a curve are, and their range. Absent for a quantity that is one number. */
  readonly abscissa?: NumberRange & { readonly name: string };
  /** Numbers that a problem gives beside the screen, each under its own name. */
  readonly parameters?: Readonly<Record<string, ParameterSpec>>;
  /** Its value at U = 0. Absent if it has none. */
  readonly withoutScatter?: number;
  /** The relative tolerance when the caller gives none. Default 1e-6. */
  readonly tolerance?: number;
}

export const DEFAULT_LEVEL = 0.5;
export const LEVEL = {
  above: 0,
  below: 1,
  default: DEFAULT_LEVEL,
  description: 'the correlation at which the length is read',
};

const WAVENUMBER = { name: 'mu', min: 1e-30, max: 1e30 };
const LAG = { name: 'lag', min: 0, max: 1e30 };
const FIELD_TOLERANCE = 1e-4;

/** The quantities that every registry has. */
export const QUANTITIES: readonly QuantityDefinition[] = [
  { name: 's4', description: 'the scintillation index', withoutScatter: 0 },
  {
    name: 'correlation-length',
    description: 'the lag at which the intensity correlation first falls to a level',
    parameters: { level: LEVEL },
  },
  {
    name: 'high-frequency-variance',
    description: 'the diffractive part of S4² in strong scatter',
    withoutScatter: 0,
  },
  { name: 'spectrum', description: 'the intensity spectrum', abscissa: WAVENUMBER, withoutScatter: 0 },
  {
    name: 'scan-spectrum',
    description: 'the intensity spectrum that one receiver sees',
    abscissa: WAVENUMBER,
    withoutScatter: 0,
  },
  { name: 'covariance', description: 'the intensity covariance', abscissa: LAG, withoutScatter: 0 },
  { name: 'correlation', description: 'the intensity covariance over S4²', abscissa: LAG },
  { name: 'coherence', description: 'the coherence of the field', abscissa: LAG, withoutScatter: 1 },
  { name: 'coherence-length', description: 'the lag at which the phase structure function is 1' },
  {
    name: 'specular-fraction',
    description: 'the share of the power that is not scattered',
    withoutScatter: 1,
  },
  {
    name: 'angular-spectrum',
    description: 'the spectrum of the scattered field',
    abscissa: WAVENUMBER,
    withoutScatter: 0,
    tolerance: FIELD_TOLERANCE,
  },
  {
    name: 'doppler-spectrum',
    description: 'the spectrum of the scattered field that one receiver sees',
    abscissa: WAVENUMBER,
    withoutScatter: 0,
    tolerance: FIELD_TOLERANCE,
  },
  {
    name: 'delay-profile',
    description: 'the scattered power against delay',
    abscissa: { ...WAVENUMBER, name: 'delay' },
    withoutScatter: 0,
    tolerance: FIELD_TOLERANCE,
  },
  {
    name: 'frequency-coherence',
    description: 'the squared coherence of the field across a narrow band',
    abscissa: { ...LAG, name: 'offset' },
    withoutScatter: 1,
    tolerance: FIELD_TOLERANCE,
  },
  {
    name: 'coherence-bandwidth',
    description: 'the Δf/f at which the squared coherence falls to 1/2',
    tolerance: FIELD_TOLERANCE,
  },
  { name: 'pulse-broadening', description: 'the scattering time, times the angular frequency' },
  {
    name: 'sigma-phi',
    description: "the phase index, under a receiver's high-pass",
    parameters: {
      cutoff: { min: 1e-12, max: 1e12, description: '2π × the cut-off in hertz × the Fresnel time' },
    },
    withoutScatter: 0,
    // It comes from weak-scatter theory alone.
    tolerance: 0.1,
  },
];
