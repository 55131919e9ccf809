// A cheap spectrum of a line, which guides the search of a fit between the anchors of a plane:
//
//   I(μ) = T(μ) [P d (1 − cos μ²) + P̃ (1 − d)],    d = exp(−γ(μ, μ)).
//
// The bracket holds all that varies quickly: the Fresnel oscillation and the corners of P, damped by d. P̃ is P
// with its corners rounded. What is left, T, is 2 in weak scatter and in the tail, and smooth elsewhere, so some
// 25 solved points give it. The result is smooth in the parameters, and good to about 25 %, or 50 % in a Fresnel null.
import { prepareGamma, type Screen, singleSlope } from '@screen/structure';
import { regularPowerLawConstant } from '@screen/structure/internal';
import { stencil } from '../numerics/stencil';
import type { BoundSolve } from '../solve';
import { levelsOf } from './spectrum-curve';

const STENCIL = 4;
/** μ²/π at the solved points. From 1/2 on cos μ² is 0 there; they thin out beyond the shoulder of strong scatter. */
const SQUARES = [
  ...Array.from({ length: 11 }, (_, n) => 3e-4 * 100 ** (n - 10)),
  ...[0.005, 0.04, 0.18],
  ...Array.from({ length: 17 }, (_, n) => 2 ** n - 0.5),
  ...Array.from({ length: 33 }, (_, n) => 4 ** (n + 9) - 0.5),
];
const WAVENUMBERS = SQUARES.map((square) => Math.sqrt(Math.PI * square));
const LOGS = WAVENUMBERS.map(Math.log);
const interpolate = stencil(LOGS, STENCIL);
/** From this γ on, nothing is left of d. */
const DAMPED = 30;

export class Guide {
  private readonly logFactors = new Float64Array(LOGS.length);
  private first = 0;
  private end = 0;
  private readonly gamma: (mu: number) => number;

  /** For a piecewise power law on a line. */
  constructor(
    private readonly screen: Screen,
    private readonly solve: BoundSolve,
  ) {
    this.gamma = diagonalGamma(screen);
  }

  /** The oscillation and the corners are left out, as a plane blurs them. */
  at(wavenumbers: readonly number[]): Float64Array {
    this.cover(Math.min(...wavenumbers), Math.max(...wavenumbers));
    const logs = new Float64Array(wavenumbers.length);
    for (let i = 0; i < logs.length; i++) logs[i] = Math.log(wavenumbers[i]);
    interpolate(this.logFactors, this.end, logs, logs, 0, logs.length);
    const levels = this.brackets(wavenumbers, false);
    for (let i = 0; i < logs.length; i++) levels[i] *= Math.exp(logs[i]);
    return levels;
  }

  private cover(lowest: number, highest: number): void {
    const first = Math.max(0, WAVENUMBERS.findIndex((mu) => mu > lowest) - STENCIL / 2);
    const end = WAVENUMBERS.findLastIndex((mu) => mu <= highest) + 1 + STENCIL / 2;
    if (this.end === 0) this.first = this.end = first;
    if (first < this.first) this.solveFactors(first, this.first);
    if (end > this.end) this.solveFactors(this.end, end);
    this.first = Math.min(first, this.first);
    this.end = Math.max(end, this.end);
  }

  private solveFactors(first: number, end: number): void {
    const at = WAVENUMBERS.slice(first, end);
    const { levels } = levelsOf(this.solve({ quantity: 'spectrum', screen: this.screen, at }));
    const brackets = this.brackets(at, true);
    for (let i = 0; i < at.length; i++) this.logFactors[first + i] = Math.log(levels[i] / brackets[i]);
  }

  private brackets(wavenumbers: readonly number[], isSharp: boolean): Float64Array {
    const { U, shape } = this.screen;
    const segments = shape.segments ?? [];
    const out = new Float64Array(wavenumbers.length);
    for (let i = 0, damped = Infinity; i < out.length; i++) {
      const mu = wavenumbers[i];
      const square = mu * mu;
      let logRounded = -segments[0].slope * Math.log(mu);
      for (let s = 1; s < segments.length; s++) {
        const { from, slope } = segments[s];
        logRounded += ((segments[s - 1].slope - slope) * Math.log1p(square / (from * from))) / 2;
      }
      const rounded = segments[0].coefficient * Math.exp(logRounded);
      const gamma = mu < damped ? this.gamma(mu) : DAMPED;
      if (gamma >= DAMPED) {
        damped = Math.min(damped, mu);
        out[i] = U * rounded;
        continue;
      }
      const scattered = -Math.expm1(-gamma);
      const coherent = isSharp
        ? 2 * Math.sin(square / 2) ** 2 * (segments.length > 1 ? shape.density(mu) : rounded)
        : rounded / (1 + 2 / (square * square));
      out[i] = U * (coherent * (1 - scattered) + rounded * scattered);
    }
    return out;
  }
}

/** γ(μ, μ) = 2 D(μ) − D(2μ)/2. For a single law that is U C (4 − 2^α) μ^α, which needs no table. */
function diagonalGamma(screen: Screen): (mu: number) => number {
  const p = singleSlope(screen);
  if (p === undefined) {
    const gamma = prepareGamma(screen);
    return (mu) => gamma(mu, mu);
  }
  // C has a pole at p = 3, which the regular constant leaves out.
  const difference = p === 3 ? 4 * Math.LN2 : (4 * Math.expm1((p - 3) * Math.LN2)) / (p - 3);
  const factor = screen.U * regularPowerLawConstant(1, p) * difference;
  return (mu) => factor * Math.exp((p - 1) * Math.log(mu));
}
