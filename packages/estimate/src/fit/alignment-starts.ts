import type { SpectrumModel } from './model';
import { costOf, type Misfit } from './optimise';

/** Above this U the Fresnel oscillation is damped from its first period. */
const DAMPING_STRENGTH = 2;
/** In ln τ. A step moves the last crest that the model keeps by half a period. */
const SCAN = { step: 0.0125, reach: 0.9 };
/** The stronger the screen, the fewer crests there are to resolve. */
const coarseness = (U: number) => Math.min(5, 1 + 20 * U);
const MAX_STARTS = 2;

/**
 * In weak scatter the likelihood has a maximum wherever Fresnel nulls of the model fall on those of the
 * record. The spectrum is there nearly proportional to U, so one solved curve, stretched and scaled,
 * finds the best of them. Returns those other than `point`.
 */
export function alignmentStarts(model: SpectrumModel, whittle: Misfit, point: readonly number[]): number[][] {
  const values = model.space.values(point);
  const { U, fresnelTime, mu0 } = values;
  if (U > DAMPING_STRENGTH || !model.space.axes.some(({ name }) => name === 'fresnelTime')) return [];
  const noise = model.setting.expected.white.map((passed) => values.noiseFloor * passed);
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

/** The factor on the signal that maximises the likelihood, by its fixed-point equation. It overwrites `signal`. */
function bestGain(whittle: Misfit, signal: Float64Array, noise: Float64Array) {
  const { spectrum, weights } = whittle;
  let gain = 1;
  for (let i = 0; i < 3; i++) {
    let measured = 0;
    let expected = 0;
    for (let b = 0; b < signal.length; b++) {
      const predicted = gain * signal[b] + noise[b];
      const share = (weights[b] * signal[b]) / predicted;
      measured += (share * spectrum[b]) / predicted;
      expected += share;
    }
    gain *= measured / expected;
  }
  for (let b = 0; b < signal.length; b++) signal[b] = gain * signal[b] + noise[b];
  return { gain, cost: costOf(whittle, signal) };
}
