import { legendreSum } from '@screen/numerics/internal';
import { type ComplexIntegral, integrate } from '@screen/quadrature';
import { integrationError, type Piece, panelNodes, refine } from '@screen/quadrature/internal';
import type { AveragingFilter } from '@screen/structure/internal';
import { between, seriesMisfit, seriesOf, unit } from '../correlation/resolution';
import { chirpBound, chirpPieces } from '../correlation/scan/chirp';

/** What I₁₂ is integrated against: cos(μ · lag) times the filter of the receiver and the source. */
export interface Kernel {
  readonly lag: number;
  readonly filter: AveragingFilter | undefined;
}

/** The error of a polynomial turns about this often on its panel, and each turn escapes van der Corput's bound. */
const TURNS = 8;
const MAX_PIECES = 400;

/** A bound on ∫ amplitude · exp(i · chirp · μ²) · kernel dμ, for an amplitude of at most 1 that turns once at most. */
export function waveBound(chirp: number, from: number, to: number, { lag, filter }: Kernel): number {
  const envelope = filter?.envelope(from) ?? 1;
  if (chirp === 0) return envelope * (to - from);
  const root = Math.sqrt(chirp);
  // The sidelobes of an aperture shift the lag by its width.
  const margin = (filter?.aperture ?? 0) / (2 * root);
  const bound = chirpBound(root * from - margin, root * to + margin, lag / (2 * root)) / root;
  return envelope * Math.min(to - from, bound);
}

/** The wavenumbers at which a panel is sampled. */
export function nodesOf(from: number, to: number): number[] {
  return Array.from(panelNodes, (node) => Math.exp(between(node, Math.log(from), Math.log(to))));
}

/** One wave of I₁₂ on [from, to]: its amplitude times μ, as a Legendre series in ln μ. */
export class WavePanel {
  /** The greatest modulus of the amplitude, and that at the two end nodes. */
  readonly peak: number;
  readonly first: number;
  readonly last: number;
  /** The integral of the modulus of the error of the series, and of that of the samples. */
  private readonly misfit: number;
  private readonly noise: number;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly logs: readonly [from: number, to: number];

  constructor(
    readonly chirp: number,
    private readonly from: number,
    private readonly to: number,
    amplitudes: readonly ComplexIntegral[],
  ) {
    const nodes = nodesOf(from, to);
    // Without a chirp the imaginary part is no part of I₁₂.
    const samples = amplitudes.map(({ re, im, error }, i) => ({
      re: re * nodes[i],
      im: chirp && im * nodes[i],
      error: error * nodes[i],
    }));
    const sizes = samples.map(({ re, im, error }, i) => (Math.hypot(re, im) + error) / nodes[i]);
    [this.peak, this.first, this.last] = [Math.max(...sizes), sizes[0], sizes[sizes.length - 1]];
    this.logs = [Math.log(from), Math.log(to)];
    this.re = seriesOf(samples, 're');
    this.im = seriesOf(samples, 'im');
    this.misfit = Math.log(to / from) * (seriesMisfit(this.re) + seriesMisfit(this.im));
    this.noise = Math.log(to / from) * seriesOf(samples, 'error')[0];
  }

  /** ∫ wave · kernel dμ, with `allowed` for the error of that integration. `misfit` is what a shorter panel would mend. */
  transform(kernel: Kernel, allowed: number): { value: number; error: number; misfit: number } {
    const { chirp, from, to } = this;
    const bound = waveBound(chirp, from, to, kernel);
    if (this.peak * bound < allowed) return { value: 0, error: this.peak * bound, misfit: 0 };
    const { re, error } = chirp === 0 ? this.steady(kernel, allowed) : this.chirped(kernel, allowed);
    const share = Math.min(kernel.filter?.envelope(from) ?? 1, (TURNS * bound) / (to - from));
    // Against a kernel that hardly varies, the nodes are a Gauss rule, which is far better than their polynomial.
    const isGauss = chirp === 0 && (kernel.lag + 2 * (kernel.filter?.width ?? 0)) * to < 1;
    const misfit = isGauss ? (Math.log(to / from) / 2) * integrationError(this.re) : share * this.misfit;
    return { value: re, error: error + misfit + share * this.noise, misfit };
  }

  private steady({ lag, filter }: Kernel, absolute: number): { re: number; error: number } {
    const { from, to } = this;
    const span = Math.log(to / from);
    if (lag === 0 && !filter) return { re: span * this.re[0], error: 0 };
    const count = Math.ceil(span);
    const edges = Array.from({ length: count + 1 }, (_, i) => from * Math.exp((span * i) / count));
    const integrand = (mu: number) => this.read(this.re, mu, filter);
    return integrate(integrand, edges, { tolerance: 0, absolute, frequency: lag, maxPanels: MAX_PIECES });
  }

  /** In s = μ √chirp the phases are s² ± 2 centre · s. */
  private chirped({ lag, filter }: Kernel, allowed: number): { re: number; error: number } {
    const root = Math.sqrt(this.chirp);
    const centres = lag === 0 ? [0] : [lag / (2 * root), -lag / (2 * root)];
    const weight = 1 / (root * centres.length);
    const amplitude = (s: number) => ({
      re: weight * this.read(this.re, s / root, filter),
      im: weight * this.read(this.im, s / root, filter),
    });
    const pieces: Piece[] = centres.flatMap((centre) =>
      chirpPieces(amplitude, root * this.from, root * this.to, centre),
    );
    return refine(pieces, () => allowed, MAX_PIECES);
  }

  private read(series: Float64Array, mu: number, filter: Kernel['filter']): number {
    return (legendreSum(series, unit(Math.log(mu), ...this.logs)) / mu) * (filter?.at(mu) ?? 1);
  }
}
