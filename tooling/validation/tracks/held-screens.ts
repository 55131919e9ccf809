// The exact S4 and decorrelation time of each screen that is held, against those of the link where the two
// are thought to differ most.
import { createLink, decorrelationTime, type Link, type LinkOptions, s4 } from '@screen/scintillation';
import {
  geostationary,
  linkGeometry,
  parseTime,
  type Receiver,
  Sky,
  type Source,
  station,
} from '@screen/sky';
import { departure, divide, follow } from '../../../packages/scintillation/src/changing-link';
import { percent, type Report } from './report';

const START = parseTime('2024-10-11T04:00');
const LIMA = { latitude: -12, longitude: -77, height: 0 };
const DEGREE = Math.PI / 180;
/** Of the stretches of a course, spread over it, besides the worst. */
const CHECKED = 8;
/** Unless there is a warning, which gives the estimate. */
const PROMISE = 0.05;

/** Northward along a meridian, from a latitude. */
function polarOrbit(radius: number, longitude: number, latitude: number): Source {
  const rate = Math.sqrt(3.986e14 / radius ** 3);
  const path = (time: number) => {
    const [north, east] = [latitude * DEGREE + rate * (time - START), longitude * DEGREE];
    const level = radius * Math.cos(north);
    return [level * Math.cos(east), level * Math.sin(east), radius * Math.sin(north)] as const;
  };
  return { name: 'polar', orbit: (time) => ({ path: (offset) => path(time + offset) }) };
}

/** At 250 m/s, once round in four minutes. */
const circling: Receiver = (time) => {
  const [turn, radius] = [((time - START) * Math.PI) / 120, 0.086];
  const [latitude, longitude] = [
    LIMA.latitude + radius * Math.sin(turn),
    LIMA.longitude + radius * Math.cos(turn),
  ];
  return { latitude, longitude, height: 1e4 };
};

const COURSES: [name: string, receiver: Receiver, source: Source, seconds: number, link: LinkOptions][] = [
  ['GNSS, two hours', station(LIMA), polarOrbit(26_560e3, -60, -70), 7200, { axialRatio: 50 }],
  ['the same, strong', station(LIMA), polarOrbit(26_560e3, -60, -70), 7200, { axialRatio: 50, ckl: 2e36 }],
  ['a low orbit', station(LIMA), polarOrbit(7200e3, -70, -30), 600, { axialRatio: 5 }],
  ['an aircraft in a full turn', circling, geostationary(-100), 240, { axialRatio: 10 }],
];

const speedOf = (link: Link) => 1 / (link.channels[0].oneDimensional.fresnelTime as number);

/** The time is in Fresnel times, since the speed of the scan is followed exactly. */
function statistics(link: Link): number[] {
  const [scanned, options] = [link.channels[0].twoDimensional, { tolerance: 2e-3 }];
  return [s4(scanned.screen, options).value, decorrelationTime(scanned, options).value * speedOf(link)];
}

export function heldScreens(): Report {
  const rows = COURSES.map(([name, receiver, source, seconds, options]) => {
    const sky = new Sky({ receiver });
    const link = { frequency: 'L1', ckl: 1e35, index1d: 3, drift: 100, ...options };
    const linkAt = (t: number) => createLink({ ...link, ...linkGeometry(sky.sight(source, START + t)) });
    const stretches = divide(follow(linkAt, speedOf, seconds));
    const estimates = stretches.map(({ held, worst }) => Math.expm1(departure(held, worst)));
    const estimate = Math.max(...estimates);
    const errors = stretches
      .filter((_, i) => i % Math.ceil(stretches.length / CHECKED) === 0 || estimates[i] === estimate)
      .map(({ held, worst }) => {
        const [simulated, own] = [held, worst].map(({ time }) => statistics(linkAt(time)));
        return simulated.map((value, at) => Math.abs(Math.log(value / own[at])));
      });
    const largest = [0, 1].map((at) => Math.expm1(Math.max(...errors.map((error) => error[at]))));
    return {
      cells: [name, stretches.length, ...largest.map(percent), percent(estimate)],
      passes: Math.max(...largest) < Math.max(PROMISE, estimate),
    };
  });
  return { columns: ['course', 'screens', 'S4', 'decorrelation time', 'estimated'], rows };
}
