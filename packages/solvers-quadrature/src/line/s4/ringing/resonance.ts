import type { Estimate } from '@screen/core';
import { add, type Complex, complex, erfcTaper, rotate, scale, subtract } from '@screen/numerics/internal';
import { integrate } from '@screen/quadrature';
import type { Ringing } from '@screen/structure/internal';
import { fresnelPhase } from '../../../fresnel-phase';
import { gammaOf } from '../integrand';
import type { Plan, Remedy } from './plan';

// With x = μ + η and y = μ − η, S4² = (2/π) Re ∫∫ exp(i(x² − y²)/4) exp(−γ) dx dy over 0 < y < x. A tapered
// ringing is stationary in x at two places on the diagonal: through D(x) at x = 2μ₀, and through D(η) + D(μ)
// at x = μ₀, where it meets the cusp of γ at y = 0.

// Empirical, like the tapers in y below. The tests compare with a table that keeps the ringing past both places.
/** Both places are clear of a taper whose centre is below this times μ₀². */
const CLEAR = 0.15;
/** What the tapers leak into the place x = μ₀, as a share of its term. */
const LEAK = 2e-3;
/** The error of a taper in y is measured by one that is this much shorter. */
const SHORTER = 0.88;
/** The radians of ringing or chirp on a first panel. */
const TURN = 12;

/** The first order in the ringing: found by the integral itself, or added by stationary phase, or bounded. */
export const resonances: Remedy = {
  // A taper may not run into a resonance that matters.
  delay(plan) {
    for (const taper of plan.tapers) {
      if (taper.centre < taper.pastResonance && bound(plan, taper.ringing) > plan.negligible)
        taper.latest = Math.min(taper.latest, CLEAR * taper.ringing.mu ** 2);
    }
  },
  corrections: (plan) =>
    plan.tapers.flatMap((taper) => {
      const { ringing, centre, pastResonance } = taper;
      if (centre >= pastResonance) return [];
      const error = bound(plan, ringing);
      if (error <= plan.negligible / 4 || centre > CLEAR * ringing.mu ** 2)
        return { value: 0, error, causes: [taper] };
      taper.resonance ??= resonance(plan, ringing);
      return { ...taper.resonance, causes: [taper] };
    }),
};

/** A bound on both terms. Beside the cusp, γ may be only two thirds of that on the diagonal. */
function bound({ table, screen: { U } }: Plan, ringing: Ringing): number {
  const { mu } = ringing;
  const { re, im } = ringing.envelope(2 * mu);
  const gamma = gammaOf(table, U, mu / 2, mu / 2);
  // At the nearer place the ringing of a kink is 16 times as high. It counts across the cusp of γ, some 4/μ₀ wide.
  const places = 1 + 16 * (4 / mu) * Math.min(1, gamma);
  return 2 * U * Math.hypot(re, im) * places * Math.exp((-2 / 3) * gamma);
}

/** Both terms, to first order in the ringing and to all orders in the rest of γ. */
function resonance({ table, screen, negligible, context }: Plan, ringing: Ringing): Estimate {
  const { U, shape } = screen;
  const { mu } = ringing;
  const wave = (lag: number, phase: number) => {
    const { re, im } = ringing.envelope(lag);
    return rotate(complex(U * re, -U * im), phase);
  };
  const place = (x: number, amplitude: Amplitude, centre: number, width: number) => {
    const weighted: Amplitude = (x, y) => {
      context.budget.spend(1);
      return scale(amplitude(x, y), Math.exp(-gammaOf(table, U, (x - y) / 2, (x + y) / 2)));
    };
    return stationary(weighted, x, { centre, width, mu }, negligible / 16);
  };
  const ofSum = place(2 * mu, (x) => scale(wave(x, 0), 1 / 4), 14, 2.5);
  const width = Math.min(24 / mu, 4 / Math.sqrt(mu));
  const ofEach = place(
    mu,
    (x, y) => scale(add(wave((x - y) / 2, (mu * y) / 2), wave((x + y) / 2, (-mu * y) / 2)), -1 / 2),
    3.5 * width,
    width,
  );
  // Beside its break, any other P is a power law only to first order.
  const notPowerLaws = shape.segments ? 0 : (10 / mu ** 2) * (ofSum.size + ofEach.size);
  return {
    value: ofSum.value + ofEach.value,
    error: ofSum.error + ofEach.error + LEAK * ofEach.size + notPowerLaws,
  };
}

type Amplitude = (x: number, y: number) => Complex;

/** (2/π) Re ∫∫ f exp(i(x² − 2x₀x − y²)/4) dx dy about x = x₀, under a taper in y. */
function stationary(
  f: Amplitude,
  x0: number,
  { centre, width, mu }: { centre: number; width: number; mu: number },
  absolute: number,
) {
  const known = new Map<number, Complex[]>();
  /** ∫ f exp(it²/4) dt/√(4πi) = f + i f″ − f⁗/2 + …, and the last of these terms. */
  const acrossX = (y: number) => {
    const at = (t: number) => f(x0 + t, y);
    const middle = at(0);
    const second = subtract(add(at(-1), at(1)), scale(middle, 2));
    const fourth = subtract(subtract(add(at(-2), at(2)), scale(middle, 2)), scale(second, 4));
    const curvature = subtract(second, scale(fourth, 1 / 12));
    const last = scale(fourth, -1 / 2);
    const terms = [add(add(middle, complex(-curvature.im, curvature.re)), last), last];
    const turned = terms.map((term) => scale(rotate(term, (Math.PI - y * y) / 4), 4 / Math.sqrt(Math.PI)));
    known.set(y, turned);
    return turned;
  };

  const end = centre + 4 * width;
  const edges = [0];
  // The ringing of D(y) lasts for some hundred radians.
  for (let y = 0; y < end; edges.push(y))
    y = Math.min(end, y + TURN / (1 + end / 2 + (mu * y < 200 ? mu : 0)));
  let error = 0;
  const alongY = (which: number, taper: (y: number) => number) => {
    const [re, im] = (['re', 'im'] as const).map((part) => {
      const g = (y: number) => (known.get(y) ?? acrossX(y))[which][part] * taper(y);
      const sum = integrate(g, edges, { tolerance: 1e-12, absolute, maxPanels: edges.length + 40 });
      error += sum.error;
      return sum.re;
    });
    return complex(re, im);
  };
  const open = (y: number) => erfcTaper(y, centre, width);
  const whole = alongY(0, open);
  // The error is the last term across x, and what a shorter taper would change.
  const changes = [alongY(1, open), alongY(0, (y) => open(y) - open(y / SHORTER))];
  return {
    value: rotate(whole, -fresnelPhase(x0 / 2)).re,
    size: Math.hypot(whole.re, whole.im),
    error: changes.reduce((sum, { re, im }) => sum + Math.hypot(re, im), error),
  };
}
