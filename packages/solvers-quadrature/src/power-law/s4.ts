// S4 of one power law: S4² = ∫∫ [exp(−γ) − 1] exp(−iη·μ) dη dμ/(2π)^d, with the γ = U C h of Rino (2013).
//
// Let s = |η||μ|, t = |η|/|μ| ≤ 1 and β = (p − d)/2. Then γ = w s^β, where w = U C h(t, 1) t^−β; on a plane h also
// depends on the angle θ between η and μ. The Fourier factor is exp(−ks), with k imaginary. In r = ks it decays instead
// of oscillating, which is the Abel limit, and the integral over s is F(w k^−β)/k^d, with one special function
//
//     F(b) = ∫₀^∞ r^(d−1) [exp(−b r^β) − 1] e^−r dr   (radial-integral.ts).
//
//     d = 1:  S4² = (2/π) Re ∫₀¹ F dt/t / k,                                   k = −i
//     d = 2:  S4² = (2/π²) det M Re ∫₀^(π/2) dθ ∫₀^π dψ ∫₀¹ F dt/t / k²,   k = −ic  (see `overPlane`)
//
// Each integral is a trapezoid rule. The one remedy is a second pass with finer steps. Manual: method-power-law.md.
import type { Estimate } from '@screen/core';
import { squareRoot } from '@screen/numerics';
import {
  add,
  type Complex,
  complex,
  exp,
  log,
  multiply,
  scale,
  shift,
  size,
  ZERO,
} from '@screen/numerics/internal';
import type { QuadraticForm, Screen } from '@screen/structure';
import { determinant } from '@screen/structure/internal';
import type { RouteContext } from '../route';
import type { Integral } from './kernels';
import { Rows } from './rows';

const ISOTROPIC: QuadraticForm = { xx: 1, xy: 0, yy: 1 };

export function powerLawS4(screen: Screen, p: number, context: RouteContext): Estimate {
  const { tolerance } = context;
  const first = attempt(screen, new Rows(screen, p, tolerance, context));
  const excess = first.error / (tolerance * first.value);
  if (excess <= 1) return first;
  // More has cancelled over the angles than the steps allowed for.
  const second = attempt(screen, new Rows(screen, p, tolerance / Math.min(30 * excess, 1e6), context));
  const { value, error } = second.error < first.error ? second : first;
  return { value, error, evaluations: first.evaluations + second.evaluations };
}

function attempt(screen: Screen, rows: Rows) {
  const half = screen.dim === 1 ? alongLine(rows) : overPlane(rows, screen.form ?? ISOTROPIC);
  const variance = { value: (2 / Math.PI) * half.re, error: (2 / Math.PI) * half.error };
  const s4 = variance.value > 0 ? squareRoot(variance) : { value: 0, error: Infinity };
  return { value: s4.value, error: s4.error, evaluations: half.evaluations };
}

/** ∫ F dt/t over k, with k = −i. */
function alongLine(rows: Rows): Integral {
  const { re, im, error, evaluations } = rows.atAngle(ZERO, 1)(complex(0, -Math.PI / 2));
  return { re: -im, im: re, error, evaluations };
}

/**
 * Where γ is isotropic, η·μ = |η||μ| c with c = m₊ cos θ − m₋ cos ψ: θ is the angle between them,
 * ψ twice their mean direction, and m± half the sum and difference of the eigenvalues of M.
 * This is det M ∫ dθ of the mean over ψ of ∫ F dt/t over k², with k = −ic.
 */
function overPlane(rows: Rows, form: QuadraticForm): Integral {
  const mean = (form.xx + form.yy) / 2;
  const excess = Math.hypot((form.xx - form.yy) / 2, form.xy);
  const least = determinant(form) / (mean + excess);
  const narrowest = Math.sqrt(least / mean);
  // In strong scatter the integral over t is about −constant at every angle. Re 1/k² integrates to 0 over the
  // angles, so adding the constant changes nothing, and spares the cancellation.
  const constant = rows.saturatedLength(least);

  return overAngle(rows, BETWEEN, narrowest, (between) => {
    const row = rows.atAngle(between, narrowest);
    const aligned = shift(scale(between, -mean), least);
    function atCosine(c: Complex): Integral {
      const logFrequency = log(complex(c.im, -c.re));
      const integral = row(logFrequency);
      const weight = scale(exp(scale(logFrequency, -2)), determinant(form));
      const { re, im } = multiply(weight, shift(integral, constant));
      return { re, im, error: size(weight) * integral.error, evaluations: integral.evaluations };
    }
    if (excess === 0) return atCosine(aligned);
    const feature = Math.sqrt(size(aligned) / excess);
    return overAngle(rows, AROUND, feature, (around) => atCosine(add(aligned, scale(around, excess))));
  });
}

/** The complex angles τ + i·detour·sin τ, for 0 < τ < `end`. Both detours take c above 0, where 1/k² has its pole. */
interface AnglePath {
  readonly end: number;
  readonly detour: number;
  /** The distance in ln τ to the nearest singularity. */
  readonly clearance: number;
  readonly weight: number;
  /** Whether the path beyond `end` gives the conjugate, so that only the real part counts. */
  readonly conjugate: boolean;
}

/** θ stops halfway to π, off the real axis; the rest is the conjugate. A deeper detour would near a zero of h for α = 4. */
const BETWEEN: AnglePath = { end: Math.PI / 2, detour: -0.35, clearance: 0.3, weight: 1, conjugate: true };
const AROUND: AnglePath = {
  end: Math.PI,
  detour: 0.8,
  clearance: 0.55,
  weight: 1 / Math.PI,
  conjugate: false,
};

/** The trapezoid rule, even in ln τ down to the angle `feature` and doubly exponential below it. */
function overAngle(rows: Rows, path: AnglePath, feature: number, integrand: (versine: Complex) => Integral) {
  const { end, detour, clearance } = path;
  // The singularity at k = 0 grows stronger with α. The 2 + 1.5α more e-folds that it costs are empirical.
  const step = (2 * Math.PI * clearance) / (rows.accuracy + 2 + 1.5 * rows.alpha);
  const squeeze = (Math.min(feature, 1) / end) * 0.1;
  let [sum, imbalance] = [ZERO, ZERO];
  let [magnitude, error, evaluations] = [0, 0, 0];
  for (let j = 0; squeeze * Math.sinh(j * step) < rows.accuracy; j++) {
    const v = j * step;
    const tau = (2 * end) / (1 + Math.exp(v + squeeze * Math.sinh(v)));
    const speed = (j ? step : step / 2) * (1 + squeeze * Math.cosh(v)) * tau * (1 - tau / (2 * end));
    const weight = scale(complex(1, detour * Math.cos(tau)), speed * path.weight);
    const value = integrand(versine(complex(tau, detour * Math.sin(tau))));
    const term = multiply(weight, value);
    sum = add(sum, term);
    imbalance = add(imbalance, scale(term, j % 2 ? -1 : 1));
    magnitude += size(term);
    error += size(weight) * value.error;
    evaluations += value.evaluations;
  }
  error += rows.ruleError(path.conjugate ? Math.abs(imbalance.re) : size(imbalance), magnitude);
  return { re: sum.re, im: sum.im, error, evaluations };
}

/** 1 − cos z, with no digits lost near 0. */
function versine({ re, im }: Complex): Complex {
  const sine = complex(Math.sin(re / 2) * Math.cosh(im / 2), Math.cos(re / 2) * Math.sinh(im / 2));
  return scale(multiply(sine, sine), 2);
}
