/**
 * The indices of one window, as scintillation receivers define them:
 *
 *   S4_total² = <I²>/<I>² − 1 of detrended intensity,   S4² = S4_total² − S4_noise²,
 *   σφ = the standard deviation of phase after a sixth-order Butterworth high-pass.
 *
 * Manual: method-indices.md.
 */
import { squareRoot } from '@screen/numerics';
import { detrend } from '../record/detrend';
import { bridgeGaps } from '../record/gaps';
import { measuredNoise, reportedNoise } from './noise';
import type { Settings } from './options';
import { fitPhaseSpectrum, type PhaseSpectrum } from './power-law';
import { divideByLowPass, s4Squared, signalLag } from './s4';
import { highPass, sigmaPhi } from './sigma-phi';
import { repairSlips } from './slips';
import { type Measured, withoutGaps } from './statistics';

/** Evenly spaced samples of a window and of the time before it, with NaN for a missing one. */
export interface Stretch {
  /** Of the window, in seconds. */
  readonly start: number;
  readonly rate: number;
  /** How many samples come before the window, for the filters to settle on. */
  readonly lead: number;
  readonly intensity?: Float64Array;
  readonly phase?: Float64Array;
  readonly cn0?: Float64Array;
  readonly elevation?: Float64Array;
  readonly azimuth?: Float64Array;
}

/** What limits a window's indices. The manual says what to do about each. */
export type Caution =
  'noise-unknown' | 'undersampled' | 'short-window' | 'slips-unresolved' | 'phase-broken' | 'low-rate';

/** An index that the samples cannot give is absent. */
export interface Indices {
  /** In seconds, on the samples' time axis. */
  readonly start: number;
  readonly rate: number;
  /** At the middle of the window's samples. */
  readonly elevation?: number;
  readonly azimuth?: number;
  readonly s4Total?: Measured;
  /** Less noise. */
  readonly s4?: Measured;
  /** In seconds, less noise. */
  readonly decorrelationTime?: Measured;
  /** In dB-Hz: the receiver's, or else from the noise in the intensity. */
  readonly cn0?: number;
  /** In radians, noise included. */
  readonly sigmaPhi?: Measured;
  readonly phaseSpectrum?: PhaseSpectrum;
  /** The samples used. */
  readonly samples: { readonly intensity: number; readonly phase: number };
  /** Cycle slips that were taken out. */
  readonly slips: number;
  readonly cautions: readonly Caution[];
}

/** An index needs this share of its window, and this many samples. */
const LEAST = { share: 1 / 4, samples: 8 };
/** Gaps are interpolated up to this many samples or, in phase, this share of a period of the cut-off. */
const BRIDGED = { samples: 2, periods: 0.02 };
/** Standard errors by which scintillation must exceed the noise to have a decorrelation time. */
const DETECTION = 2;
/** The fewest decorrelation times in a window for its trend to take under 5 % of S4. */
const FEWEST_DECORRELATIONS = 30;
/** In Hz. A slower record misses most of the phase spectrum. */
const LOW_RATE = 4;

/** Nothing, if the window has too few samples. The stretch is overwritten. */
export function windowIndices(stretch: Stretch, settings: Settings): Indices | undefined {
  const { start, rate } = stretch;
  const fewest = Math.max(LEAST.samples, LEAST.share * settings.window * rate);
  const cautions: Caution[] = rate < LOW_RATE ? ['low-rate'] : [];
  // Phase comes first, while the fades are still in the intensity.
  const { used: phase = 0, ...ofPhase } = phaseIndices(stretch, settings, fewest, cautions) ?? {};
  const { used: intensity = 0, ...ofIntensity } = intensityIndices(stretch, settings, fewest, cautions) ?? {};
  if (phase + intensity === 0) return undefined;
  const [elevation, azimuth] = [stretch.elevation, stretch.azimuth].map((angles) => {
    const known = angles && withoutGaps(angles.subarray(stretch.lead));
    return known?.[known.length >> 1];
  });
  return {
    start,
    rate,
    elevation,
    azimuth,
    slips: 0,
    ...ofIntensity,
    ...ofPhase,
    samples: { intensity, phase },
    cautions,
  };
}

function intensityIndices(stretch: Stretch, settings: Settings, fewest: number, cautions: Caution[]) {
  const { intensity, lead, rate } = stretch;
  if (!intensity) return undefined;
  const fluctuation = intensity.subarray(lead);
  if (settings.detrend === 'butterworth') divideByLowPass(intensity, settings.cutoff / rate);
  detrend(fluctuation, settings.detrend === 'butterworth' ? 0 : settings.detrend / rate);
  const used = withoutGaps(fluctuation).length;
  if (used < fewest) return undefined;
  const total = s4Squared(fluctuation);

  const { integration = 1 / rate } = settings;
  const cn0 = settings.cn0 === undefined ? stretch.cn0?.subarray(lead) : Float64Array.of(settings.cn0);
  const bridged = fluctuation.slice();
  bridgeGaps(bridged, BRIDGED.samples);
  const noise = (cn0 && reportedNoise(cn0, integration)) ?? measuredNoise(bridged, rate, integration);
  const variance = noise?.variance ?? { value: 0, error: 0 };
  if (!noise || (noise.cn0 === undefined && variance.error > total.error)) cautions.push('noise-unknown');
  const signal = { value: total.value - variance.value, error: Math.hypot(total.error, variance.error) };
  const indices = { used, s4Total: squareRoot(total), s4: squareRoot(signal), cn0: noise?.cn0 };

  // Strong scintillation has a large error of its own, which is no reason to take it for noise.
  if (signal.value <= Math.min(DETECTION * signal.error, variance.value)) return indices;
  const lag = signalLag(fluctuation, variance.value, settings.level);
  if (!lag) {
    if (signal.value > variance.value) cautions.push('undersampled');
    return indices;
  }
  if (FEWEST_DECORRELATIONS * lag.value > used) cautions.push('short-window');
  return { ...indices, decorrelationTime: { value: lag.value / rate, error: lag.error / rate } };
}

function phaseIndices(stretch: Stretch, { cutoff }: Settings, fewest: number, cautions: Caution[]) {
  const { phase, intensity, lead, rate } = stretch;
  if (!phase || withoutGaps(phase.subarray(lead)).length < fewest) return undefined;
  const { at, resolved } = repairSlips(phase, intensity);
  bridgeGaps(phase, Math.max(BRIDGED.samples, (BRIDGED.periods * rate) / cutoff));
  highPass(phase, cutoff / rate);
  const filtered = withoutGaps(phase.subarray(lead));
  if (filtered.length < fewest) {
    cautions.push('phase-broken');
    return undefined;
  }
  if (!resolved) cautions.push('slips-unresolved');
  return {
    used: filtered.length,
    slips: at.filter((sample) => sample >= lead).length,
    sigmaPhi: sigmaPhi(filtered),
    phaseSpectrum: rate < LOW_RATE ? undefined : fitPhaseSpectrum(phase.subarray(lead), rate, cutoff),
  };
}
