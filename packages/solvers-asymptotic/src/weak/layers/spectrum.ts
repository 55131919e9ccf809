// The weak spectrum behind layers. Along a scan, a layer with the speed v adds ∫ I(ω/v, s) ds/2π over v, where s runs
// across its velocity. Further scatterings blur that, and damp its Fresnel oscillation.
import type { SolveContext } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { phaseSpectrum } from '@screen/structure';
import { determinant } from '@screen/structure/internal';
import { heading } from '../../axes';
import type { Profile } from '../../limit';
import { probe, singleScatter } from '../../single-scatter';
import type { WeakLayer, WeakStack } from './stack';

/** Empirical: along a scan, the blur stays below this share of its bound at one wave vector. */
const BLUR = 0.15;
/** Of the integral across the scan. */
const TOLERANCE = 1e-5;
/** Up to this Fresnel phase across the scan the integrand is taken whole, since its two parts would cancel. */
const WHOLE_PHASE = 6;
/** The integral runs to this multiple of its widest feature, and a power law stands for the rest. */
const REACH = 1000;

/** One layer's part, and its Fresnel oscillation as a complex amplitude. */
interface Part {
  readonly value: number;
  readonly error: number;
  readonly oscillation: readonly [re: number, im: number];
}

/** `secondOrder` is the least relative error. The spectrum of a plane is that of one instant, whatever the winds. */
export function layeredSpectrum(
  stack: WeakStack,
  quantity: 'spectrum' | 'scan-spectrum',
  secondOrder: number,
  { budget }: SolveContext,
): Profile {
  const isInstant = stack.dim === 2 && quantity === 'spectrum';
  const views = stack.layers
    .filter(({ velocity, roughVariance }) => roughVariance > 0 && (isInstant || velocity.some(Boolean)))
    .map((layer) => {
      const [vx, vy] = layer.velocity;
      const direction = isInstant ? stack.direction : Math.atan2(vy, vx);
      const whole = stack.asWhole(layer);
      return { layer, direction, speed: isInstant ? 1 : Math.hypot(vx, vy), whole };
    });
  return (at) => {
    let [value, error, re, im] = [0, 0, 0, 0];
    for (const { layer, direction, speed, whole } of views) {
      const mu = at / speed;
      const isPoint = isInstant || stack.dim === 1;
      const part = isPoint ? atWaveVector(layer, direction, mu) : acrossScan(layer, direction, mu, budget);
      const along = heading(whole.axes, direction);
      // Across a scan the integral reaches to the Fresnel wavenumber, and is led by the least isotropic one.
      const own = mu * Math.sqrt(layer.distance);
      const where = isPoint
        ? probe(along, own)
        : probe(UNIT, Math.max(own / along.lagScale, Math.min(1, 1 / along.lagScale)));
      const { blur, oscillation, damping } = singleScatter(whole, where);
      const share = layer.roughVariance / stack.roughVariance;
      const envelope = Math.hypot(...part.oscillation) * Math.min(1, own ** 4 / 4);
      const reference = isPoint ? Math.max(part.value, envelope) : part.value;
      // Beyond an inner scale the first order is gone, and only the bound on the second is left.
      const blurred =
        oscillation > BLUR * blur
          ? (reference * BLUR * blur) / (2 * oscillation)
          : reference +
            share * blur * layer.distance ** (stack.dim / 2) * (isPoint ? 1 : mu) * layer.filter.smoothed(mu);
      const damped = (Math.min(1, own ** 4 / 4) * Math.min(1, 4 * damping)) / speed;
      value += part.value / speed;
      error += (part.error + Math.max(secondOrder * reference, blurred)) / speed;
      re += damped * part.oscillation[0];
      im += damped * part.oscillation[1];
    }
    return { value, error: error + Math.hypot(re, im) };
  };
}

const UNIT = heading({ least: 1, greatest: 1, angle: 0 }, 0);

function atWaveVector({ screen, distance, filter }: WeakLayer, direction: number, mu: number): Part {
  const power =
    phaseSpectrum(screen, [mu * Math.cos(direction), mu * Math.sin(direction)]) * filter.exact(mu);
  const phase = distance * mu * mu;
  const value = 4 * power * Math.sin(phase / 2) ** 2;
  return {
    value,
    error: 1e-14 * value,
    oscillation: [2 * power * Math.cos(phase), 2 * power * Math.sin(phase)],
  };
}

function acrossScan(layer: WeakLayer, direction: number, mu: number, budget: SolveContext['budget']): Part {
  const { screen, distance, filter } = layer;
  const { U, shape, form = { xx: 1, xy: 0, yy: 1 } } = screen;
  // Across the scan, q² = least² + rise (s − centre)².
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  const rise = form.xx * sin * sin - 2 * form.xy * cos * sin + form.yy * cos * cos;
  const centre = Math.abs(mu * ((form.yy - form.xx) * cos * sin + form.xy * (cos * cos - sin * sin))) / rise;
  const least = mu * Math.sqrt(determinant(form) / rise);
  const factor = (U * Math.sqrt(determinant(form))) / (2 * Math.PI);
  const density = (offset: number) => shape.density(Math.sqrt(least * least + rise * offset * offset));
  const power = (s: number) =>
    factor *
    (centre ? density(s - centre) + density(s + centre) : 2 * density(s)) *
    filter.exact(Math.sqrt(mu * mu + s * s));

  const width = least / Math.sqrt(rise);
  const split = Math.sqrt(WHOLE_PHASE / distance);
  const end = REACH * Math.max(split, centre, width);
  const offsets = shape.breaks.filter((q) => q > least).map((q) => Math.sqrt((q * q - least * least) / rise));
  for (let offset = Math.min(width, filter.corner); offset < end; offset *= 4) offsets.push(offset);
  const stops = offsets.flatMap((offset) => (centre ? [centre + offset, Math.abs(centre - offset)] : offset));
  const between = (from: number, to: number) =>
    [from, ...new Set(stops.filter((s) => s > from && s < to)), to].sort((a, b) => a - b);

  const phase = distance * mu * mu;
  const options = { tolerance: TOLERANCE, maxPanels: 200 };
  const near = integrate(
    (s) => 4 * power(s) * Math.sin((phase + distance * s * s) / 2) ** 2,
    between(0, split),
    options,
  );
  const edges = between(split, end);
  const mean = integrate(power, edges, { ...options, absolute: TOLERANCE * near.re });
  const tail = (power(end) * end) / (shape.highSlope - 1);
  const absolute = TOLERANCE * (near.re + mean.re);
  // In t = s² the oscillation has one frequency.
  const waves = (from: number[]) =>
    integrate(
      (t) => power(Math.sqrt(t)) / Math.sqrt(t),
      from.map((s) => s * s),
      { ...options, absolute, frequency: distance },
    );
  const far = waves(edges);
  const [c, s] = [Math.cos(phase), Math.sin(phase)];
  const value = near.re + 2 * (mean.re + tail) - (c * far.re - s * far.im);
  // The oscillation's near part, roughly: it only sizes an error.
  const [nearRe, nearIm] = [Math.cos, Math.sin].map(
    (wave) =>
      integrate((x) => 2 * power(x) * wave(distance * x * x), between(0, split), { tolerance: 0.1 }).re,
  );
  const [re, im] = [nearRe + far.re, nearIm + far.im];
  budget.spend(3 * near.evaluations + mean.evaluations + far.evaluations);
  return {
    value,
    error: near.error + 2 * mean.error + far.error + 0.1 * tail,
    oscillation: [c * re - s * im, c * im + s * re],
  };
}
