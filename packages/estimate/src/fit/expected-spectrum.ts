import { sum } from '@screen/numerics/internal';
import type { Observation } from '../record/observe';
import { BandRule, bandResponses } from './band-rule';
import type { SpectrumCurve } from './spectrum-curve';

/** The relative spacing of the grid. It resolves the Fresnel oscillation until that is tapered away. */
const GROWTH = 0.006;

/**
 * The expectation of a record's Welch spectrum, band by band, for a given I(μ): seen through the
 * receiver's integration, aliased, detrended, and smoothed by the window and by the bands.
 */
export class ExpectedSpectrum {
  /** What becomes of white noise of unit density. */
  readonly white: Float64Array;
  private readonly rule: BandRule;
  private readonly rate: number;

  /** `integration` is the time, in seconds, over which the receiver averages each sample. */
  constructor(
    observation: Observation,
    private readonly integration: number,
  ) {
    const responses = bandResponses(observation);
    const gain = (frequency: number) => {
      const x = Math.PI * frequency * integration;
      return x === 0 ? 1 : (Math.sin(x) / x) ** 2;
    };
    this.rate = observation.rate;
    this.rule = new BandRule(observation, responses, GROWTH, gain);
    this.white = Float64Array.from(responses, ({ weights }) => sum(weights));
  }

  /** The least and the greatest μ at which I is read. */
  wavenumbers(fresnelTime: number): [number, number] {
    const { values } = this.rule;
    return [2 * Math.PI * fresnelTime * values[0], 2 * Math.PI * fresnelTime * values[values.length - 1]];
  }

  /** The two-sided spectrum in 1/Hz is τ I(2π f τ), where τ is the Fresnel time. */
  of(curve: SpectrumCurve, fresnelTime: number): Float64Array {
    const { rule, white } = this;
    curve.cover(...this.wavenumbers(fresnelTime));
    curve.read(rule, 2 * Math.PI * fresnelTime, 0, rule.values.length);
    const spectrum = rule.sumDirect();
    rule.addAliases(spectrum, this.remoteAliases(), white);
    for (let b = 0; b < spectrum.length; b++) spectrum[b] *= fresnelTime;
    return spectrum;
  }

  /** The power beyond the grid, continued as the power law of its last octave and spread evenly. */
  private remoteAliases(): number {
    const { values, logs, levels } = this.rule;
    const last = values.length - 1;
    const inner = last - Math.round(Math.LN2 / GROWTH);
    const [edge, level] = [values[last], Math.abs(levels[last])];
    const slope = Math.log(Math.abs(levels[inner]) / level) / (logs[last] - logs[inner]);
    const passed = Math.min(1, 0.5 / (Math.PI * edge * this.integration) ** 2);
    return (2 * passed * level * edge) / this.rate / (Math.max(slope, 1.05) - 1 + 2 * (1 - passed));
  }
}
