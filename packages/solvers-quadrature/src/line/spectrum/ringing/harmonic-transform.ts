import { integrate } from '@screen/quadrature';
import { type Piece, tailStart, tailWidth } from '@screen/quadrature/internal';
import type { Complex } from '../../../complex';
import { rotate } from '../../envelope';
import { fadesAt, type PlannedRipple } from './plan';

/** What the harmonics need of the integral that they belong to. */
export interface HarmonicContext {
  /** Whether the two branches between the cusps end in Abel tails where there is room, or always meet. */
  readonly separate: boolean;
  /** An absolute error in ∫ dx that is small enough. */
  readonly negligible: () => number;
  readonly spend: (evaluations: number) => void;
  /** Maps ∫ f exp(iμx) dx into the caller's terms. */
  readonly finish: (piece: Piece) => Piece;
}

/** How far a harmonic is followed: to `room`, or to the start of an Abel tail if one fits well within that. */
export function followed(
  frequency: number,
  from: number,
  room: number,
  plan: readonly PlannedRipple[],
  separate: boolean,
) {
  const width = tailWidth(frequency);
  let last = Math.max(from, tailStart(frequency));
  // The tail's polynomial can hold a slower ripple only if that hardly turns on it, and does not end there.
  for (const planned of plan.toReversed()) {
    const at = fadesAt(planned);
    if (at > last && (planned.ripple.mu * width > 7 || at < last + width)) last = at;
  }
  const hasTail = room === Infinity || (separate && last + width < 1.5 * room);
  return hasTail ? { last, to: Infinity } : { last: room, to: room };
}

/** ∫ amplitude(x) exp(i·frequency·x) dx, as far as it is {@link followed}. */
export function transform(
  amplitude: (x: number) => Complex,
  frequency: number,
  from: number,
  room: number,
  plan: readonly PlannedRipple[],
  { separate, negligible, spend }: HarmonicContext,
): Piece {
  const { last, to } = followed(frequency, from, room, plan, separate);
  const edges = [from, last, ...plan.map(fadesAt).filter((x) => x > from && x < last)];
  for (let x = 3 * from; x < last; x *= 3) edges.push(x);
  const ordered = [...new Set([...edges, to])].sort((a, b) => a - b);
  const known = new Map<number, Complex>();
  const [re, im] = (['re', 'im'] as const).map((part) => {
    const f = (x: number) => {
      const value = known.get(x) ?? amplitude(x);
      known.set(x, value);
      return value[part];
    };
    return integrate(f, ordered, {
      frequency,
      tolerance: 1e-12,
      absolute: negligible(),
      maxPanels: 200,
      sampleLimit: 1.5 * room,
    });
  });
  spend(known.size);
  return { re: re.re - im.im, im: re.im + im.re, error: re.error + im.error, split: undefined };
}

/**
 * The same integral to infinity by parts, (i/k)(A + iA′/k − A″/k²) exp(ikx) at the lower end, for an
 * amplitude A that varies as a power of x. It takes three samples, and `better` takes over if that will not do.
 */
export function endPointSeries(
  amplitude: (x: number) => Complex,
  frequency: number,
  from: number,
  { spend, finish }: HarmonicContext,
  better: () => Piece[],
): Piece {
  const step = from / 512;
  const [a, b, c] = [amplitude(from), amplitude(from + step), amplitude(from + 2 * step)];
  spend(3);
  const turn = frequency * step;
  const slope = (part: 're' | 'im') => (4 * b[part] - 3 * a[part] - c[part]) / (2 * turn);
  const bend = (part: 're' | 'im') => (a[part] - 2 * b[part] + c[part]) / (turn * turn);
  const sum = { re: a.re - slope('im') - bend('re'), im: a.im + slope('re') - bend('im') };
  const { re, im } = rotate(sum, frequency * from);
  // The last term may vanish by chance, so it counts as no less than a power of x would make it.
  const ratio = 4 / Math.abs(frequency * from);
  const last = Math.hypot(bend('re'), bend('im')) + ratio * Math.hypot(slope('re'), slope('im'));
  const error = (last * (2 * ratio + 0.02)) / Math.abs(frequency);
  return finish({ re: -im / frequency, im: re / frequency, error, split: better });
}
