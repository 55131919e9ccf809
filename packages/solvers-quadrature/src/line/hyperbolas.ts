import { integrate } from '@screen/quadrature';
import {
  integrationError,
  interpolationError,
  PANEL_SIZE,
  type Piece,
  refine,
} from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import type { RouteContext } from '../route';
import type { FadedForS4 } from './fade';
import { CUSP, halves, isAtNoise, LAST_SAMPLE, LINEAR, LOGARITHMIC, type Spacing } from './panel';

/** A Gauss panel integrates a ripple that turns by this much to 1e-11, though it cannot interpolate it. */
const TURN = 22;
/** On such a panel the error is at most this part of the last coefficients, the ripple's harmonics included. */
const RIPPLE_CREDIT = 1e-3;
/** A logarithmic panel crowds its nodes at the low end, so it stops where a ripple has turned by this much. */
const FIRST_TURN = 7;
const CUSP_END = 0.6;
/** Three times the γ at which exp(−γ) is lost in rounding. */
const OPAQUE = 110;
/** From this v on, η and μ are handled by their logarithms. */
const SEPARATED = 18;
const LAST_Z = Math.expm1(SEPARATED);
/** No hyperbola is followed beyond this v, which a slope 1e-8 from the end of its range needs. */
const LAST_V = 1e10;
/** The first panels resolve all that is known of; far more than these would only chase rounding. */
const SPARE_PIECES = 40;

/** The integrals G(s) = ∫₀^∞ [exp(−γ) − 1] dv along η = √s e^−v, μ = √s e^v, on panels in z = e^v − 1. */
export class Hyperbolas {
  /** exp(−γ) − 1 falls at least as exp(−decay·v) in the end. */
  private readonly decay: number;

  constructor(
    private readonly faded: FadedForS4,
    private readonly screen: Screen,
    private readonly context: RouteContext,
  ) {
    this.decay = Math.min(faded.table.low.alpha, 4 - faded.table.high.alpha, 2);
  }

  integral(s: number, absolute: number, relative = 1e-15) {
    const { kernels, budget } = this.context;
    const root = Math.sqrt(s);
    let last = 0;
    const panel = (spacing: Spacing, from: number, to: number, isRippled = false): Piece => {
      budget.spend(PANEL_SIZE);
      const sampled = kernels.line.hyperbola(this.faded.table, this.screen.U, root, spacing, from, to);
      last = sampled[LAST_SAMPLE];
      const error = Math.min(
        integrationError(sampled),
        isRippled ? RIPPLE_CREDIT * interpolationError(sampled) : Infinity,
      );
      const split =
        error < absolute / 256 || isAtNoise(sampled) ? undefined : halves(spacing, from, to, panel);
      return { re: 2 * sampled[0], im: 0, error, split };
    };

    const start = this.opaqueUntil(root);
    let sum = -Math.log1p(start);
    const pieces: Piece[] = [{ re: sum, im: 0, error: 0, split: undefined }];
    let remainder = Infinity;
    const allowed = (size: number) => Math.max(absolute, relative * Math.abs(size));
    for (let from = start, to = 0; from < LAST_Z && remainder > allowed(sum) / 8; from = to) {
      const turned = this.turnedBy(root, from, TURN);
      const smooth = from === 0 ? CUSP_END : Math.min(LAST_Z, from * (from < 100 ? 30 : 3000));
      const quiet = Math.min(smooth, this.turnedBy(root, from, FIRST_TURN));
      const isRippled = from > 0 && quiet < smooth && quiet < 3 * from;
      to = isRippled ? Math.min(turned, 4 * from, LAST_Z) : quiet;
      const piece = panel(from === 0 ? CUSP : isRippled ? LINEAR : LOGARITHMIC, from, to, isRippled);
      pieces.push(piece);
      sum += piece.re;
      // Before the end slopes hold, the integrand may stay level for a long way.
      if (from > 0) remainder = -last * (1 / this.decay + SEPARATED - Math.log1p(to));
    }
    const isDone = remainder <= allowed(sum) / 8;
    pieces.push(
      isDone ? { re: 0, im: 0, error: remainder, split: undefined } : this.separated(root, allowed(sum) / 4),
    );
    return refine(pieces, ({ re }) => allowed(re), 2 * pieces.length + SPARE_PIECES);
  }

  /** The z up to which exp(−γ) is 0 to rounding. Only for power laws is γ known to have no dips on the way. */
  private opaqueUntil(root: number): number {
    const { U, shape } = this.screen;
    let until = 0;
    for (let z = CUSP_END; shape.segments && z < LAST_Z; z *= 4) {
      const small = root / (1 + z);
      const large = root * (1 + z);
      if (U * this.faded.table.gamma(small, large, large - small, large + small, 1) < OPAQUE) break;
      until = z;
    }
    return until;
  }

  /** The z at which some ripple that is still there has turned by `angle` since `from`. */
  private turnedBy(root: number, from: number, angle: number): number {
    const small = root / (1 + from);
    let to = Infinity;
    for (const { mu, until } of this.faded.ripples) {
      // Of the growing lags, μ − η moves fastest and is faded last.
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
  private separated(root: number, absolute: number): Piece {
    const logRoot = Math.log(root);
    const f = (v: number) =>
      Math.expm1(-this.screen.U * this.faded.table.separatedGamma(logRoot - v, logRoot + v, 1));
    const edges = [SEPARATED];
    let remainder = Infinity;
    for (let v = 2 * SEPARATED; v < LAST_V && remainder > absolute / 2; v *= 2) {
      edges.push(v);
      remainder = Math.abs(f(v)) / this.decay;
    }
    const { re, error, evaluations } = integrate(f, edges, {
      tolerance: 1e-15,
      absolute: absolute / 2,
      maxPanels: 100,
    });
    this.context.budget.spend(evaluations);
    return { re: re - remainder, im: 0, error: error + remainder, split: undefined };
  }
}
