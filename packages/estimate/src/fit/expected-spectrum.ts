import { detrendResponse } from '../record/detrend';
import type { Observation } from '../record/observe';
import { hannKernel } from '../record/welch';
import type { SpectrumCurve } from './spectrum-curve';

/** The window's kernel is sampled this finely, and this far: beyond, it holds 1e-6 of its power. */
const STEPS_PER_BIN = 4;
const KERNEL_BINS = 8;
/** The relative spacing of the grid, where that exceeds one step. It resolves the ripple until that fades. */
const GRID_GROWTH = 0.006;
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
  /** In Hz: the frequencies under the bands, then from `aliasStart` the aliases of each band's centre. */
  private readonly grid: Float64Array;
  private readonly aliasStart: number;
  /** Each band's weights on a stretch of the grid. */
  private readonly rows: { first: number; weights: Float64Array }[];
  private readonly rate: number;
  private readonly gains: Float64Array;
  /** Work space: I(μ) on the grid. */
  private readonly levels: Float64Array;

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
    const aliases = bands.flatMap(({ centre }) =>
      Array.from({ length: ALIASES }, (_, m) => [m + 1 - centre / length, m + 1 + centre / length]).flat(),
    );
    this.grid = Float64Array.from([...steps.map(hertz), ...aliases.map((cycles) => cycles * rate)]);
    this.aliasStart = steps.length;
    this.levels = new Float64Array(this.grid.length);
    this.gains = this.grid.map((frequency) => this.gain(frequency));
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

  /** The least and the greatest μ at which I is read. */
  wavenumbers(fresnelTime: number): [number, number] {
    const scale = 2 * Math.PI * fresnelTime;
    return [scale * this.grid[0], scale * (ALIASES + 0.5) * this.rate];
  }

  /** The two-sided spectrum in 1/Hz is τ I(2π f τ), where τ is the Fresnel time. */
  of(curve: SpectrumCurve, fresnelTime: number): Float64Array {
    const { grid, gains, levels, rows, aliasStart } = this;
    const scale = 2 * Math.PI * fresnelTime;
    const edge = (ALIASES + 0.5) * this.rate;
    curve.cover(...this.wavenumbers(fresnelTime));
    for (let g = 0; g < grid.length; g++) levels[g] = gains[g] * curve.at(scale * grid[g]);
    const remote = this.remoteAliases((frequency) => curve.at(scale * frequency), edge);
    const spectrum = new Float64Array(rows.length);
    for (let b = 0; b < rows.length; b++) {
      const { first, weights } = rows[b];
      let [direct, aliased] = [0, remote];
      for (let i = 0; i < weights.length; i++) direct += weights[i] * levels[first + i];
      for (let i = 0; i < 2 * ALIASES; i++) aliased += levels[aliasStart + 2 * ALIASES * b + i];
      // Interpolation can undershoot a null of the ripple by a little.
      spectrum[b] = fresnelTime * (Math.max(direct, 0) + Math.abs(aliased) * this.white[b]);
    }
    return spectrum;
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
