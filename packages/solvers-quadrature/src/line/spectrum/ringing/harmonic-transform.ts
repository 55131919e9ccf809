import { type Complex, complex, modulus, rotate } from '@screen/numerics/internal';
import { integrate } from '@screen/quadrature';
import { tailStart, tailWidth } from '@screen/quadrature/internal';
import type { Task } from '../task';
import { endOf, type Plan } from './plan';

/** The part of a branch on which a harmonic lives, and the slower ringing that its amplitude may hold. */
export interface Range {
  readonly from: number;
  readonly room: number;
  readonly plan: Plan;
}

type Amplitude = (x: number) => Complex;

/** How far a harmonic is followed: to `room`, or to the start of an Abel tail if one fits well within that. */
export function followed(frequency: number, { from, room, plan }: Range, { isApart }: Task) {
  const width = tailWidth(frequency);
  let last = Math.max(from, tailStart(frequency));
  // The tail's polynomial can hold slower ringing only if that hardly turns on it, and does not end there.
  for (const planned of plan.toReversed()) {
    const at = endOf(planned);
    if (at > last && (planned.ringing.mu * width > 7 || at < last + width)) last = at;
  }
  const hasTail = room === Infinity || (isApart && last + width < 1.5 * room);
  return hasTail ? { last, to: Infinity } : { last: room, to: room };
}

/** ∫ amplitude(x) exp(i·frequency·x) dx, as far as it is {@link followed}. */
export function transform(amplitude: Amplitude, frequency: number, range: Range, task: Task) {
  const { from, room, plan } = range;
  const { last, to } = followed(frequency, range, task);
  const edges = [from, last, ...plan.map(endOf).filter((x) => x > from && x < last)];
  for (let x = 3 * from; x < last; x *= 3) edges.push(x);
  const ordered = [...new Set([...edges, to])].sort((a, b) => a - b);
  const known = new Map<number, Complex>();
  const options = { frequency, tolerance: 1e-12, absolute: task.allowed / 32, maxPanels: 200 };
  const [re, im] = (['re', 'im'] as const).map((part) => {
    const f = (x: number) => {
      const value = known.get(x) ?? amplitude(x);
      known.set(x, value);
      return value[part];
    };
    return integrate(f, ordered, { ...options, sampleLimit: 1.5 * room });
  });
  task.spend(known.size);
  return { re: re.re - im.im, im: re.im + im.re, error: re.error + im.error };
}

/**
 * The same integral to infinity by parts, (i/k)(A + iA′/k − A″/k²) exp(ikx) at the lower end, for an
 * amplitude A that varies as a power of x. It takes three samples.
 */
export function endPointSeries(amplitude: Amplitude, frequency: number, from: number, task: Task) {
  const step = from / 512;
  const [a, b, c] = [amplitude(from), amplitude(from + step), amplitude(from + 2 * step)];
  task.spend(3);
  const turn = frequency * step;
  const slope = complex((4 * b.re - 3 * a.re - c.re) / (2 * turn), (4 * b.im - 3 * a.im - c.im) / (2 * turn));
  const bend = complex((a.re - 2 * b.re + c.re) / (turn * turn), (a.im - 2 * b.im + c.im) / (turn * turn));
  const { re, im } = rotate(complex(a.re - slope.im - bend.re, a.im + slope.re - bend.im), frequency * from);
  // For A ∝ x⁻⁴, each term is `ratio` times the one before. The last may vanish by chance, so it counts as no less
  // than that. The error is the next term, twice over, and 2 % of the last for the finite differences.
  const ratio = 4 / Math.abs(frequency * from);
  const error = ((modulus(bend) + ratio * modulus(slope)) * (2 * ratio + 0.02)) / Math.abs(frequency);
  return { re: -im / frequency, im: re / frequency, error };
}
