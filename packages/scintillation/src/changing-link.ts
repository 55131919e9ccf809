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
  const { course, stretches, worst, isConstant } = planScreens(linkAt, speedOf, duration);
  if (isConstant) return steady;

  const warnings = new Set(worst.departure > 2 * DEPARTURE ? [tooFast(worst)] : []);
  const pieces = stretches.map(({ from, standIn }, i): Piece => {
    const length = (stretches[i + 1]?.from ?? course[course.length - 1].position) - from + MAX_JOIN;
    return {
      from,
      open(seed) {
        const link = linkAt(standIn);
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

const tooFast = ({ time, departure }: { time: number; departure: number }) =>
  `the geometry changes within ${SHORTEST_PIECE} Fresnel times, which one screen must last: at worst, near ` +
  `${Math.round(time)} s, S4 or the decorrelation time may be ${Math.round(100 * Math.expm1(departure))} % from the link's`;

/** The same span of time, at a rate from which the field can be interpolated. */
function streamFinely(screen: Screen, options: SignalOptions): SignalStream {
  const rate = 2 * Math.max(options.rate, streamSignal(screen, options).resolvingRate);
  return streamSignal(screen, {
    ...options,
    rate,
    samples: Math.ceil((options.samples * rate) / options.rate),
  });
}

/** Seconds, Fresnel scales, and Fresnel scales a second. Between two points the speed is linear in time. */
type Course = { time: number; position: number; speed: number }[];
type Moment = Course[number] & { link: Link };

/** The link from start to end, in steps over which it changes little. */
function* follow(linkAt: LinkAt, speedOf: (link: Link) => number, duration: number): Generator<Moment> {
  const start = linkAt(0);
  let last: Moment = { time: 0, position: 0, speed: speedOf(start), link: start };
  yield last;
  for (let step = STEP.least; last.time < duration; ) {
    const time = Math.min(duration, last.time + step);
    const link = linkAt(time);
    const speed = speedOf(link);
    const next = {
      time,
      link,
      speed,
      position: last.position + ((time - last.time) * (last.speed + speed)) / 2,
    };
    const isFine = step <= STEP.least || change(last, next) < DEPARTURE / 2;
    step = isFine ? Math.min(2 * step, STEP.most) : step / 2;
    if (!isFine) continue;
    last = next;
    yield last;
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
 * Cuts the scan into stretches, each with one screen: that of the link at the time `standIn`, the last at which it is
 * still close to the stretch's start. The first stretch takes the link at time 0.
 */
export function planScreens(linkAt: LinkAt, speedOf: (link: Link) => number, duration: number) {
  const course: Course = [];
  const stretches: { from: number; start: number; standIn: number }[] = [];
  const moments = follow(linkAt, speedOf, duration);
  const origin: Moment = moments.next().value;
  let [start, standIn, isSettled] = [origin, origin, true];
  let [worst, isConstant] = [{ time: 0, departure: 0 }, true];
  const close = () => stretches.push({ from: start.position, start: start.time, standIn: standIn.time });
  course.push(origin);
  for (const moment of moments) {
    course.push({ time: moment.time, position: moment.position, speed: moment.speed });
    isConstant &&= change(origin, moment) < CONSTANT;
    const length = moment.position - start.position;
    isSettled ||= length > SHORTEST_PIECE / 2 && departure(start.link, moment.link) > DEPARTURE;
    if (!isSettled) standIn = moment;
    const { time, link } = isSettled ? moment : start;
    const off = departure(standIn.link, link);
    if (off > worst.departure) worst = { time, departure: off };
    if (!isSettled || length < SHORTEST_PIECE || off < DEPARTURE) continue;
    close();
    [start, standIn, isSettled] = [moment, moment, false];
  }
  close();
  return { course, stretches, worst, isConstant };
}

function change(a: Moment, b: Moment): number {
  return departure(a.link, b.link) + Math.abs(Math.log(b.speed / a.speed));
}

/**
 * About the most by which two links differ in the logarithm of S4 or of the correlation length. S4 goes as √U in weak scatter,
 * and that length about as 1/√U in strong. The weights of the other two terms are empirical:
 * tooling/validation/tracks.ts measures the true departures.
 */
function departure(a: Link, b: Link): number {
  const [first, second] = [a, b].map(
    ({ channels: [{ oneDimensional, twoDimensional }], projectedAxialRatio }) => {
      const roundness = 1 / projectedAxialRatio;
      // The share of v_eff² that is along the irregularities, which matters unless they are round.
      const along =
        (1 - roundness) * Math.sin(Math.atan(roundness * Math.tan(twoDimensional.direction))) ** 2;
      return [Math.log(oneDimensional.screen.U || 1) / 2, 0.5 * roundness, 0.7 * along];
    },
  );
  return first.reduce((sum, term, i) => sum + Math.abs(term - second[i]), 0);
}
