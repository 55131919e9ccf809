import {
  filonPanel,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
  placePanel,
  refine,
} from '@screen/quadrature/internal';
import { chirpBound, chirpPieces } from './chirp';
import { seriesError } from './resolution';
import type { Sample } from './sample';

/** A value and its estimated absolute error. */
export interface Bounded {
  value: number;
  error: number;
}

/** A line spectrum on [from, to] as Legendre series, which have every cosine transform in closed form. */
export class Panel {
  /** The integral of the modulus of the error of its polynomials, over π. */
  readonly misfit: number;
  /** The same for the error of its samples. */
  readonly noise: number;
  /** The greatest modulus of the ripple's amplitude. */
  readonly ripple: number;
  /** Its part of the variance, the ripple aside. */
  readonly mass: number;
  private readonly smooth: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(
    spectrum: (k: number) => Sample,
    readonly from: number,
    readonly to: number,
  ) {
    const width = to - from;
    const samples = Array.from(panelNodes, (node) => spectrum(from + (width * (1 + node)) / 2));
    const series = (part: keyof Sample) =>
      legendreCoefficients(
        samples.map((sample) => sample[part]),
        new Float64Array(PANEL_SIZE),
      );
    this.smooth = series('smooth');
    this.re = series('re');
    this.im = series('im');
    this.ripple = Math.max(...samples.map(({ re, im }) => Math.hypot(re, im)));
    this.mass = (width * this.smooth[0]) / Math.PI;
    this.noise = (width * series('error')[0]) / Math.PI;
    // The mean modulus of a Legendre polynomial of this degree is below 1/4.
    const last = seriesError(this.smooth).error + seriesError(this.re).error + seriesError(this.im).error;
    this.misfit = (width * last) / (4 * Math.PI);
  }

  /** ∫ S(k) cos(k lag) dk/π. The error is that of the ripple's quadrature alone. */
  transform(lag: number, allowance: number): Bounded {
    const { from, to } = this;
    const half = (to - from) / 2;
    const smooth = placePanel(filonPanel(this.smooth, lag * half), half, lag * (from + half)).re;
    const bound = this.ripple * chirpBound(from, to, lag / 2);
    if (bound <= allowance) return { value: smooth / Math.PI, error: bound / Math.PI };
    const amplitude = (k: number) => this.amplitude((k - from - half) / half);
    const pieces = [lag / 2, -lag / 2].flatMap((centre) => chirpPieces(amplitude, from, to, centre));
    const ripple = refine(pieces, () => allowance, 200);
    return { value: (smooth + ripple.re / 2) / Math.PI, error: ripple.error / (2 * Math.PI) };
  }

  private amplitude(x: number): { re: number; im: number } {
    let [re, im, previous, current] = [0, 0, 0, 1];
    for (let n = 0; n < PANEL_SIZE; n++) {
      re += this.re[n] * current;
      im += this.im[n] * current;
      const next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
      previous = current;
      current = next;
    }
    return { re, im };
  }
}
