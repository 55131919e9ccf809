// The phase index as a receiver defines it. In weak scatter the received phase has the spectrum P cos²(μ²/2), so
//
//   σφ² = ∫ P(μ) cos²(μ²/2) |H|² dμ/(2π)^d,     |H|² = 1/(1 + (μc/μ∥)¹²),
//
// where H is a sixth-order Butterworth high-pass and μ∥ lies along the scan. Manual: method-field.md.
import type { Budget, Estimate, Layer, Problem, SolveContext, Solver } from '@screen/core';
import { strictSolver } from '@screen/core/internal';
import { squareRoot } from '@screen/numerics';
import { integrate } from '@screen/quadrature';
import type { Shape } from '@screen/structure';
import { fresnelAlpha, principalAxes, roughRytovVariance, weakPhaseError } from '@screen/structure/internal';

/** Below the cut-off by this factor, less than that share of the variance is left, however steep P is. */
const [STOP_BAND, STOPPED] = [10, 1e-7];
/** The integrals are taken at least this well, even when weak-scatter theory is far less exact. */
const LOOSEST = 1e-3;

/** A screen as the receiver sees it, in the coordinates k that make P isotropic. */
interface View {
  /** The cut-off, as a wavenumber along the scan. */
  readonly corner: number;
  /** In radians from the short axis of the irregularities. */
  readonly scan: number;
  /** μ²/k² across the irregularities and along them, times the screen's distance. */
  readonly fresnel: readonly [across: number, along: number];
}

/** First order in U. Its error is empirical: see `weakPhaseError`. */
export const weakPhaseSolver: Solver = strictSolver({
  name: 'weak-phase',
  description: 'σφ in the weak-scatter limit, with an empirical error',
  quantities: ['sigma-phi'],
  supports: ['cutoff', 'layers'],
  cost: ({ screen }) => (screen.form ? 1500 : 50),
  solve: (problem, context) => [sigmaPhi(problem, context)],
});

/** The variances of a path's layers add. */
function sigmaPhi({ screen, layers = [], direction = 0, cutoff }: Problem, context: SolveContext): Estimate {
  const before = context.budget.spent;
  const tolerance = Math.min(LOOSEST, context.tolerance / 2);
  const frozen = [Math.cos(direction), Math.sin(direction)] as const;
  const sum = { value: 0, error: 0 };
  let [rytov, logCutoff] = [0, 0];
  for (const { screen: own, distance, velocity = frozen } of [
    { screen, distance: 1 },
    ...layers,
  ] as Layer[]) {
    const { least, greatest, angle } = principalAxes(own.form);
    const [speed, turn] = [Math.hypot(...velocity), Math.atan2(velocity[1], velocity[0]) - angle];
    if (speed === 0) continue;
    const [x, y] = [Math.cos(turn) / Math.sqrt(least), Math.sin(turn) / Math.sqrt(greatest)];
    const view = {
      corner: (cutoff as number) / (speed * Math.hypot(x, y)),
      scan: Math.atan2(y, x),
      fresnel: [distance / least, distance / greatest],
    } as const;
    const { value, error } = variance(own.shape, view, { ...context, tolerance });
    sum.value += own.U * value;
    sum.error += own.U * error;
    const share = roughRytovVariance({
      ...own,
      form: { xx: least / distance, xy: 0, yy: greatest / distance },
    });
    rytov += share;
    logCutoff += share * Math.log(view.corner * Math.sqrt(view.fresnel[0]));
  }
  const { value, error } = squareRoot(sum);
  const scatter = { rytov, alpha: fresnelAlpha(screen.shape), cutoff: Math.exp(rytov && logCutoff / rytov) };
  return { value, error: error + weakPhaseError(value, scatter), evaluations: context.budget.spent - before };
}

/** At U = 1. Since cos²(μ²/2) = (1 + cos μ²)/2, it is half the screen's own variance and half a Fresnel oscillation. */
function variance(shape: Shape, view: View, context: SolveContext): Estimate {
  const [across, along] = view.fresnel;
  const band = new Band(shape, view.corner, shape.dim === 1 ? highPass : meanHighPass, context.budget);
  const own = band.power(context.tolerance);
  const allowed = context.tolerance * own.value;
  const oscillation =
    across === along ? band.oscillation(across, allowed / 2) : overRays(shape, view, allowed, context.budget);
  const weight = 1 / (2 * Math.PI * shape.dim);
  return {
    value: weight * Math.max(0, own.value + oscillation.value),
    error: weight * (own.error + oscillation.error + STOPPED * own.value),
  };
}

/** The mean oscillation over half a turn, which is cut at its cusps: square to the scan, and along the irregularities. */
function overRays(shape: Shape, view: View, allowed: number, budget: Budget): Estimate {
  const { corner, scan, fresnel } = view;
  let worst = 0;
  const f = (phi: number) => {
    const band = new Band(shape, corner / Math.abs(Math.cos(phi - scan)), highPass, budget);
    const { value, error } = band.oscillation(
      fresnel[1] + (fresnel[0] - fresnel[1]) * Math.cos(phi) ** 2,
      allowed / 2,
    );
    worst = Math.max(worst, error);
    return value;
  };
  const isSymmetric = Math.abs(Math.sin(scan)) < 1e-9;
  const first = scan - Math.PI / 2;
  const edges = isSymmetric
    ? [first, scan]
    : [first, Math.PI * (Math.ceil(scan / Math.PI) - 1 / 2), first + Math.PI];
  const span = edges[edges.length - 1] - first;
  const { re, error } = integrate(f, edges, { tolerance: 0, absolute: (allowed * span) / 2, maxPanels: 40 });
  return { value: re / span, error: error / span + worst };
}

/** An isotropic spectrum behind a high-pass, whose gain is `pass(k/corner)`. */
class Band {
  /** Ascending, from where it begins to the last of its features. */
  private readonly knots: number[];

  constructor(
    private readonly shape: Shape,
    private readonly corner: number,
    private readonly pass: (x: number) => number,
    private readonly budget: Budget,
  ) {
    const { breaks, highSlope } = shape;
    const lowest = Math.min(corner, highSlope === Infinity ? (breaks.at(-1) ?? corner) : corner) / STOP_BAND;
    this.knots = [lowest, corner / 1.5, corner * 1.5, ...breaks.filter((k) => k > lowest)].sort(
      (a, b) => a - b,
    );
  }

  /** ∫ P k^(d−1) |H|² dk. */
  power(tolerance: number): Estimate {
    const logs = this.knots.map(Math.log);
    const edges = [...logs, ...[3, 12, 40].map((span) => logs[logs.length - 1] + span)];
    const { re, error, evaluations } = integrate((log) => this.perLog(Math.exp(log)), edges, {
      tolerance: tolerance / 4,
    });
    this.budget.spend(evaluations);
    const tail = this.perLog(Math.exp(edges[edges.length - 1])) / (this.shape.highSlope - this.shape.dim);
    return { value: re + tail, error };
  }

  /** The same under cos u, with u = fresnel · k². */
  oscillation(fresnel: number, absolute: number): Estimate {
    const edges = this.knots.map((k) => fresnel * k * k);
    edges.push(4 * edges[edges.length - 1], Infinity);
    const f = (u: number) => this.perLog(Math.sqrt(u / fresnel)) / (2 * u);
    const { re, error, evaluations } = integrate(f, edges, { frequency: 1, tolerance: 0, absolute });
    this.budget.spend(evaluations);
    return { value: re, error };
  }

  private perLog(k: number): number {
    return this.shape.density(k) * (this.shape.dim === 1 ? k : k * k) * this.pass(k / this.corner);
  }
}

/** |H|² at x times the cut-off. */
function highPass(x: number): number {
  const cube = x * x * x;
  return 1 / (1 + 1 / (cube * cube * cube * cube));
}

/** The cosines of 30°, 90° and 150°: with their conjugates, the directions of the roots ω of ω⁶ = −1. */
const POLES = [Math.sqrt(3) / 2, 0, -Math.sqrt(3) / 2];

/** The mean of |H(x cos φ)|² over φ. By partial fractions it is 1 less the mean of (1 − ωx²)^(−1/2) over those roots. */
function meanHighPass(x: number): number {
  // Here that sum would cancel, and the first term of its series is good to 1e-7.
  if (x < 0.25) return (231 / 1024) * x ** 12;
  let sum = 0;
  for (const cosine of POLES) {
    const real = 1 - cosine * x * x;
    const modulus = Math.sqrt(real * real + (1 - cosine * cosine) * x * x * x * x);
    sum += Math.sqrt((modulus + real) / 2) / modulus;
  }
  return 1 - sum / 3;
}
