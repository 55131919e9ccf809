// The text that ispectrum writes, in C's number formats.
import type { Answer } from '@screen/core';
import type { PowerSegment, Screen } from '@screen/structure';

export interface Parameters {
  U: number;
  p1: number;
  p2: number;
  mub: number;
  muo: number;
  mui: number;
}

const LOG_HEADER =
  '#   Ustar         U1           U2         p1       p2      mu_break     mu_outer     mu_inner      S4        sigphi   sigNfac num';

/** What stands for a moment that diverges. */
const DIVERGES = -1;

/** C's `%e`, whose exponent has two digits at least. */
function exponential(value: number, digits = 6): string {
  return value.toExponential(digits).replace(/(?<=e[+-])\d$/, '0$&');
}

export function spectrumLines(at: number[], answers: Answer[]): string {
  return answers
    .map(({ value, evaluations }, i) => `${exponential(at[i])} ${exponential(value, 15)} ${evaluations}\n`)
    .join('');
}

export function countLine(count: number): string {
  return `number of wavenumbers evaluated: ${count}\n`;
}

/** The lines that close the output, and the text of ispectrum.log. */
export function summary({ U, p1, p2, mub, muo, mui }: Parameters, screen: Screen, s4: number, count: number) {
  const step = mub > 0 ? mub ** (p2 - p1) : 1;
  const U1 = mub >= 1 ? U : U / step;
  const sigphi = rootMoment(screen, 0, 1 / Math.PI);
  const sigNfac = rootMoment(screen, 1, 1 / (2 * Math.PI));
  const e = (...values: number[]) => values.map((value) => exponential(value)).join(' ');
  const f = (...values: number[]) => values.map((value) => value.toFixed(6)).join(' ');
  return {
    closing: `Sigma-phi: ${f(sigphi)}\nSigmaNfac: ${f(sigNfac)}\nS4: ${f(s4)}\n`,
    log: `${LOG_HEADER}\n${e(U, U1, U1 * step)} ${f(p1, p2)} ${e(mub, muo, mui)} ${f(s4)} ${e(sigphi, sigNfac)} ${count}\n`,
  };
}

/** √(weight · ∫₀^∞ P μ^order dμ). */
function rootMoment({ U, shape }: Screen, order: number, weight: number): number {
  const moment = (shape.segments ?? []).reduce((sum, segment) => sum + segmentMoment(segment, order), 0);
  return Number.isFinite(moment) ? Math.sqrt(weight * U * moment) : DIVERGES;
}

function segmentMoment({ from, to, coefficient, slope }: PowerSegment, order: number): number {
  const power = order + 1 - slope;
  const span = Math.log(to / from);
  if (power === 0) return coefficient * span;
  return (
    (coefficient * (power > 0 ? to : from) ** power * -Math.expm1(-Math.abs(power) * span)) / Math.abs(power)
  );
}
