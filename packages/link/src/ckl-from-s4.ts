// From a measured S4 to the CkL that gives it on the same ray. U is proportional to CkL, so this is a root of S4(U).
// Manual: invert.md.
import { findMinimum, findRoot, type Point } from '@screen/numerics';
import { type PowerLawOptions, requireNumber } from '@screen/structure';
import { createLink } from './create-link';
import { requireThin } from './layers/options';
import type { LinkOptions } from './options';
import type { ScreenTable } from './screen-table';

interface Bounded {
  readonly value: number;
  readonly error: number;
}

/** Any will do. */
const REFERENCE_CKL = 1e34;
/** No S4 tells stronger screens apart. */
const STRONGEST = Math.log(1e4);
/** In ln U: the longest step of the search, which is less than the focusing peak is wide, and that of a derivative. */
const [LONGEST_STEP, SHORT_STEP] = [1, 0.05];
const PRECISION = { width: 1e-6, residual: 1e-6 };

/** One ray, with a shape of irregularities but no strength. S4 is measured on its first carrier. */
export class RayStrength {
  private readonly screens: PowerLawOptions[];
  private readonly referenceLine: PowerLawOptions;

  constructor(
    options: LinkOptions,
    private readonly table: ScreenTable,
  ) {
    requireThin(options);
    const { channels } = createLink({ ...options, ckl: REFERENCE_CKL });
    this.screens = channels.map(({ twoDimensional }) => twoDimensional.screen);
    this.referenceLine = channels[0].oneDimensional.screen;
  }

  /** The one-dimensional screen of the first carrier. */
  line(ckl: number): PowerLawOptions {
    return { ...this.referenceLine, U: (this.referenceLine.U * ckl) / REFERENCE_CKL };
  }

  /** The least CkL that gives this S4, with its numerical error. There is none above the focusing peak. */
  ckl(s4: number): Bounded | undefined {
    if (requireNumber('s4', s4, { min: 0 }) === 0) return { value: 0, error: 0 };
    const [screen] = this.screens;
    let error = 0;
    const excess = (logU: number) => {
      const answer = this.table.s4({ ...screen, U: Math.exp(logU) });
      error = answer.error / answer.value;
      return Math.log(answer.value / s4);
    };
    // In weak scatter S4² is about U/4.
    const ends = bracket(excess, Math.log(Math.min(1, 4 * s4 * s4)), () => error);
    if (!ends) return undefined;
    const root = findRoot(excess, ...ends, PRECISION);
    const slope = (root.value - excess(root.x - SHORT_STEP)) / SHORT_STEP;
    const value = (REFERENCE_CKL * Math.exp(root.x)) / screen.U;
    return { value, error: value * Math.expm1((error + Math.abs(root.value)) / Math.max(slope, error)) };
  }

  /** On the carrier of this index, with the error of CkL carried through. */
  s4(ckl: Bounded, carrier: number): Bounded {
    const screen = this.screens[carrier];
    const at = (value: number) => this.table.s4({ ...screen, U: (screen.U * value) / REFERENCE_CKL });
    const { value, error } = at(ckl.value);
    return { value, error: error + Math.abs(at(ckl.value + ckl.error).value - value) };
  }
}

/** Two points on either side of the first zero of `excess`, which rises to a peak or a plateau. */
function bracket(
  excess: (x: number) => number,
  start: number,
  error: () => number,
): [Point, Point] | undefined {
  let last: Point = { x: start, value: excess(start) };
  const direction = last.value > 0 ? -1 : 1;
  for (let step = 0; last.x < STRONGEST; ) {
    // S4 goes as √U in weak scatter, so the first step is a little more than that needs.
    step = Math.min(LONGEST_STEP, Math.max(2 * step, 2.1 * Math.abs(last.value), PRECISION.width));
    const x = last.x + direction * step;
    const next = { x, value: excess(x) };
    if (direction * next.value >= 0) return [last, next];
    if (direction > 0 && next.value < last.value - 2 * error()) {
      const from = last.x - LONGEST_STEP;
      const peak = findMinimum((at) => -excess(at), from, x, SHORT_STEP);
      const before = { x: from, value: excess(from) };
      return peak.value <= 0 && before.value < 0 ? [before, { x: peak.x, value: -peak.value }] : undefined;
    }
    last = next;
  }
  return undefined;
}
