/**
 * The signal of a link whose geometry changes. The scan has crossed x(t) = ∫ dt/τ_F(t) Fresnel scales, which follows
 * the time scale continuously. The screen is held for as long as it stays close to the link's, and then another is
 * spliced on. Manual: method-simulation.md.
 */
import { requireNumber } from '@screen/core';
import type { Link } from '@screen/link';
import { type SignalOptions, type SignalStream, streamSignal } from '@screen/solvers-fft';
import { chooseSeed, MAX_JOIN, type Piece, spliceSignal } from '@screen/solvers-fft/internal';
import type { Screen } from '@screen/structure';
import { type LinkSignalOptions, type SimulatedScreen, simulateLink } from './link-signal';

export type LinkAt = (seconds: number) => Link;

/** How far a screen's S4 and correlation length may be from the link's. */
const DEPARTURE = 0.025;
/** A link that changes by less than this in all is constant. */
const CONSTANT = 1e-4;
/** In Fresnel scales. A shorter piece would be mostly join. */
const SHORTEST_PIECE = 2 * MAX_JOIN;
/** In seconds, between looks at the link. */
const STEP = { least: 0.01, most: 10 };
const MAX_DURATION = 7 * 86_400;

export function streamChangingLink(linkAt: LinkAt, given: LinkSignalOptions): SignalStream & SimulatedScreen {
  const options = { ...given, seed: chooseSeed(given.seed) };
  const { samples, rate, seed, cn0, screenPhase } = options;
  const first = linkAt(0);
  // This checks the options too. A stream is only planned until it is read.
  const steady = simulateLink(first, options, streamSignal);
  const duration = requireNumber('the duration', (samples - 1) / rate, {
    max: MAX_DURATION,
    because: 'in seconds, for a link that changes',
  });
  const speedOf = (link: Link) => 1 / (link.channels[0].oneDimensional.fresnelTime ?? steady.fresnelTime);
  const course = follow(linkAt, speedOf, duration);
  if (course.every((moment) => change(course[0], moment) < CONSTANT)) return steady;

  const stretches = divide(course);
  const warnings = new Set(tooFast(stretches));
  const pieces = stretches.map(({ start, held, end }): Piece => {
    const length = end.position - start.position + MAX_JOIN;
    return {
      from: start.position,
      open(seed) {
        const fresnelTime = 1 / held.speed;
        const own = { ...options, seed, cn0: undefined, samples: Math.ceil(length * fresnelTime * rate) };
        const stream = simulateLink(linkAt(held.time), own, streamFinely);
        for (const warning of stream.warnings) warnings.add(warning);
        return { ...stream, fresnelTime };
      },
    };
  });
  const carriers = first.channels.map(() => ({ phase: 1, fresnelScale: 1 }));
  const { aperture, sourceSize } = first.channels[0].twoDimensional;
  return {
    ...steady,
    screens: pieces.length,
    get warnings() {
      return [...warnings];
    },
    [Symbol.iterator]: () =>
      spliceSignal(pieces, scanAlong(course), {
        samples,
        rate,
        seed,
        cn0,
        carriers,
        screenPhase,
        aperture,
        sourceSize,
      }),
  };
}

function tooFast(stretches: ReturnType<typeof divide>): string[] {
  const { time, error } = stretches
    .map(({ held, worst }) => ({ time: worst.time, error: Math.expm1(departure(held, worst)) }))
    .reduce((a, b) => (b.error > a.error ? b : a));
  if (error < 2 * DEPARTURE) return [];
  return [
    `the geometry changes within ${SHORTEST_PIECE} Fresnel times, which one screen must last: at worst, ` +
      `${Math.round(time)} s into the signal, S4 or the decorrelation time may be ${Math.round(100 * error)} % from the link's`,
  ];
}

/** The same span of time, at a rate from which the field can be interpolated. */
function streamFinely(screen: Screen, options: SignalOptions): SignalStream {
  const rate = 2 * Math.max(options.rate, streamSignal(screen, options).resolvingRate);
  return streamSignal(screen, {
    ...options,
    rate,
    samples: Math.ceil((options.samples * rate) / options.rate),
  });
}

/** The link at one time. Between two moments the speed is linear in time. */
interface Moment {
  readonly time: number;
  /** In Fresnel scales, and in Fresnel scales a second. */
  readonly position: number;
  readonly speed: number;
  readonly screen: ScreenTraits;
}

/** The link from start to end, in steps over which it changes little. */
export function follow(linkAt: LinkAt, speedOf: (link: Link) => number, duration: number): Moment[] {
  const look = (time: number) => {
    const link = linkAt(time);
    return { time, position: 0, speed: speedOf(link), screen: traitsOf(link.equivalent ?? link) };
  };
  const course = [look(0)];
  for (let [last, step] = [course[0], STEP.least]; last.time < duration; last = course[course.length - 1]) {
    const next = look(Math.min(duration, last.time + step));
    next.position = last.position + ((next.time - last.time) * (last.speed + next.speed)) / 2;
    const isFine = step <= STEP.least || change(last, next) < DEPARTURE / 2;
    if (isFine) course.push(next);
    step = isFine ? Math.min(2 * step, STEP.most) : step / 2;
  }
  return course;
}

/** The position at times that do not go back. */
function scanAlong(course: readonly Moment[]): (time: number) => number {
  let i = 0;
  return (time) => {
    while (course[i + 1].time < time) i++;
    const [a, b] = [course[i], course[i + 1]];
    const elapsed = time - a.time;
    return a.position + elapsed * (a.speed + ((b.speed - a.speed) * elapsed) / (2 * (b.time - a.time)));
  };
}

/**
 * Cuts the course into stretches. One screen is `held` through each: the last that is close to the stretch's start, or
 * for the first stretch that of time 0. The link is farthest from it at the moment `worst`.
 */
export function divide(course: readonly Moment[]) {
  const stretches: Record<'start' | 'held' | 'worst' | 'end', Moment>[] = [];
  for (let i = 0; i < course.length - 1; ) {
    const [first, start] = [i, course[i]];
    const isWithin = (moment: Moment, of: Moment, length: number) =>
      moment.position - start.position < length || departure(of, moment) < DEPARTURE;
    while (first > 0 && i < course.length - 1 && isWithin(course[i + 1], start, SHORTEST_PIECE / 2)) i++;
    const held = course[i];
    while (i < course.length - 1 && isWithin(course[i], held, SHORTEST_PIECE)) i++;
    const worst = course
      .slice(first, i + 1)
      .reduce((a, b) => (departure(held, b) > departure(held, a) ? b : a));
    stretches.push({ start, held, worst, end: course[i] });
  }
  return stretches;
}

function change(a: Moment, b: Moment): number {
  return departure(a, b) + Math.abs(Math.log(b.speed / a.speed));
}

/** About the most by which two screens differ in the logarithm of S4 or of the correlation length. */
export function departure(a: Moment, b: Moment): number {
  return a.screen.reduce((sum, trait, i) => sum + Math.abs(trait - b.screen[i]), 0);
}

type ScreenTraits = readonly [strength: number, roundness: number, direction: number];

/**
 * S4 goes as √U in weak scatter, and the correlation length about as 1/√U in strong. The other two weights are
 * empirical: tooling/validation/tracks measures the true departures.
 */
function traitsOf({
  channels: [{ oneDimensional, twoDimensional }],
  projectedAxialRatio,
}: Link): ScreenTraits {
  const roundness = 1 / projectedAxialRatio;
  // The share of v_eff² that is along the irregularities, which matters unless they are round.
  const along = Math.sin(Math.atan(roundness * Math.tan(twoDimensional.direction))) ** 2;
  return [Math.log(oneDimensional.screen.U || 1) / 2, 0.5 * roundness, 0.9 * (1 - roundness) * along];
}
