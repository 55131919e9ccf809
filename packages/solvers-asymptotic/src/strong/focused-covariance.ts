import type { Budget, Estimate } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { gamma } from '@screen/special-functions';
import { heading, quadrantMean } from '../axes';
import type { Profile } from '../limit';
import type { RoughScreen } from '../rough-screen';
import { logEdges } from '../taper';
import { lnCurvature } from './small-lag';
import { highFrequencyLimit } from './variance';

/**
 * The covariance of a screen that focuses: the transform of the Gaussian high-frequency spectrum, on top
 * of the refractive part, which is level out to lags many times longer.
 */
export function focusedCovariance(
  rough: RoughScreen,
  direction: number,
  accuracy: number,
  budget: Budget,
): Profile {
  const { dim, axes } = rough;
  const alpha = rough.screen.shape.lowSlope - dim;
  const b = 4 - alpha;
  const highFrequency = highFrequencyLimit(rough);
  const { asWave, lagScale } = heading(axes, direction);
  const ratio = axes.least / axes.greatest;
  const lnRollOff = (w: number) => (Math.log(4 / w) + lnCurvature(rough)) / b;

  // Along each ray the spectrum is z^(dim/2 − 1) exp(−z) dz, in z = (μ/rollOff)^b.
  const along = (w: number, lag: number) => {
    const { re, error, evaluations } = meanCosine(
      dim / 2,
      b,
      lnRollOff(w) + Math.log(Math.abs(lag)),
      accuracy,
    );
    budget.spend(evaluations);
    return { value: re, error };
  };
  const diffractive = (lag: number): Estimate => {
    if (dim === 1) {
      const { value, error } = along(1 / (alpha - 1), lag);
      return { value: highFrequency * value, error: highFrequency * error };
    }
    const pair = (cos: number, sin: number) => {
      const w = (ratio * cos * cos + sin * sin) ** 2 / (alpha - 1) + ((1 - ratio) * cos * sin) ** 2;
      const at = (sign: number) =>
        along(w * axes.greatest ** 2, lag * (asWave[0] * cos + sign * asWave[1] * sin)).value;
      const mean = asWave[0] * asWave[1] === 0 ? at(1) : (at(1) + at(-1)) / 2;
      return (2 * ratio * mean) / (b * Math.sqrt(alpha - 1) * w);
    };
    const { value, error } = quadrantMean(pair, ratio, 0, accuracy * highFrequency);
    return { value, error: error + accuracy * highFrequency };
  };

  // The refractive scale is the roll-off wavenumber read as a lag.
  const lnRefractiveScale = lnRollOff(axes.least ** 2 / (alpha - 1));
  return (lag) => {
    const { value, error } = diffractive(lag);
    const beyond = Math.log(lag * lagScale) - lnRefractiveScale;
    const rate = beyond < 0 ? Math.min(1, b / (alpha - 2)) : b / 2;
    const refractive = highFrequency - 1;
    return {
      value: value + (beyond < 0 ? refractive : 0),
      error: error + refractive * Math.min(1, 4 * Math.exp(-rate * Math.abs(beyond))),
    };
  };
}

/** The mean of cos(x z^(1/b)) over z ~ Gamma(shape), on a complex ray where it decays and no longer oscillates. */
function meanCosine(shape: number, b: number, lnX: number, absolute: number) {
  if (lnX === -Infinity) return { re: 1, error: 0, evaluations: 0 };
  const turn = Math.min(Math.PI / 4, (b * Math.PI) / 2);
  const [cosZ, sinZ, cosX, sinX] = [Math.cos(turn), Math.sin(turn), Math.cos(turn / b), Math.sin(turn / b)];
  const norm = gamma(shape);
  const integrand = (lnZ: number) => {
    const z = Math.exp(lnZ);
    const phase = Math.exp(lnX + lnZ / b);
    const size = Math.exp(shape * lnZ - z * cosZ - phase * sinX);
    return (size * Math.cos(shape * turn - z * sinZ + phase * cosX)) / norm;
  };
  const knee = -b * lnX;
  const to = Math.min(4, knee + 4.5 * b);
  const from = Math.min(to, 0) + Math.log(absolute / 10) / shape;
  const edges = logEdges(from, to, [knee - 16 * b, knee - 4 * b], 8);
  const { re, error, evaluations } = integrate(integrand, edges, { tolerance: 0, absolute: absolute / 2 });
  return { re, error: error + absolute / 5, evaluations };
}
