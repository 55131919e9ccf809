import { detrendResponse } from '../record/detrend';
import type { Observation } from '../record/observe';
import { hannKernel } from '../record/welch';
import type { SpectrumCurve } from './spectrum-curve';

/** The window's kernel is sampled this finely, and this far: beyond, it holds 1e-6 of its power. */
const STEPS_PER_BIN = 4;
const KERNEL_BINS = 8;
/** The relative spacing of the grid, where that exceeds one step. It resolves the ripple until that fades. */
const GRID_GROWTH = 0.004;
/** Aliases are summed band by band up to this many times the rate; the rest are flat. */
const ALIASES = 2;

const KERNEL = Float64Array.from({ length: 2 * KERNEL_BINS * STEPS_PER_BIN }, (_, i) => {
  return hannKernel((i + 0.5) / STEPS_PER_BIN - KERNEL_BINS) / STEPS_PER_BIN;
});

/**
 * The expectation of a record's Welch spectrum, band by band, for a given I(μ): seen through the
 * receiver's integration, aliased, detrended, and smoothed by the window and by the bands.
 */
export class ExpectedSpectrum {
  /** What becomes of white noise of unit density. */
  readonly white: Float64Array;
  /** In Hz. */
  private readonly grid: number[];
  /** Each band's weights on a stretch of the grid. */
  private readonly rows: { first: number; weights: Float64Array }[];
  private readonly centres: number[];
  private readonly rate: number;
  private readonly gains: number[];

  /** `integration` is the time, in seconds, over which the receiver averages each sample. */
  constructor(
    { rate, length, bands, cutoff }: Observation,
    private readonly integration: number,
  ) {
    const hertz = (step: number) => ((step + 0.5) / STEPS_PER_BIN) * (rate / length);
    const lastBand = bands[bands.length - 1];
    const steps = gridSteps((lastBand.firstBin + lastBand.weights.length + KERNEL_BINS) * STEPS_PER_BIN);
    const cellOf = new Int32Array(steps[steps.length - 1]);
    for (let g = 1; g < steps.length; g++) cellOf.fill(g - 1, steps[g - 1], steps[g]);

    this.rate = rate;
    this.grid = steps.map(hertz);
    this.gains = this.grid.map((frequency) => this.gain(frequency));
    this.centres = bands.map(({ centre }) => (centre * rate) / length);
    this.rows = bands.map(({ firstBin, weights }) => {
      const smoothed = new Float64Array((weights.length - 1) * STEPS_PER_BIN + KERNEL.length);
      weights.forEach((weight, i) => {
        for (let j = 0; j < KERNEL.length; j++) smoothed[i * STEPS_PER_BIN + j] += weight * KERNEL[j];
      });
      const row = new Float64Array(steps.length);
      smoothed.forEach((weight, i) => {
        const signed = (firstBin - KERNEL_BINS) * STEPS_PER_BIN + i;
        const step = signed < 0 ? -1 - signed : signed;
        const g = cellOf[step];
        const share = (step - steps[g]) / (steps[g + 1] - steps[g]);
        const passed = weight * detrendResponse(hertz(step), cutoff);
        row[g] += passed * (1 - share);
        row[g + 1] += passed * share;
      });
      const first = row.findIndex((weight) => weight > 0);
      return { first, weights: row.slice(first, row.findLastIndex((weight) => weight > 0) + 1) };
    });
    this.white = Float64Array.from(this.rows, ({ weights }) => weights.reduce((sum, weight) => sum + weight));
  }

  /** The two-sided spectrum in 1/Hz is τ I(2π f τ), where τ is the Fresnel time. */
  of(curve: SpectrumCurve, fresnelTime: number): Float64Array {
    const { grid, gains, rate } = this;
    const scale = 2 * Math.PI * fresnelTime;
    const edge = (ALIASES + 0.5) * rate;
    curve.cover(scale * grid[0], scale * edge);
    const density = (frequency: number) => fresnelTime * curve.at(scale * frequency);
    const direct = grid.map((frequency, g) => gains[g] * density(frequency));
    const remote = this.remoteAliases(density, edge);
    return Float64Array.from(this.rows, ({ first, weights }, b) => {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * direct[first + i];
      let aliased = remote;
      for (let m = 1; m <= ALIASES; m++) {
        const [below, above] = [m * rate - this.centres[b], m * rate + this.centres[b]];
        aliased += this.gain(below) * density(below) + this.gain(above) * density(above);
      }
      // Interpolation can undershoot a null of the ripple by a little.
      return Math.max(sum, 0) + Math.abs(aliased) * this.white[b];
    });
  }

  /** The power beyond `edge`, continued as a power law and spread evenly. */
  private remoteAliases(density: (frequency: number) => number, edge: number): number {
    const level = Math.abs(density(edge));
    const slope = Math.log2(Math.abs(density(edge / 2)) / level);
    const passed = Math.min(1, 0.5 / (Math.PI * edge * this.integration) ** 2);
    return (2 * passed * level * edge) / this.rate / (Math.max(slope, 1.05) - 1 + 2 * (1 - passed));
  }

  private gain(frequency: number): number {
    const x = Math.PI * frequency * this.integration;
    return x === 0 ? 1 : (Math.sin(x) / x) ** 2;
  }
}

/** Whole steps from 0 to beyond `last`, in geometric progression once that is the coarser. */
function gridSteps(last: number): number[] {
  const steps = [0];
  for (let step = 0; step <= last; steps.push(step)) step += Math.max(1, Math.round(GRID_GROWTH * step));
  return steps;
}
