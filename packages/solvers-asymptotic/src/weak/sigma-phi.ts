// The phase index as a receiver defines it. In weak scatter the received phase has the spectrum P cos²(μ²/2), so
//
//   σφ² = ∫ P(μ) cos²(μ²/2) |H|² dμ/(2π)^d,     |H|² = 1/(1 + (μc/μ∥)¹²),
//
// where H is a sixth-order Butterworth high-pass and μ∥ lies along the scan. Manual: phase.md.
import type { Estimate, Layer, Problem, SolveContext, Solver } from '@screen/core';
import { strictSolver } from '@screen/core/internal';
import { squareRoot } from '@screen/numerics';
import { integrate } from '@screen/quadrature';
import type { Shape } from '@screen/structure';
import { fresnelAlpha, principalAxes, roughRytovVariance, weakPhaseError } from '@screen/structure/internal';

/** Below the cut-off by this factor, less than 1e-8 of the variance is left, however steep P is. */
const STOP_BAND = 10;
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
  cost: ({ screen }) => (screen.dim === 1 ? 50 : 1500),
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
    const { value, error } = (own.dim === 1 ? onLine : onPlane)(own.shape, view, { ...context, tolerance });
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

function onLine(shape: Shape, { corner, fresnel }: View, context: SolveContext): Estimate {
  const { value, error } = alongRay(shape, corner, fresnel[0], context);
  return { value: value / Math.PI, error: error / Math.PI };
}

/** Over half a turn of rays, which is cut at its cusps: square to the scan, and along the irregularities. */
function onPlane(
  shape: Shape,
  { corner, scan, fresnel: [across, along] }: View,
  context: SolveContext,
): Estimate {
  let worst = 0;
  const f = (phi: number) => {
    const fresnel = along + (across - along) * Math.cos(phi) ** 2;
    const { value, error } = alongRay(shape, corner / Math.abs(Math.cos(phi - scan)), fresnel, context);
    worst = Math.max(worst, error);
    return value;
  };
  const isSymmetric = across === along || Math.abs(Math.sin(scan)) < 1e-9;
  const first = scan - Math.PI / 2;
  const edges = isSymmetric
    ? [first, scan]
    : [first, Math.PI * (Math.ceil(scan / Math.PI) - 1 / 2), first + Math.PI];
  const { re, error } = integrate(f, edges, { tolerance: context.tolerance, maxPanels: 40 });
  const weight = (isSymmetric ? 2 : 1) / (2 * Math.PI ** 2);
  return { value: weight * re, error: weight * error + worst / (2 * Math.PI) };
}

/** ∫ P(k) k^(d−1) cos²(fresnel · k²/2) |H(k/corner)|² dk at U = 1: half its mean, and half its Fresnel oscillation. */
function alongRay(
  shape: Shape,
  corner: number,
  fresnel: number,
  { tolerance, budget }: SolveContext,
): Estimate {
  const { dim, density, breaks, highSlope } = shape;
  /** For each unit of ln k. */
  const power = (k: number) => {
    const cube = (corner / k) * (corner / k) * (corner / k);
    return (density(k) * (dim === 1 ? k : k * k)) / (1 + cube * cube * cube * cube);
  };
  const lowest = Math.min(corner, highSlope === Infinity ? (breaks.at(-1) ?? corner) : corner) / STOP_BAND;
  const knots = [lowest, corner / 1.5, corner * 1.5, ...breaks.filter((k) => k > lowest)].sort(
    (a, b) => a - b,
  );
  const top = knots[knots.length - 1];

  const edges = [...knots.map(Math.log), ...[3, 12, 40].map((span) => Math.log(top) + span)];
  const mean = integrate((log) => power(Math.exp(log)), edges, { tolerance });
  const tail = power(Math.exp(edges[edges.length - 1])) / (highSlope - dim);
  const total = mean.re + tail;

  // In u = fresnel · k² the oscillation has unit frequency.
  const squares = [...knots, 2 * top].map((k) => fresnel * k * k);
  const oscillation = integrate((u) => power(Math.sqrt(u / fresnel)) / (2 * u), [...squares, Infinity], {
    frequency: 1,
    tolerance: 0,
    absolute: (tolerance * total) / 2,
  });
  budget.spend(mean.evaluations + oscillation.evaluations);
  return {
    value: Math.max(0, total + oscillation.re) / 2,
    error: (mean.error + oscillation.error + 1e-8 * total) / 2,
  };
}
