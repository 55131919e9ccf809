import type { Shape } from '../screen';

/** ln P = level − slope·k on from ≤ k < to, where k = ln μ. Logarithms keep extreme scales in range. */
export interface OutlinePiece {
  readonly from: number;
  readonly to: number;
  readonly level: number;
  readonly slope: number;
}

type Sample = readonly [k: number, lnP: number];

const SAMPLED_RANGE = 30;
const SAMPLE_STEP = 0.25;
const MISFIT = 0.03;
/** The first piece stands for the low-wavenumber limit itself, so it ends as soon as P leaves that. */
const LEADING_MISFIT = 1e-10;

const sampledOutlines = new WeakMap<Shape, OutlinePiece[]>();

/** Any shape as a few ascending power laws: exact if it is made of them, else good to a few percent. */
export function outline(shape: Shape): readonly OutlinePiece[] {
  if (shape.segments) {
    return shape.segments.map(({ from, to, coefficient, slope }) => ({
      from: Math.log(from),
      to: Math.log(to),
      level: Math.log(coefficient),
      slope,
    }));
  }
  let pieces = sampledOutlines.get(shape);
  if (!pieces) {
    pieces = fitPieces(sample(shape), shape);
    sampledOutlines.set(shape, pieces);
  }
  return pieces;
}

function sample({ density, breaks }: Shape): Sample[] {
  const nodes = breaks.flatMap((mu) => [Math.log(mu) - 1e-9, Math.log(mu) + 1e-9]);
  for (let k = -SAMPLED_RANGE; k <= SAMPLED_RANGE; k += SAMPLE_STEP) nodes.push(k);
  return [...new Set(nodes)].sort((a, b) => a - b).map((k) => [k, Math.log(density(Math.exp(k)))]);
}

function fitPieces(samples: Sample[], { lowSlope, highSlope }: Shape): OutlinePiece[] {
  const pieces: OutlinePiece[] = [];
  const last = samples.length - 1;
  let start = 0;
  const level = samples[0][1] + lowSlope * samples[0][0];
  if (Number.isFinite(level)) {
    const fits = ([k, lnP]: Sample) => Math.abs(level - lowSlope * k - lnP) < LEADING_MISFIT;
    while (start < last && fits(samples[start + 1])) start++;
    const whole = start === last && lowSlope === highSlope;
    pieces.push({ from: -Infinity, to: whole ? Infinity : samples[start][0], level, slope: lowSlope });
    if (whole) return pieces;
  }
  while (start < last) {
    const end = longestChord(samples, start);
    const [[from, left], [to, right]] = [samples[start], samples[end]];
    const slope = (left - right) / (to - from);
    // Where P reaches zero between two samples, the value at the other one stands for the interval.
    if (Number.isFinite(slope)) pieces.push({ from, to, level: left + slope * from, slope });
    else if (Math.max(left, right) > -Infinity)
      pieces.push({ from, to, level: Math.max(left, right), slope: 0 });
    start = end;
  }
  const [from, lnP] = samples[last];
  if (Number.isFinite(lnP + highSlope)) {
    pieces.push({ from, to: Infinity, level: lnP + highSlope * from, slope: highSlope });
  }
  return pieces;
}

/** The furthest sample whose chord from `start` passes within the misfit of all those between. */
function longestChord(samples: Sample[], start: number): number {
  const [k0, lnP0] = samples[start];
  let lowest = -Infinity;
  let highest = Infinity;
  let end = start + 1;
  for (; end < samples.length; end++) {
    const [k, lnP] = samples[end];
    const rise = (lnP - lnP0) / (k - k0);
    if (!(rise > lowest && rise < highest)) break;
    lowest = Math.max(lowest, rise - MISFIT / (k - k0));
    highest = Math.min(highest, rise + MISFIT / (k - k0));
  }
  return Math.max(start + 1, end - 1);
}
