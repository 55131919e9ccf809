import type { Budget } from '@screen/core';
import { integrate } from '@screen/quadrature';
import {
  integrationError,
  interpolationError,
  PANEL_SIZE,
  type Piece,
  refine,
} from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { type StructureTable, TAPER_WIDTH } from '@screen/structure/internal';
import type { Taper } from '../../ringing/taper';
import { CUSP, halves, isAtNoise, LAST_SAMPLE, LINEAR, LOGARITHMIC, type Spacing } from '../panel';
import { gammaOf, type Integrand } from './integrand';

// The layout of panels is empirical. `npm run validate -- accuracy` would show a wrong constant as errors that fail to
// cover the distance to a tighter solve.
/** A Gauss panel integrates a wave that turns by this much to 1e-11, though it cannot interpolate it. */
const TURN = 22;
/** The panel in which the ringing is tapered away may turn by this much, at 1e-7 of what is left of it. */
const LAST_TURN = 30;
/** On such a panel the error is at most this part of the last coefficients, the ringing's harmonics included. */
const RINGING_ERROR = 1e-2;
/** A logarithmic panel crowds its nodes at the low end, so it stops where a wave has turned by this much. */
const FIRST_TURN = 7;
/** The z at which the panel around the cusp of γ at η = μ ends. */
const CUSP_END = 0.6;
/** Three times the γ at which exp(−γ) is lost in rounding. */
const LARGE_GAMMA = 110;
/** From this v on, η and μ are handled by their logarithms. */
const SEPARATED = 18;
const LAST_Z = Math.expm1(SEPARATED);
/** No hyperbola is followed beyond this v, which a slope 1e-8 from the end of its range needs. */
const LAST_V = 1e10;
/** The first panels resolve all that is known of; far more than these would only chase rounding. */
const SPARE_PIECES = 40;

/** A wave of wavenumber `mu` in the lags below `until`, which panels have to follow. */
export interface Oscillation {
  readonly mu: number;
  readonly until: number;
}

export function oscillationOf({ ringing: { mu }, centre }: Taper): Oscillation {
  return { mu, until: (centre + 3 * TAPER_WIDTH) / mu };
}

class Panel {
  spacing: Spacing = LINEAR;
  from = Number.NaN;
  to = Number.NaN;
  re = Number.NaN;
  error = Number.NaN;
  isAtNoise = false;
}

/** The integrals G(s) = ∫₀^∞ f dv along η = √s e^−v, μ = √s e^v, on panels in z = e^v − 1. */
export class Hyperbolas {
  /** f falls at least as exp(−decay·v) in the end. */
  private readonly decay: number;
  /** The first panels of a hyperbola, which mostly suffice. The next hyperbola uses them again. */
  private readonly panels: Panel[] = [];
  /** Below this √s no hyperbola is expected to start with exp(−γ) = 0, and none is probed. */
  private survivesBelow = 0;

  constructor(
    private readonly integrand: Integrand,
    readonly screen: Screen,
    readonly table: StructureTable,
    readonly oscillations: readonly Oscillation[],
    private readonly budget: Budget,
  ) {
    this.decay = Math.min(table.low.alpha, 4 - table.high.alpha, 2);
  }

  integral(s: number, absolute: number, relative = 1e-15): { re: number; error: number } {
    const root = Math.sqrt(s);
    const start = this.vanishesUntil(root);
    const skipped = this.integrand.atLargeGamma * Math.log1p(start);
    let sum = skipped;
    let error = 0;
    let allowed = absolute;
    let remainder = Infinity;
    let count = 0;
    for (let from = start, to = 0; from < LAST_Z && remainder > allowed / 8; from = to) {
      const smooth = from === 0 ? CUSP_END : Math.min(LAST_Z, from * (from < 100 ? 30 : 3000));
      const quiet = Math.min(smooth, this.turnedBy(root, from, FIRST_TURN));
      const isRinging = from > 0 && quiet < smooth && quiet < 3 * from;
      to = isRinging ? Math.min(this.ringingPanelEnd(root, from), 4 * from, LAST_Z) : quiet;
      if (count === this.panels.length) this.panels.push(new Panel());
      const panel = this.panels[count++];
      const last = this.sample(
        panel,
        root,
        from === 0 ? CUSP : isRinging ? LINEAR : LOGARITHMIC,
        from,
        to,
        isRinging,
      );
      sum += panel.re;
      error += panel.error;
      allowed = Math.max(absolute, relative * Math.abs(sum));
      if (from > 0 && this.integrand.isMonotonic) remainder = -last / this.decay;
      // Before the end slopes hold, the integrand may stay level for a long way.
      if (remainder <= allowed / 8) remainder -= last * (SEPARATED - Math.log1p(to));
    }
    const rest = remainder <= allowed / 8 ? { re: 0, error: remainder } : this.separated(root, allowed / 4);
    if (error + rest.error <= allowed) return { re: sum + rest.re, error: error + rest.error };

    const pieces = this.panels.slice(0, count).map((panel) => this.piece(panel, root, absolute));
    pieces.push({ re: skipped + rest.re, im: 0, error: rest.error, split: undefined });
    return refine(pieces, ({ re }) => Math.max(absolute, relative * Math.abs(re)), 2 * count + SPARE_PIECES);
  }

  /** Fills in the panel, and returns the last value of f on it. */
  private sample(panel: Panel, root: number, spacing: Spacing, from: number, to: number, isRinging: boolean) {
    this.budget.spend(PANEL_SIZE);
    const sampled = this.integrand.panel(root, spacing, from, to);
    const error = integrationError(sampled);
    panel.spacing = spacing;
    panel.from = from;
    panel.to = to;
    panel.re = 2 * sampled[0];
    panel.error = isRinging ? Math.min(error, RINGING_ERROR * interpolationError(sampled)) : error;
    panel.isAtNoise = isAtNoise(sampled);
    return sampled[LAST_SAMPLE];
  }

  private piece({ spacing, from, to, re, error, isAtNoise }: Panel, root: number, absolute: number): Piece {
    const half = (spacing: Spacing, from: number, to: number) => {
      const panel = new Panel();
      this.sample(panel, root, spacing, from, to, false);
      return this.piece(panel, root, absolute);
    };
    const split = error < absolute / 256 || isAtNoise ? undefined : halves(spacing, from, to, half);
    return { re, im: 0, error, split };
  }

  /** The z up to which exp(−γ) is 0 to rounding. Only for power laws is γ known to have no dips on the way. */
  private vanishesUntil(root: number): number {
    const { U, shape } = this.screen;
    if (!shape.segments || root < this.survivesBelow) return 0;
    const vanishes = (root: number, z: number) =>
      gammaOf(this.table, U, root / (1 + z), root * (1 + z)) >= LARGE_GAMMA;
    let until = 0;
    for (let z = CUSP_END; z < LAST_Z && vanishes(root, z); z *= 4) until = z;
    if (until === 0 && !vanishes(2 * root, CUSP_END)) this.survivesBelow = 2 * root;
    return until;
  }

  /** The end of a panel amid ringing: a little further than usual, if that sees the last of it. */
  private ringingPanelEnd(root: number, from: number): number {
    const usual = this.turnedBy(root, from, TURN);
    const further = this.turnedBy(root, from, LAST_TURN);
    const isLast = (to: number) => this.turnedBy(root, to, FIRST_TURN) >= 3 * to;
    return further < Infinity && isLast(further) && !isLast(usual) ? further : usual;
  }

  /** The z at which some wave that is still there has turned by `angle` since `from`. */
  private turnedBy(root: number, from: number, angle: number): number {
    const small = root / (1 + from);
    let to = Infinity;
    for (const { mu, until } of this.oscillations) {
      // Of the growing lags, μ − η moves fastest and is tapered last.
      if (small * from * (2 + from) < until) {
        to = Math.min(to, from + angle / (mu * (root + small / (1 + from))));
      }
      if (small > until)
        to = Math.min(to, Math.max(root / until - 1, from + (angle * (1 + from)) / (mu * small)));
      else if (mu * small > angle / 4) to = Math.min(to, from + (angle * (1 + from)) / (mu * small));
    }
    return to;
  }

  /** The rest, which is long only for slopes near the ends of their range or in very strong scatter. */
  private separated(root: number, absolute: number) {
    const logRoot = Math.log(root);
    const f = (v: number) => this.integrand.separated(logRoot - v, logRoot + v);
    const edges = [SEPARATED];
    let remainder = Infinity;
    for (let v = 2 * SEPARATED; v < LAST_V && Math.abs(remainder) > absolute / 2; v *= 2) {
      edges.push(v);
      remainder = f(v) / this.decay;
    }
    const { re, error, evaluations } = integrate(f, edges, {
      tolerance: 1e-15,
      absolute: absolute / 2,
      maxPanels: 100,
    });
    this.budget.spend(evaluations);
    return { re: re + remainder, error: error + Math.abs(remainder) };
  }
}
