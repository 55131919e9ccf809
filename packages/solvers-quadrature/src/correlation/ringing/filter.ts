import { erfcStep } from '@screen/numerics/internal';
import { breaksOf, tabulate } from '@screen/structure/internal';
import { FRESNEL_SPLIT } from '../../route';
import type { Axes } from '../axes';
import type { Ray, Sample } from '../sample';
import { combine, distance, isSmoother, meanOnLattice, phasesOf, TAP_REACH } from './phases';

const TURN = 2 * Math.PI;
/** Ringing is tapered by an erfc this many radians wide, which is 0 or 1 at `TAPER_REACH` from its centre. */
const TAPER_WIDTH = 12;
const TAPER_REACH = 4.5 * TAPER_WIDTH;
/** Ringing that is this many times faster than cos(k lag) leaves exp(−20) of itself in a tapered integral. */
const LEAD = 4;
/** The mean over a turn T of a power law no steeper than μ⁻⁵ is off by at most this times (T/μ)⁶. */
const BIAS = 1000;
/** Fewer turns than this are cheaper to follow than to take out. */
const WORTHWHILE = 60;
/** The half-width in μ of the zone in which ringing keeps step with the Fresnel oscillation. */
const RESONANCE = 6;

/**
 * A break at μ₀ leaves ringing cos μ₀b in I, where b is the Fresnel shift. It adds to the covariance only at lags
 * near μ₀, and can have a million turns. Once it is found to be in the way, this tapers it out of the samples.
 */
export class RingingFilter {
  /** The μ₀ whose ringing is taken out. */
  private readonly active: number[] = [];
  private readonly breaks: readonly number[];
  private spared = 0;

  /** It keeps the covariance out to `longestLag`, measured as |M^½ ξ|, to a relative `accuracy`. */
  constructor(
    private readonly axes: Axes,
    private readonly accuracy: number,
    private readonly longestLag: number,
  ) {
    this.breaks = breaksOf(axes.screen.shape);
  }

  /** Leaves all ringing whole up to this μ. */
  spare(mu: number): void {
    this.spared = Math.max(this.spared, mu);
  }

  keeps(lag: number): boolean {
    return this.active.every((mu0) => this.outruns(mu0, lag));
  }

  apply(ray: Ray, slant: number): Ray {
    return this.active.reduce((inner, mu0) => (mu) => this.taper(inner, mu0, slant, mu), ray);
  }

  /** Whether ringing explains an `error` around μ, on a cell that is `width` wide. If so, it is taken out from now on. */
  adopt(ray: Ray, slant: number, mu: number, width: number, error: number): boolean {
    const mu0 = this.breaks.findLast((each) => {
      const period = this.period(each, slant);
      const isFollowed =
        width < 16 * period || this.share(each, slant, mu - WORTHWHILE * period, false) < 0.99;
      if (isFollowed || !this.outruns(each, this.longestLag) || this.active.includes(each)) return false;
      if (this.share(each, slant, mu) < 0.99) return false;
      const { thirds, roughness } = phasesOf((turns) => ray(mu + turns * period));
      const swing = Math.max(distance(thirds[0], thirds[1]), distance(thirds[0], thirds[2]));
      const tapered: Ray = (at) => this.taper(ray, each, slant, at);
      return swing > error / 30 && swing > 4 * roughness && isSmoother(tapered, ray, mu, period);
    });
    if (mu0 !== undefined) this.active.push(mu0);
    return mu0 !== undefined;
  }

  /** A lag also moves the resonance, by half its length. */
  private outruns(mu0: number, lag: number): boolean {
    return LEAD * lag <= mu0 && lag <= RESONANCE * Math.sqrt(this.axes.minor);
  }

  private taper(ray: Ray, mu0: number, slant: number, mu: number): Sample {
    const share = this.share(mu0, slant, mu);
    const here = ray(mu);
    if (share === 0 || Math.abs(here.smooth) <= here.error) return here;
    const period = this.period(mu0, slant);
    // Within its taper, ringing has to be followed, by many samples close together.
    const mean =
      share < 1 - 1e-9
        ? meanOnLattice((thirds) => ray((thirds * period) / 3), mu / period)
        : combine(phasesOf((turns) => ray(mu + turns * period)).thirds, [1 / 3, 1 / 3, 1 / 3]);
    const { smooth, re, im, error } = combine([here, mean], [1 - share, share]);
    return { smooth, re, im, error: error + share * BIAS * (period / mu) ** 6 * Math.abs(smooth) };
  }

  /** In μ. */
  private period(mu0: number, slant: number): number {
    return TURN / (mu0 * this.axes.shift(slant));
  }

  /** How much of ringing goes at μ. None does near μ = 0, nor in the `zones` where its integral does not cancel. */
  private share(mu0: number, slant: number, mu: number, zones = true): number {
    const period = this.period(mu0, slant);
    const beyond = (gap: number) => {
      const radians = TURN * (gap / period - TAP_REACH);
      return radians > 0 ? erfcStep(radians, TAPER_REACH, TAPER_WIDTH) : 0;
    };
    const smoothFrom = period * ((10 * BIAS) / this.accuracy) ** (1 / 6);
    // Below the split the Fresnel oscillation is in the samples, and has to pass whole.
    const blursFresnel = BIAS * period ** 6 > this.accuracy / 100;
    const inStep = Math.PI / period;
    const resonance = (10 * this.resonance(mu0, slant, inStep)) / this.accuracy;
    // The edges of its zone leave a little of a resonance. If that is too much, the taper starts well beyond.
    const leak = Math.exp(-(((RESONANCE * TAPER_WIDTH * period) / TURN) ** 2)) / (2 * RESONANCE);
    const from = Math.max(
      smoothFrom,
      blursFresnel ? FRESNEL_SPLIT : 0,
      resonance * leak > 1 ? 2 * inStep : 0,
    );
    const onset = beyond(mu - Math.max(from, this.spared));
    if (onset === 0 || !zones) return onset;
    const stretch = Math.exp(this.axes.stretch(slant));
    const gaps = [FRESNEL_SPLIT, ...this.breaks.map((q) => q / stretch)].map((kink) => Math.abs(mu - kink));
    if (resonance > 1) gaps.push(Math.abs(mu - inStep) - RESONANCE);
    return gaps.reduce((product, gap) => product * beyond(gap), onset);
  }

  /** What ringing adds to the variance where it keeps step with the Fresnel oscillation, relative to the variance there. */
  private resonance(mu0: number, slant: number, mu: number): number {
    const { U, shape } = this.axes.screen;
    const ringing = tabulate(shape).ringings.find((each) => each.mu === mu0);
    const lag = mu * this.axes.shift(slant);
    if (!ringing || mu0 * lag < 1) return Infinity;
    const amplitude = U * Math.hypot(ringing.at(lag), ringing.at(lag + Math.PI / (2 * mu0)));
    return (8 * amplitude * Math.exp(-this.axes.damping(slant, mu) / 2)) / mu;
  }
}
