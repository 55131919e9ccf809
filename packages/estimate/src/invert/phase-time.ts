// The Fresnel time τ from σφ. S4 gives U, and in weak scatter σφ²/U falls steadily with the high-pass's cut-off as a
// wavenumber, μc = 2π fc τ. The idea is that of Carrano and others (2016). Manual: method-invert.md.
import { requireNumber } from '@screen/core';
import { findRoot } from '@screen/numerics';
import { type Screen, withStrength } from '@screen/structure';
import {
  fresnelAlpha,
  isotropicLag,
  principalAxes,
  roughRytovVariance,
  weakPhaseError,
} from '@screen/structure/internal';
import { readCutoff } from '../indices/options';
import type { SolveValues } from '../solve';
import { type Bounded, COARSE_STEP, LogCurve } from './log-curve';

/** Why a Fresnel time from σφ is not to be trusted (`noise`), or is absent. */
export type PhaseCaution = 'noise' | 'strong-scatter' | 'out-of-range';

export interface PhaseTime {
  /** In seconds. Its error holds that of σφ, if given, and the empirical one of weak-scatter theory. */
  readonly fresnelTime?: Bounded;
  readonly caution?: PhaseCaution;
}

export interface PhaseMeasurement {
  readonly s4: number;
  readonly sigmaPhi: number;
  readonly sigmaPhiError?: number;
}

export interface PhaseTimeOptions {
  /** Of the high-pass, in hertz. Default 0.1. */
  readonly cutoff?: number;
  readonly direction?: number;
  /** True for a shape that is inverted once, for which a table would not pay. */
  readonly once?: boolean;
}

/** So weak that a solver's error is that of its integrals alone. */
const FAINT = 1e-20;
/** Of σφ: far finer than any receiver measures it. */
const TOLERANCE = 1e-3;
/** In coarse steps of ln μc: at 0.1 Hz, Fresnel times from 2 ms to 50 s. */
const SEARCH = { first: -6, last: 3 };
/** Receivers commonly show this much in quiet minutes, from noise, multipath and their clocks. */
const QUIET = { s4: 0.08, sigmaPhi: 0.04 };
/** A time that is known no better than this share of itself says nothing. */
const LARGEST_ERROR = 0.75;

/** Finds the Fresnel times of screens of one shape. Calls share one tabulated σφ(μc). */
export class PhaseTimer {
  private readonly curve: LogCurve;
  private readonly solveAt: (x: number) => Bounded;
  private readonly hertz: number;
  private readonly once: boolean;
  private readonly scatter: { rytov: number; alpha: number; cutoff: number };

  constructor(
    shape: Screen,
    solve: SolveValues,
    { cutoff, direction = 0, once = false }: PhaseTimeOptions = {},
  ) {
    const screen = withStrength(shape, FAINT);
    this.solveAt = (x) =>
      solve(
        { quantity: 'sigma-phi', screen, direction, cutoff: Math.exp(x) },
        { tolerance: TOLERANCE / 4 },
      )[0];
    this.curve = new LogCurve(this.solveAt, TOLERANCE);
    this.hertz = readCutoff(cutoff);
    this.once = once;
    const speed = Math.hypot(...isotropicLag(shape.form, [Math.cos(direction), Math.sin(direction)]));
    this.scatter = {
      rytov: roughRytovVariance(withStrength(shape, 1)),
      alpha: fresnelAlpha(shape.shape),
      cutoff: 1 / (speed * Math.sqrt(principalAxes(shape.form).least)),
    };
  }

  /** For the weakest `U` that gives the measured S4. `mismatch` is any further relative error of σφ, at each μc. */
  at(U: Bounded, measured: PhaseMeasurement, mismatch?: (cutoff: number) => number): PhaseTime {
    const { s4, sigmaPhi, sigmaPhiError = 0 } = measured;
    requireNumber('sigmaPhiError', sigmaPhiError, { min: 0 });
    if (requireNumber('sigmaPhi', sigmaPhi, { min: 0 }) === 0 || U.value === 0) return { caution: 'noise' };
    const isQuiet = s4 < QUIET.s4 || sigmaPhi < QUIET.sigmaPhi;
    const { alpha, ...unit } = this.scatter;
    const rytov = U.value * unit.rytov;
    const root = this.root(Math.log(sigmaPhi * Math.sqrt(FAINT / U.value)));
    if (!root) return { caution: isQuiet ? 'noise' : rytov > 1 ? 'strong-scatter' : 'out-of-range' };
    const cutoff = Math.exp(root.x);
    const theory = weakPhaseError(sigmaPhi, { rytov, alpha, cutoff: cutoff * unit.cutoff }) / sigmaPhi;
    const systematic = theory + 2 * TOLERANCE + U.error / (2 * U.value) + (mismatch?.(cutoff) ?? 0);
    const share = Math.hypot(systematic, sigmaPhiError / sigmaPhi);
    const error = share < 1 ? (1 - share) ** (-1 / root.fall) - 1 : Infinity;
    if (!(error < LARGEST_ERROR)) return { caution: theory > share / 2 ? 'strong-scatter' : 'out-of-range' };
    const value = cutoff / (2 * Math.PI * this.hertz);
    return { fresnelTime: { value, error: value * error }, caution: isQuiet ? 'noise' : undefined };
  }

  /** The ln μc at which ln σφ is `target`, and how fast it falls there. */
  private root(target: number) {
    const excess = (x: number) =>
      (this.once ? Math.log(this.solveAt(x).value) : this.curve.logAt(x)) - target;
    const node = (step: number) => ({
      x: step * COARSE_STEP,
      value: Math.log(this.curve.node(step).value) - target,
    });
    let [step, here] = [0, node(0)];
    const onward = here.value > 0 ? 1 : -1;
    for (step += onward; step >= SEARCH.first && step <= SEARCH.last; step += onward) {
      const next = node(step);
      if (onward * next.value <= 0) {
        const { x, value } = findRoot(excess, here, next, { width: 1e-6, residual: TOLERANCE / 100 });
        return { x, fall: Math.max(0, value - excess(x + 0.02)) / 0.02 };
      }
      here = next;
    }
    return undefined;
  }
}
