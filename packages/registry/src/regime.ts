import type { Regime } from '@screen/core';
import { determinant, type Screen, type Shape } from '@screen/structure';

const WEAK_BELOW = 0.1;
const STRONG_ABOVE = 3;

export function classifyRegime(screen: Screen): Regime {
  const variance = roughRytovVariance(screen);
  return variance < WEAK_BELOW ? 'weak' : variance > STRONG_ABOVE ? 'strong' : 'intermediate';
}

/** The weak-scatter S4², with min(μ⁴, 2) for the Fresnel filter 4 sin²(μ²/2). */
function roughRytovVariance({ dim, U, shape, form }: Screen): number {
  const meanInverseForm = form ? (form.xx + form.yy) / (2 * determinant(form)) : 1;
  const corner = Math.sqrt(Math.SQRT2 / meanInverseForm);
  const below = meanInverseForm ** 2 * moment(shape, dim + 4, 0, corner);
  return (U * (below + 2 * moment(shape, dim, corner, Infinity))) / (dim * Math.PI);
}

function moment(shape: Shape, n: number, from: number, to: number): number {
  let sum = 0;
  if (shape.segments) {
    for (const s of shape.segments) {
      const a = Math.max(from, s.from);
      const b = Math.min(to, s.to);
      const k = n - s.slope;
      if (a < b) sum += s.coefficient * (k === 0 ? Math.log(b / a) : (b ** k - a ** k) / k);
    }
    return sum;
  }
  for (let x = 0.25; x < 30; x += 0.5) {
    const mu = from === 0 ? to * Math.exp(-x) : from * Math.exp(x);
    sum += 0.5 * shape.density(mu) * mu ** n;
  }
  return sum;
}
