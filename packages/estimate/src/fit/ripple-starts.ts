import { dot } from '../numerics/linear';
import type { SpectrumModel } from './model';
import { costOf, type Misfit } from './optimise';

/** Above this U the ripple is damped from its first period. */
const RIPPLED_STRENGTH = 2;
/** In ln τ. A step moves the last ripple that the model keeps by half a period. */
const SCAN = { step: 0.0125, reach: 0.9 };
/** The stronger the screen, the fewer ripples there are to resolve. */
const coarseness = (U: number) => Math.min(5, 1 + 20 * U);
const MAX_STARTS = 2;

/**
 * In weak scatter the likelihood has a maximum wherever ripples of the model fall on ripples of the
 * record. The spectrum is there nearly proportional to U, so one solved curve, stretched and scaled,
 * finds the best of them. Returns those other than `point`.
 */
export function rippleStarts(model: SpectrumModel, whittle: Misfit, point: readonly number[]): number[][] {
  const values = model.space.values(point);
  const { U, fresnelTime, mu0 } = values;
  if (U > RIPPLED_STRENGTH || !model.space.axes.some(({ name }) => name === 'fresnelTime')) return [];
  const noise = model.noise(values);
  const step = SCAN.step * coarseness(U);
  const centre = Math.round(SCAN.reach / step);
  const line = Array.from({ length: 2 * centre + 1 }, (_, i) => {
    const stretch = Math.exp((i - centre) * step);
    const signal = model.signal({ ...values, fresnelTime: fresnelTime * stretch });
    const { gain, cost } = bestGain(whittle, signal, noise);
    return {
      cost,
      start: { ...values, U: gain * U, fresnelTime: fresnelTime * stretch, mu0: mu0 && mu0 * stretch },
    };
  });
  const dips = line.filter(
    ({ cost }, i) =>
      Math.abs(i - centre) > 1 &&
      cost < (line[i - 1]?.cost ?? Infinity) &&
      cost < (line[i + 1]?.cost ?? Infinity),
  );
  return dips
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_STARTS)
    .map(({ start }) => model.space.point(start));
}

/** The factor on the signal that maximises the likelihood, by its fixed-point equation. */
function bestGain(whittle: Misfit, signal: Float64Array, noise: Float64Array) {
  const { spectrum, weights } = whittle;
  const predict = (gain: number) => signal.map((level, b) => gain * level + noise[b]);
  let gain = 1;
  for (let i = 0; i < 3; i++) {
    const predicted = predict(gain);
    const shares = signal.map((level, b) => (weights[b] * level) / predicted[b] ** 2);
    gain *= dot(shares, spectrum) / dot(shares, predicted);
  }
  return { gain, cost: costOf(whittle, predict(gain)) };
}
