// The coherence of the fields at two frequencies ν = Δf/f apart, in a narrow band and without their common phase:
//
//   Γ(ν) = ∫ B(μ) exp(−iνμ²/2) dμ/(2π)^d = (2πiν)^(−d/2) ∫ exp(−D(r)/2) exp(ir²/2ν) dr.
//
// The second form is the one integrated, in x = r²/2ν. It holds the specular part too.
import type { Estimate, Problem, SolveContext } from '@screen/core';
import { NoValueError } from '@screen/core/internal';
import { firstFall } from '@screen/numerics';
import type { ComplexIntegral } from '@screen/quadrature';
import { principalAxes } from '@screen/structure/internal';
import { abelIntegral } from './abel-integral';
import { Coherence } from './coherence';
import { type Curve, meanOverDirections } from './over-directions';
import { RINGING_ERROR } from './spectra';

/** Ringing at μ0 beats with the wave at x = νμ0²/2. Beyond this x it no longer matters. */
const LAST_BEAT = 2000;
/** In ln ν: a step of the search, and how far it goes when |Γ|² need not fall to 1/2, and when it must. */
const SEARCH = { step: 1, short: 15, long: 140 };

/** |Γ|² against ν. */
export function frequencyCoherence({ screen }: Problem, context: SolveContext): Curve {
  const { least, greatest } = principalAxes(screen.form);
  const tolerance = context.tolerance / 8;
  const isotropic = isotropicGamma(Coherence.isotropic(screen), screen.dim, { ...context, tolerance });
  const parts = (['re', 'im'] as const).map((key) => {
    const part: Curve = (nu) => ({ value: isotropic(nu)[key], error: isotropic(nu).error, scale: 1 });
    return meanOverDirections(part, 1 / greatest, 1 / least, tolerance);
  });
  return (nu) => {
    if (nu === 0) return { value: 1, error: 0 };
    const [re, im] = parts.map((part) => part(nu));
    const [size, error] = [Math.hypot(re.value, im.value), Math.hypot(re.error, im.error)];
    return { value: size * size, error: error * (2 * size + error), scale: 1 };
  };
}

/** The least ν at which |Γ|² = 1/2. */
export function coherenceBandwidth(problem: Problem, context: SolveContext): Estimate {
  const coherence = Coherence.isotropic(problem.screen);
  const specular = coherence.specular.value;
  const tolerance = context.tolerance / 32;
  const curve = frequencyCoherence(problem, { ...context, tolerance });
  const at = (log: number) => curve(Math.exp(log)).value;
  let from = Math.log(coherence.coreLag() ** 2 * principalAxes(problem.screen.form).least) - SEARCH.step;
  // |Γ| is never below the specular fraction less the scattered one.
  const mayFall = 2 * specular - 1 < Math.SQRT1_2;
  for (let steps = 0; mayFall && at(from) < 0.7 && steps < SEARCH.long; steps++) from -= SEARCH.step;
  const to = from + (specular < Math.SQRT1_2 ? SEARCH.long : SEARCH.short);
  const root =
    mayFall &&
    firstFall(at, 1 / 2, { from, to, step: () => SEARCH.step, width: 1e-13, residual: tolerance / 8 });
  if (!root || root.x === from) {
    throw new NoValueError(
      specular > 1 / 2
        ? `there is no coherence bandwidth: ${(100 * specular).toPrecision(3)} % of the power is not scattered, and the band stays coherent`
        : 'there is no coherence bandwidth within the range of the search, 60 decades of Δf/f',
    );
  }
  const value = Math.exp(root.x);
  const slope = Math.abs(at(root.x + 0.01) - 1 / 2 - root.value) / 0.01;
  const spread = curve(value).error + Math.abs(root.value);
  return { value, error: (1.5 * value * spread) / Math.max(slope, spread) };
}

/** Γ = 1 + i ∫ L exp(ix) dx on a plane, and 1 − exp(−iπ/4) ∫ L exp(ix) dx/√(πx) on a line, with L = 1 − exp(−D/2). */
function isotropicGamma(coherence: Coherence, dim: number, { tolerance, budget }: SolveContext) {
  const core = coherence.coreLag();
  const { hasRinging, specular } = coherence;
  const known = new Map<number, ComplexIntegral>();
  const solve = (nu: number): ComplexIntegral => {
    const fastest = Math.sqrt((2 * LAST_BEAT) / nu);
    const loss = (x: number) => coherence.loss(Math.sqrt(2 * nu * x), fastest);
    const f = dim === 2 ? loss : (x: number) => loss(x) / Math.sqrt(2 * Math.PI * x);
    const { re, im, error } = abelIntegral(
      { f, frequency: 1, finest: core ** 2 / nu, hasRinging, tolerance, floor: 1 / 2 },
      budget,
    );
    const inherited =
      10 * coherence.error + (hasRinging && nu > core ** 2 ? RINGING_ERROR * specular.value : 0);
    if (dim === 2) return { re: 1 - im, im: re, error: error + inherited };
    return { re: 1 - re - im, im: re - im, error: Math.SQRT2 * error + inherited };
  };
  return (nu: number): ComplexIntegral => {
    const gamma = known.get(nu) ?? solve(nu);
    known.set(nu, gamma);
    return gamma;
  };
}
