// What a polar grid has to hold. It is found beforehand, from P and γ, because two orders that both missed a
// feature would agree. Wavenumbers are given as x = ln μ, and phases in radians.
import { breaksOf } from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import type { Axes } from '../axes';
import { WeakTail } from '../far-ends/weak-tail';
import { faintAt } from './orders';
import { ProductSpectrum } from './spectrum';

/** The radians that a taper leaves as they are without being asked. */
const FREE = 6;
/** Beyond these the adaptive table is the faster route. The table of D ends a little beyond this x. */
const MOST = { phase: 250, peak: 7, x: 22 };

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
  /** Beyond it the variance is faint for that order. */
  range(order: number): [low: number, high: number];
}

/** For grids of up to this `order`. `undefined` if the variance spreads too far, or too many turns count. */
export function extentOf(
  axes: Axes,
  direction: number,
  longestLag: number,
  order: number,
  context: RouteContext,
): Extent | undefined {
  const { U, shape } = axes.screen;
  const fresnel = Math.sqrt(axes.minor);
  const [below, above] = [new WeakTail(axes, -1), new WeakTail(axes, 1)];
  const variance = Math.min(1, (below.mass(fresnel) + above.mass(fresnel)) / 2);

  // The kink at a break adds a term to the integral of each oscillation.
  const lag = (longestLag * fresnel) / axes.leastWavenumber(direction);
  const kink = Math.max(0, ...breaksOf(shape)) / fresnel;
  if (!(kink * (kink + lag) <= MOST.phase && variance > 0)) return undefined;
  // That term comes from the ringing of D at twice the Fresnel shift of the break, and at the lag.
  const beyond = 0.8 * order * Math.max(1, order / 23);
  const spectrum = new ProductSpectrum(
    axes,
    context,
    (q) => 1.1 * (q / fresnel) * ((2 * q) / fresnel + 2 + lag) + beyond,
  );

  // The two keep step at μ = ξ/2, which adds 1/4π of the amplitude of the Fresnel oscillation there.
  const stretch = axes.length(direction);
  const inStep = (mu: number) => {
    const b = mu / axes.leastWavenumber(direction);
    const density = U * fresnel * Math.sqrt(axes.major) * shape.density(mu * stretch);
    return (density * Math.exp(-spectrum.gamma(b, b) / 2)) / (2 * Math.PI);
  };
  let mu = longestLag / 2;
  while (mu > 1 && inStep(mu) < 4 * variance * faintAt(order)) mu *= 0.9;
  const fresnelPhase = Math.max(FREE, kink * (kink + lag + order / 11), mu * (mu + order / 4)) - FREE;
  const lagPhase = Math.max(lag && 2, kink * lag, mu > 1 ? 2.7 * mu * mu : 0) * Math.max(1, order / 20);
  if (Math.max(fresnelPhase, lagPhase) > MOST.phase) return undefined;

  const firstWhere = (from: number, side: number, holds: (q: number) => boolean) => {
    let x = from;
    while (side * x <= MOST.x && !holds(fresnel * Math.exp(x))) x += side / 4;
    return x;
  };
  const peak = firstWhere(0, 1, (q) => spectrum.lostAt(2 * q) < 0.25);
  const range = (own: number): [number, number] => [
    firstWhere(0, -1, (q) => below.mass(q) < variance * faintAt(own)),
    firstWhere(2, 1, (q) => above.mass(q) < variance * faintAt(own) && spectrum.lostAt(q) < 0.01),
  ];
  const isInReach = peak <= MOST.peak && range(order).every((x) => Math.abs(x) <= MOST.x);
  return isInReach ? { spectrum, longestLag, variance, peak, fresnelPhase, lagPhase, range } : undefined;
}
