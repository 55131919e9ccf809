// Statistics in time behind layers that each have a wind. The pattern boils as it drifts, so the covariance
// R(τ) is measured at a few lags, with the screens moved on for each, and interpolated between them.
import { DEFAULT_LEVEL, type Estimate, type Problem } from '@screen/core';
import { firstFall } from '@screen/numerics';
import type { Ensemble } from '../ensemble/ensemble';
import type { Needs } from '../ensemble/grid';
import { SampledCovariance, TAPER_WIDTH } from '../ensemble/sampled-covariance';
import { addOwnVariances, type Statistic, type VarianceBias } from '../ensemble/statistic';
import type { Lattice } from '../lattice';
import { varianceDensity } from '../scales';
import type { Path } from './path';
import { fresnelFilter } from './stack';

/** The ratio of neighbouring lags, where they are ours to choose. */
const LAG_RATIO = 1.5;
/** Up to this many lags are each measured. */
const MAX_DIRECT = 12;
/** The lags from a quarter of a step to half of a grid of 256 points. */
const USUAL_LADDER = 16;
/** The share of S4² by which aliases may move R. It moves a decorrelation time by about twice as much. */
const ALIASED_SHARE = 2e-3;

/** About how many lags are measured. */
export function lagsFor({ quantity, at = [] }: Problem): number {
  if (quantity === 'correlation-length') return 3;
  return Math.min(quantity.endsWith('spectrum') ? Infinity : at.length, USUAL_LADDER);
}

/** The rms speed of the layers that scintillate, in the frame. */
function windSpeed({ stack }: Path): number {
  return Math.sqrt(stack.mean(({ velocity: [x, y] }) => x * x + y * y));
}

/** `least` is a Nyquist wavenumber that puts the correlation length at about one and a half steps. */
export function windNeeds({ quantity, at = [] }: Problem, path: Path, least: number): Needs {
  const speed = windSpeed(path);
  const highest = at.reduce((a, b) => Math.max(a, b), 0);
  if (quantity.endsWith('spectrum')) return { nyquist: Math.max(least, (3 * highest) / speed), length: 0 };
  const lag = (1.5 * Math.PI) / (least * speed);
  const slight = ALIASED_SHARE * path.roughVariance();
  let nyquist = least;
  while (nyquist < 8 * least && aliasedFall(path, Math.PI / nyquist, lag) > slight) nyquist *= 1.1;
  return { nyquist, length: 4 * speed * highest };
}

export function windStatistic(
  problem: Problem,
  path: Path,
  ensemble: Ensemble,
  bias: VarianceBias,
): Statistic {
  const { quantity, at = [], level = DEFAULT_LEVEL } = problem;
  const { lattice } = ensemble;
  const speed = windSpeed(path);
  const shortest = lattice.step / (4 * speed);
  const longest = (lattice.size * lattice.step) / (2 * speed);
  const wrapped = wrappedFall(path, lattice);
  const lagBias = (lag: number) => aliasedFall(path, lattice.step, lag) + wrapped(lag);
  const measure = (lags: number[], estimate: (R: SampledCovariance) => Estimate[]): Statistic => ({
    width: lags.length + 3,
    observe(pattern, sum) {
      sum[0] += pattern.variance();
      lags.forEach((lag, i) => {
        sum[i + 1] += pattern.covarianceAfter?.(lag) ?? 0;
      });
      addOwnVariances(pattern, sum);
    },
    estimate: (mean) => estimate(new SampledCovariance(lags, mean)),
  });

  if (quantity === 'correlation-length') {
    const guess = roughCrossing(ensemble, level, 4 * shortest, longest);
    const moved = lagBias(guess);
    return measure([guess / 1.25, guess, guess * 1.25], (R) => [
      R.crossing(level, guess / 4, 4 * guess, bias(R.norm), moved),
    ]);
  }

  if (quantity === 'covariance' || quantity === 'correlation') {
    const wanted = [...new Set(at)].filter((lag) => lag > 0).sort((a, b) => a - b);
    const last = wanted[wanted.length - 1];
    const lags = wanted.length <= MAX_DIRECT ? wanted : ladder(Math.max(wanted[0], shortest), last);
    const moved = at.map(lagBias);
    return measure(lags, (R) =>
      at.map((lag, i) => {
        const error = bias(R.norm) + moved[i] + R.interpolationError(lag);
        if (quantity === 'covariance') return { value: R.at(lag), error, scale: R.norm };
        if (R.norm <= 0) return { value: 0, error: 1, scale: 1 };
        return { value: R.at(lag) / R.norm, error: lag === 0 && !path.second ? 0 : error / R.norm, scale: 1 };
      }),
    );
  }

  const lags = ladder(shortest, Math.min(longest, (4 * TAPER_WIDTH) / Math.min(...at)));
  const offGrid = at.map((mu) => spectrumOffGrid(path, lattice, mu) + lostOscillation(path, mu));
  const variance = path.roughVariance();
  return measure(lags, (R) =>
    at.map((mu, i) => {
      const { value, error } = R.spectrum(mu);
      return { value, error: error + (Math.abs(value) * bias(R.norm)) / variance + offGrid[i] };
    }),
  );
}

/** At least four lags in geometric progression. */
function ladder(from: number, to: number): number[] {
  const start = Math.min(from, to / LAG_RATIO ** 3);
  const steps = Math.ceil(Math.log(to / start) / Math.log(LAG_RATIO));
  return Array.from({ length: steps + 1 }, (_, i) => to * (start / to) ** (1 - i / steps));
}

/** Where the correlation of one pattern, which is then set aside, falls to the level. */
function roughCrossing(ensemble: Ensemble, level: number, from: number, to: number): number {
  const pattern = ensemble.next();
  const variance = pattern.variance();
  const correlation = (lag: number) => (lag === 0 ? 1 : (pattern.covarianceAfter?.(lag) ?? 0) / variance);
  const search = { from: 0, to, step: (lag: number) => Math.max(from, lag), width: 0, residual: 0.01 };
  return firstFall(correlation, level, search)?.x || to;
}

/** How far R is moved at a lag because a screen that moves by part of a step carries its finest scales as their aliases. */
function aliasedFall({ stack, receiver }: Path, step: number, lag: number): number {
  const nyquist = Math.PI / step;
  let bias = 0;
  for (const { scales, distance, velocity } of stack.layers) {
    const shift = lag * Math.hypot(...velocity);
    const passed = fresnelFilter(nyquist, distance) * receiver.envelope(nyquist, distance);
    const finest = (passed * varianceDensity(scales.frame, nyquist) * nyquist) / stack.frame.dim ** 2;
    bias += finest * Math.min(1, nyquist * shift, (step / shift) ** 2);
  }
  return bias;
}

/** The same because a screen that moves by much of the grid meets its own longest modes. */
function wrappedFall({ stack, receiver }: Path, { size, step, spacing }: Lattice): (lag: number) => number {
  const layers = stack.layers.map(({ scales, distance, velocity }) => ({
    longest: scales.total(
      (k) => (fresnelFilter(k, distance) * receiver.envelope(k, distance)) / (1 + (k / spacing) ** 8),
    ),
    rate: (3 * Math.hypot(...velocity)) / (size * step),
  }));
  return (lag) =>
    layers.reduce((sum, { longest, rate }) => sum + longest * Math.min(1, (rate * lag) ** 2), 0);
}

/** The spectrum that the layers have at μ, or alias to it, from scales that are finer than the grid. */
function spectrumOffGrid({ stack, receiver }: Path, { step }: Lattice, mu: number): number {
  const nyquist = Math.PI / step;
  let sum = 0;
  for (const { scales, distance, velocity } of stack.layers) {
    const speed = Math.hypot(...velocity);
    if (speed === 0) continue;
    const k = mu / speed;
    const alias = Math.max(k, 2 * nyquist - k);
    const passed = fresnelFilter(k, distance) * receiver.envelope(k, distance);
    sum += (Math.PI * passed * varianceDensity(scales.frame, alias)) / speed;
  }
  return sum;
}

/** A layer's Fresnel oscillation at k comes from the lag 2kz, and is lost where the lags there are too far apart. */
function lostOscillation({ stack, receiver }: Path, mu: number): number {
  const { frame } = stack;
  let squares = 0;
  for (const { scales, distance, velocity } of stack.layers) {
    const speed = Math.hypot(...velocity);
    if (speed === 0) continue;
    const k = mu / speed;
    const acrossScan = frame.dim === 1 ? 1 : Math.min(1, 1.5 / (k * Math.sqrt(distance * frame.Z.yy)));
    const spectrum =
      (2 * Math.PI * varianceDensity(scales.frame, k) * receiver.envelope(k, distance)) / speed;
    const lost = 1 / (1 + (2 / ((LAG_RATIO - 1) * k * k * distance)) ** 4);
    squares += (spectrum * stack.scales.fresnelDamping(k * distance) * acrossScan * lost) ** 2;
  }
  return Math.sqrt(squares);
}
