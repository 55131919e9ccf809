import type { Screen } from '@screen/structure';
import {
  breaksOf,
  FADE_REACH,
  type StructureTable,
  tabulate,
  tabulateFaded,
} from '@screen/structure/internal';

/** From this wavenumber on, a fade at the least lag ends well before the resonance. */
const CLEAR = 20;
/** Resolving a resonance costs as the fourth power of its wavenumber. */
const AFFORDABLE = 45;

/** A table fit for S4, and what fading its ripples changes in S4². */
export interface FadedForS4 {
  readonly table: StructureTable;
  /** The wavenumber of each ripple, and the lag by which it has all but gone. */
  readonly ripples: readonly { mu: number; until: number }[];
  /** The product s = ημ beyond which no ripple resonates. */
  readonly quietFrom: number;
  readonly correction: number;
  readonly error: number;
}

/**
 * A ripple exp(iμ₀(η + μ)) is stationary against cos ημ at η = μ = μ₀, so at μ₀r = 2μ₀². It is kept that
 * far if it matters. Otherwise it is faded at once, and its first order is added in closed form: the end
 * point term of −2 ∫ P cos μ² dμ/2π at the break, damped by exp(−γ(μ₀, μ₀)).
 */
export function fadeForS4({ U, shape }: Screen, tolerance: number): FadedForS4 {
  // The fade leaks less the later it comes.
  const least = FADE_REACH * (tolerance < 1e-7 ? 4 : 1);
  const centres = new Map<number, number>();
  let quietFrom = 0;
  let correction = 0;
  let error = 0;
  for (const mu of breaksOf(shape)) {
    let centre = least + 3.5 * mu * mu;
    if (mu > 4) {
      const { term, size, doubt } = resonance(tabulate(shape), U, mu);
      const isClear = mu >= CLEAR && 0.15 * mu * mu > least;
      const left = isClear ? size * doubt : 2 * size;
      if (left < (tolerance * Math.min(1, U * variance(shape))) / 16 || mu > AFFORDABLE) {
        centre = least;
        correction += isClear ? term : 0;
        error += left;
      }
    }
    centres.set(mu, centre);
    quietFrom = Math.max(quietFrom, Math.min(16 * mu * mu, ((centre + FADE_REACH) / mu) ** 2));
  }
  const ripples = [...centres].map(([mu, centre]) => ({ mu, until: (centre + 0.6 * FADE_REACH) / mu }));
  return {
    table: tabulateFaded(shape, (mu) => centres.get(mu) ?? least),
    ripples,
    quietFrom,
    correction,
    error,
  };
}

/** A rough lower bound on S4²/U in weak scatter. */
function variance({ density }: Screen['shape']): number {
  return Math.max(...[0.1, 0.3, 1, 3, 10].map((mu) => density(mu) * mu * Math.min(1, mu ** 4))) / 4;
}

function resonance(table: StructureTable, U: number, mu: number) {
  const ripple = table.ripples.find((candidate) => candidate.mu === mu);
  const [jump, bend] = ripple ? [ripple.series[0] / mu, ripple.series[1] / mu] : [0, 0];
  const damping = (at: number) => Math.exp(-U * table.gamma(at, at, 0, 2 * at, 1));
  // With the measure 2/π folded in, `jump` is ΔP and `bend` is Δ(pP), from below to above.
  const sine = (-U * jump) / (2 * mu);
  const cosine = (U * (bend + jump)) / (4 * mu ** 3);
  return {
    term: damping(mu) * (sine * Math.sin(mu * mu) + cosine * Math.cos(mu * mu)),
    size: damping(mu / 2) ** (1 / 3) * (Math.abs(sine) + Math.abs(cosine)),
    doubt: Math.min(1, 4 * U * table.gamma(1, mu, mu - 1, mu + 1, 1) + 10 / mu ** 2),
  };
}
