// What a polar grid has to hold. It is found beforehand, from P and γ, because two orders that both missed a
// feature would agree. Wavenumbers are given as x = ln μ, and phases in radians.
import { breaksOf } from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import type { Axes } from '../axes';
import { roughVariance } from '../far-ends/rough-variance';
import { WeakTail } from '../far-ends/weak-tail';
import { filteredKink, slopeChange } from './filtered-kink';
import { faintAt } from './orders';
import type { Averaging } from './sidelobes';
import { ProductSpectrum, type Wave } from './spectrum';

/** The radians that a taper leaves as they are without being asked. */
const FREE = 6;
/** Beyond these the adaptive table is the faster route. The table of D ends a little beyond this x. */
const MOST = { phase: 250, peak: 7, x: 22 };
/** Empirical: an oscillation may be tapered where it adds less than so many faint parts. Envelopes overstate it. */
const NEGLECTED = { bare: 4, filtered: 20, kink: 60 };
/** The variance that strong scatter can put beyond a wavenumber, however small P is there. */
export const SATURATED = 2;

export interface Extent {
  readonly spectrum: ProductSpectrum;
  readonly longestLag: number;
  /** S4² within a few times, and at most 1. */
  readonly variance: number;
  /** How far strong scatter has moved the variance from the Fresnel scale. */
  readonly peak: number;
  /** Up to these phases the Fresnel oscillation and cos(μ·ξ) do not average to nothing, and may not be tapered. */
  readonly fresnelPhase: number;
  readonly lagPhase: number;
  readonly averaging?: Averaging;
  /** An aperture's may not be tapered `until` this μ. On the minor axis they have `kinkPhase` at the last break that counts. */
  readonly sidelobes: { readonly until: number; readonly kinkPhase: number };
  /** In radians: by how much later than usual the taper of one value of I starts. */
  later(wave: Wave): number;
  /** Beyond it the variance is faint for that order. */
  range(order: number): [low: number, high: number];
}

/** The x below the Fresnel scale to which a wide filter moves the variance, or 0. */
export function kneeOf(averaging: Averaging | undefined): number {
  return averaging ? Math.min(0, -Math.log(averaging.filter.width)) : 0;
}

/** For grids of up to this `order`. `undefined` if the variance spreads too far, or too many turns count. */
export function extentOf(
  axes: Axes,
  direction: number,
  longestLag: number,
  order: number,
  context: RouteContext,
  averaging?: Averaging,
): Extent | undefined {
  const { U, shape } = axes.screen;
  const fresnel = Math.sqrt(axes.minor);
  const [below, above] = [new WeakTail(axes, -1), new WeakTail(axes, 1)];
  const variance = roughVariance(axes, averaging?.filter, below, above);
  const faint = variance * faintAt(order);
  const aperture = averaging?.filter.aperture ?? 0;
  const envelope = (mu: number) => averaging?.filter.envelope(mu) ?? 1;

  // The kink at a break adds a term to the integral of each oscillation.
  const lag = (longestLag * fresnel) / axes.leastWavenumber(direction);
  const kinks = breaksOf(shape).map((q) => {
    const mu = q / fresnel;
    if (!averaging) return { mu, counts: true, phase: mu * lag, delay: 1.1 * mu * lag };
    const mass = Math.min(1, below.mass(1.3 * q), above.mass(q / 1.3)) * envelope(mu);
    const prominence = (slopeChange(shape, q) * mass) / (NEGLECTED.kink * faint);
    return { mu, ...filteredKink(averaging, mu, lag, prominence) };
  });
  if (!(kinks.every(({ mu, phase }) => mu * mu + phase <= MOST.phase) && variance > 0)) return undefined;
  const kink = kinks.at(-1)?.mu ?? 0;
  const counted = kinks.findLast(({ counts }) => counts)?.mu ?? 0;
  // That term comes from the ringing of D at twice the Fresnel shift of the break, and at the lag.
  const beyond = 0.8 * order * Math.max(1, order / 23);
  const spectrum = new ProductSpectrum(
    axes,
    context,
    (_, i) => 2.2 * kinks[i].mu * (kinks[i].mu + 1) + kinks[i].delay + beyond,
  );

  // The two keep step at μ = ξ/2, which adds 1/4π of the amplitude of the Fresnel oscillation there.
  const stretch = axes.length(direction);
  const inStep = (mu: number) => {
    const b = mu / axes.leastWavenumber(direction);
    const density = U * fresnel * Math.sqrt(axes.major) * shape.density(mu * stretch);
    return (density * envelope(mu) * Math.exp(-spectrum.gamma(b, b) / 2)) / (2 * Math.PI);
  };
  const lastInStep = (from: number) => {
    let mu = from;
    while (mu > 1 && inStep(mu) < NEGLECTED[averaging ? 'filtered' : 'bare'] * faint) mu *= 0.9;
    return mu;
  };
  // The sidelobes of an aperture keep step with it at μ = (w ± ξ)/2.
  const last = lastInStep((aperture + longestLag) / 2);
  const reaches = (lag: number) => last > lag / 2 - 1;
  const resonates = aperture > 0 && last > 1 && reaches(aperture - longestLag);
  const mu = resonates ? last : reaches(averaging?.shortestLag ?? 0) ? Math.min(last, longestLag / 2) : 0;
  const fresnelPhase =
    Math.max(FREE, kink * (kink + (averaging ? 0 : lag) + order / 11), mu * (mu + order / 4)) - FREE;
  const lagPhase =
    Math.max(lag && 2, counted * lag, mu > 1 ? 2.7 * mu * Math.min(mu, longestLag / 2) : 0) *
    Math.max(1, order / 20);
  if (Math.max(fresnelPhase, lagPhase) > MOST.phase) return undefined;

  const firstWhere = (from: number, side: number, holds: (q: number) => boolean) => {
    let x = from;
    while (side * x <= MOST.x && !holds(fresnel * Math.exp(x))) x += side / 4;
    return x;
  };
  /** Whether the filter leaves little of so much variance beyond q. */
  const isFaint = (mass: number, q: number, own: number) =>
    mass * envelope(q / fresnel) < variance * faintAt(own);
  const peak = firstWhere(0, 1, (q) => spectrum.lostAt(2 * q) < 0.25 || isFaint(SATURATED, q, order));
  const hasEnded = (q: number, own: number) =>
    isFaint(above.mass(q), q, own) && (isFaint(SATURATED, q, own) || spectrum.lostAt(q) < 0.01);
  const range = (own: number): [number, number] => [
    firstWhere(0, -1, (q) => below.mass(q) < variance * faintAt(own)),
    firstWhere(2 + kneeOf(averaging), 1, (q) => hasEnded(q, own)),
  ];
  if (!(peak <= MOST.peak && range(order).every((x) => Math.abs(x) <= MOST.x))) return undefined;

  // A filter asks for long tapers, so only the wave vectors that need them get them.
  const later = ({ phase, q }: Wave) => {
    if (!averaging) return fresnelPhase;
    let sum = fresnelPhase && fresnelPhase * Math.tanh((2 * phase) / fresnelPhase);
    for (const each of kinks) sum += each.phase / Math.cosh(1.5 * Math.log(q / (fresnel * each.mu))) ** 2;
    return sum;
  };
  const sidelobes = {
    until: Math.max(1.2 * counted, resonates ? 1.35 * mu : 0),
    kinkPhase: counted * aperture,
  };
  return { spectrum, longestLag, variance, peak, fresnelPhase, lagPhase, averaging, sidelobes, later, range };
}
