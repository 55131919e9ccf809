import { detrendResponse } from '../record/detrend';
import type { Observation } from '../record/observe';
import { hannKernel } from '../record/welch';
import type { Grid } from './spectrum-curve';

/** The window's kernel is sampled this finely, and this far: beyond, it holds 1e-6 of its power. */
const STEPS_PER_BIN = 4;
const KERNEL_BINS = 8;
/** Aliases are summed band by band up to this many times the rate; the rest are flat. */
export const ALIASES = 2;

const KERNEL = Float64Array.from({ length: 2 * KERNEL_BINS * STEPS_PER_BIN }, (_, i) => {
  return hannKernel((i + 0.5) / STEPS_PER_BIN - KERNEL_BINS) / STEPS_PER_BIN;
});

/** Weights on consecutive places, from `first` on. */
export interface Row {
  readonly first: number;
  readonly weights: Float64Array;
}

/** How much of the spectrum at each step of frequency reaches each band, through detrending and the window. */
export function bandResponses({ rate, length, bands, cutoff }: Observation): Row[] {
  return bands.map(({ firstBin, weights }) => {
    const start = (firstBin - KERNEL_BINS) * STEPS_PER_BIN;
    const first = Math.max(0, start);
    const response = new Float64Array(start + (weights.length - 1) * STEPS_PER_BIN + KERNEL.length - first);
    for (let i = 0; i < weights.length; i++) {
      for (let j = 0, step = start + i * STEPS_PER_BIN; j < KERNEL.length; j++, step++) {
        response[(step < 0 ? -1 - step : step) - first] += weights[i] * KERNEL[j];
      }
    }
    for (let i = 0, passed = 0; i < response.length && passed < 1; i++) {
      passed = detrendResponse(hertz(first + i, rate / length), cutoff);
      response[i] *= passed;
    }
    return { first, weights: response };
  });
}

const hertz = (step: number, resolution: number) => ((step + 0.5) / STEPS_PER_BIN) * resolution;

/** The bands as sums over a grid of frequencies, between which the spectrum is taken as linear. */
export class BandRule implements Grid {
  /** In Hz, up to the last alias that is summed. */
  readonly values: Float64Array;
  readonly logs: Float64Array;
  /** Work space: the spectrum on the grid. */
  readonly levels: Float64Array;
  readonly rows: Row[];
  /** For each alias of each band's centre, two neighbouring places: the first of them, and both weights. */
  private readonly aliasCells: Int32Array;
  private readonly aliasWeights: Float64Array;

  /** `growth` is the relative spacing of the grid, where that exceeds one step. `gain` is the receiver's. */
  constructor(
    { rate, length, bands }: Observation,
    responses: Row[],
    growth: number,
    gain: (hertz: number) => number,
  ) {
    const steps = [0];
    const last = (ALIASES + 0.5) * length * STEPS_PER_BIN;
    for (let step = 0; step < last; steps.push(step))
      step = Math.min(last, step + Math.max(1, Math.round(growth * step)));
    const cellOf = new Int32Array(last);
    for (let g = 1; g < steps.length; g++) cellOf.fill(g - 1, steps[g - 1], steps[g]);
    this.values = new Float64Array(steps.map((step) => hertz(step, rate / length)));
    this.logs = this.values.map(Math.log);
    this.levels = new Float64Array(steps.length);
    const gains = this.values.map(gain);
    const spread = (target: Float64Array, index: number, step: number, weight: number) => {
      const g = cellOf[Math.floor(step)];
      const share = (step - steps[g]) / (steps[g + 1] - steps[g]);
      target[index] += weight * (1 - share) * gains[g];
      target[index + 1] += weight * share * gains[g + 1];
    };
    this.rows = responses.map(({ first, weights }) => {
      const row = new Float64Array(cellOf[first + weights.length - 1] - cellOf[first] + 2);
      for (let i = 0; i < weights.length; i++)
        spread(row, cellOf[first + i] - cellOf[first], first + i, weights[i]);
      return { first: cellOf[first], weights: row };
    });
    const aliases = bands
      .flatMap(({ centre }) =>
        Array.from({ length: 2 * ALIASES }, (_, m) => ((m >> 1) + 1) * length + (m % 2 ? centre : -centre)),
      )
      .map((bin) => bin * STEPS_PER_BIN - 0.5);
    this.aliasCells = new Int32Array(aliases.map((step) => cellOf[Math.floor(step)]));
    this.aliasWeights = new Float64Array(2 * aliases.length);
    for (let i = 0; i < aliases.length; i++) spread(this.aliasWeights, 2 * i, aliases[i], 1);
  }

  /** Each band, from the levels under it. */
  sumDirect(): Float64Array {
    const { rows, levels } = this;
    const out = new Float64Array(rows.length);
    for (let b = 0; b < rows.length; b++) {
      const { first, weights } = rows[b];
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * levels[first + i];
      // Interpolation can undershoot a Fresnel null by a little.
      out[b] = Math.max(sum, 0);
    }
    return out;
  }

  /** Adds to each band its aliases and the level `remote`, times what it passes of `white` noise. */
  addAliases(out: Float64Array, remote: number, white: Float64Array): void {
    const { aliasCells, aliasWeights, levels } = this;
    for (let b = 0, i = 0; b < out.length; b++) {
      let sum = remote;
      for (const end = i + 2 * ALIASES; i < end; i++) {
        sum +=
          aliasWeights[2 * i] * levels[aliasCells[i]] + aliasWeights[2 * i + 1] * levels[aliasCells[i] + 1];
      }
      out[b] += Math.abs(sum) * white[b];
    }
  }
}
