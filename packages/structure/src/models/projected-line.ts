// The line that stands for long irregularities has the spectrum P₁(μ) = ∫ P₂(√(μ² + s²)) ds/2π.
// That is a power law only for a single law: it bends gradually below a break or an outer scale.
import { gaussLegendre, integrate } from '@screen/quadrature';
import { exprel } from '@screen/special-functions';
import type { Shape } from '../screen';

/** Below this u the integral has a root at its end, and is taken in t = acosh u. Above, it is a series in 1/u². */
const SERIES_FROM = 2.5;
/** Both reach rounding for every slope that a power law may have. */
const NODES = 20;
const TERMS = 22;
/** From here on, and from this multiple of μ, a model is taken to have its last slope. */
const LAST_WAVENUMBER = 1e8;

/** The factor by which projection multiplies the coefficient of μ^−p: Γ((p − 1)/2) / (2√π Γ(p/2)). */
export function projectionFactor(p: number): number {
  return acrossLine(p, 1, Infinity) / Math.PI;
}

/** The projection of a piecewise power law on the plane. */
export function projectedLine(plane: Required<Pick<Shape, 'segments'>> & Shape): Shape {
  return {
    model: plane.model,
    dim: 1,
    density(mu) {
      let sum = 0;
      for (const { from, to, coefficient, slope } of plane.segments) {
        if (mu >= to) continue;
        sum += coefficient * mu ** (1 - slope) * acrossLine(slope, Math.max(1, from / mu), to / mu);
      }
      return sum / Math.PI;
    },
    // Where the plane is shallower than 1/μ, the line is flat.
    lowSlope: Math.max(0, plane.lowSlope - 1),
    highSlope: plane.highSlope - 1,
    breaks: plane.breaks,
    plane,
  };
}

/** ∫ u^(1−p) du/√(u² − 1) from `low` ≥ 1 to `high`, where u = √(μ² + s²)/μ. */
function acrossLine(p: number, low: number, high: number): number {
  let sum = 0;
  if (low < SERIES_FROM) {
    const [first, end] = [Math.acosh(low), Math.acosh(Math.min(high, SERIES_FROM))];
    const { nodes, weights } = gaussLegendre(NODES);
    const half = (end - first) / 2;
    for (let i = 0; i < NODES; i++)
      sum += half * weights[i] * Math.cosh(first + half * (1 + nodes[i])) ** (1 - p);
  }
  if (high <= SERIES_FROM) return sum;
  // The binomial series of 1/√(1 − 1/u²), term by term.
  const start = Math.max(low, SERIES_FROM);
  const span = Math.log(high / start);
  for (let k = 0, term = start ** (1 - p); k < TERMS; k++) {
    const decay = p - 1 + 2 * k;
    sum += term * (span === Infinity ? 1 / decay : span * exprel(-decay * span));
    term *= (2 * k + 1) / (2 * k + 2) / (start * start);
  }
  return sum;
}

/** The projection of any model on the plane, by quadrature in t, where s = μ sinh t. */
export function projectedModel(plane: Shape): Shape {
  const { model, lowSlope, highSlope, breaks } = plane;
  const density = (mu: number) => {
    const integrand = (t: number) => mu * Math.cosh(t) * plane.density(mu * Math.cosh(t));
    const end = Math.acosh(Math.max(LAST_WAVENUMBER / mu, LAST_WAVENUMBER));
    const edges = [0, end, ...breaks.filter((at) => at > mu).map((at) => Math.acosh(at / mu))];
    for (let t = 0.25; t < end; t += Math.min(3 * t, 4)) edges.push(t);
    edges.sort((a, b) => a - b);
    const body = integrate(integrand, edges, { tolerance: 1e-13 }).re;
    return Math.max(0, body + integrand(end) / (highSlope - 1)) / Math.PI;
  };
  return {
    model,
    dim: 1,
    density,
    lowSlope: Math.max(0, lowSlope - 1),
    highSlope: highSlope - 1,
    breaks,
    plane,
  };
}
