/**
 * The signal of a link whose geometry changes. The scan has crossed x(t) = ∫ dt/τ_F(t) Fresnel scales, which follows
 * the time scale continuously. The screen is held for as long as it stays close to the link's, and then another is
 * spliced on. The manual's page is "Simulation".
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
  const { samples, rate, seed, cn0 } = options;
  const start = linkAt(0);
  // This checks the options too. A stream is only planned until it is read.
  const steady = simulateLink(start, options, streamSignal);
  const duration = requireNumber('the duration', (samples - 1) / rate, {
    max: MAX_DURATION,
    because: 'in seconds, for a link that changes',
  });
  const speedOf = (link: Link) => 1 / (link.channels[0].oneDimensional.fresnelTime ?? steady.fresnelTime);
  const course: Course = [];
  const { stretches, worst, isConstant } = divide(follow(linkAt, speedOf, duration, course));
  if (isConstant) return steady;

  const warnings = new Set(worst > 2 * DEPARTURE ? [tooFast(worst)] : []);
  const pieces = stretches.map(({ from, time }, i): Piece => {
    const length = (stretches[i + 1]?.from ?? course[course.length - 1].position) - from + MAX_JOIN;
    return {
      from,
      open(seed) {
        const link = linkAt(time);
        const fresnelTime = 1 / speedOf(link);
        const own = { ...options, seed, cn0: undefined, samples: Math.ceil(length * fresnelTime * rate) };
        const stream = simulateLink(link, own, streamFinely);
        for (const warning of stream.warnings) warnings.add(warning);
        return { ...stream, fresnelTime };
      },
    };
  });
  const carriers = start.channels.map(() => ({ phase: 1, fresnelScale: 1 }));
  return {
    ...steady,
    screens: pieces.length,
    get warnings() {
      return [...warnings];
    },
    [Symbol.iterator]: () => spliceSignal(pieces, scanAlong(course), { samples, rate, seed, cn0, carriers }),
  };
}

const tooFast = (worst: number) =>
  `the geometry changes within ${SHORTEST_PIECE} Fresnel times, which one screen must last, so for moments S4 or ` +
  `the decorrelation time may be ${Math.round(100 * worst)} % from the link's: take care with those of short windows`;

/** The same span of time, at a rate from which the field can be interpolated. */
function streamFinely(screen: Screen, options: SignalOptions): SignalStream {
  const rate = 2 * Math.max(options.rate, streamSignal(screen, options).resolvingRate);
  return streamSignal(screen, { ...options, rate, samples: Math.ceil((options.samples * rate) / options.rate) });
}

/** Seconds, Fresnel scales, and Fresnel scales a second. Between two points the speed is linear in time. */
type Course = { time: number; position: number; speed: number }[];
type Moment = Course[number] & { link: Link };

/** The link from start to end, in steps over which it changes little. Each is added to `course`. */
function* follow(linkAt: LinkAt, speedOf: (link: Link) => number, duration: number, course: Course) {
  const start = linkAt(0);
  let last: Moment = { time: 0, position: 0, speed: speedOf(start), link: start };
  for (let step = STEP.least; ; step = Math.min(2 * step, STEP.most)) {
    course.push({ time: last.time, position: last.position, speed: last.speed });
    yield last;
    if (last.time === duration) return;
    for (; ; step /= 2) {
      const time = Math.min(duration, last.time + step);
      const link = linkAt(time);
      const speed = speedOf(link);
      const next = { time, link, speed, position: last.position + ((time - last.time) * (last.speed + speed)) / 2 };
      if (change(last, next) > DEPARTURE / 2 && step > STEP.least) continue;
      last = next;
      break;
    }
  }
}

/** The position at times that do not go back. */
function scanAlong(course: Course): (time: number) => number {
  let i = 0;
  return (time) => {
    while (course[i + 1].time < time) i++;
    const [a, b] = [course[i], course[i + 1]];
    const elapsed = time - a.time;
    return a.position + elapsed * (a.speed + ((b.speed - a.speed) * elapsed) / (2 * (b.time - a.time)));
  };
}

/**
 * Cuts the scan into stretches. Each has the `time` of the link that stands for it: the last one close to its start.
 * The first stretch takes the link at time 0.
 */
function divide(moments: Iterable<Moment>) {
  const stretches: { from: number; time: number }[] = [];
  let [worst, isConstant] = [0, true];
  let origin: Moment | undefined;
  let held: { start: Moment; chosen: Moment; isSettled: boolean } | undefined;
  for (const moment of moments) {
    origin ??= moment;
    held ??= { start: moment, chosen: moment, isSettled: true };
    isConstant &&= change(origin, moment) < CONSTANT;
    const length = moment.position - held.start.position;
    held.isSettled ||= length > SHORTEST_PIECE / 2 && departure(held.start.link, moment.link) > DEPARTURE;
    if (!held.isSettled) held.chosen = moment;
    const off = Math.max(departure(held.chosen.link, moment.link), departure(held.chosen.link, held.start.link));
    worst = Math.max(worst, off);
    if (length < SHORTEST_PIECE || departure(held.chosen.link, moment.link) < DEPARTURE) continue;
    stretches.push({ from: held.start.position, time: held.chosen.time });
    held = { start: moment, chosen: moment, isSettled: false };
  }
  if (held) stretches.push({ from: held.start.position, time: held.chosen.time });
  return { stretches, worst, isConstant };
}

function change(a: Moment, b: Moment): number {
  return departure(a.link, b.link) + Math.abs(Math.log(b.speed / a.speed));
}

/**
 * About the most by which two links differ in S4 or in correlation length, relatively. S4 goes as √U in weak scatter,
 * and that length about as 1/√U in strong. The weights of the other two terms are empirical:
 * tooling/validation/tracks.ts measures the true departures.
 */
function departure(a: Link, b: Link): number {
  const [first, second] = [a, b].map(({ channels: [{ oneDimensional, twoDimensional }], projectedAxialRatio }) => {
    const roundness = 1 / projectedAxialRatio;
    // The share of v_eff² that is along the irregularities, which matters unless they are round.
    const along = (1 - roundness) * Math.sin(Math.atan(roundness * Math.tan(twoDimensional.direction))) ** 2;
    return [Math.log(oneDimensional.screen.U || 1) / 2, roundness / 2, along];
  });
  return first.reduce((sum, term, i) => sum + Math.abs(term - second[i]), 0);
}
