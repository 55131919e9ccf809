import { InputError } from '../errors';
import { requireNumber } from '../require-number';
import {
  createScreen,
  type Dimension,
  type PowerSegment,
  requireDimension,
  SCREEN_OPTIONS,
  type Screen,
  type ScreenOptions,
  type Shape,
} from '../screen';
import { spellingCheck } from '../spelling';
import { projectedLine, projectionFactor } from './projected-line';

/** Give either `p`, or `p1`, `p2` and `mu0`. A scale of 0 means "none". */
export interface PowerLawOptions extends ScreenOptions {
  p?: number;
  /** The slope below the break. */
  p1?: number;
  /** The slope above the break. */
  p2?: number;
  /** The wavenumber of the break. */
  mu0?: number;
  /** P is flat below this wavenumber. */
  muOuter?: number;
  /** P is zero above this wavenumber. */
  muInner?: number;
  /**
   * For dim = 1: the line across long irregularities, whose spectrum on the plane has these scales and slopes
   * greater by 1. It is the same from the last break upward, and bends gradually below.
   */
  projected?: boolean;
}

export const SCALE_RANGE = { min: 1e-12, max: 1e12 };
/** No medium is known to come near it, and powers of the scales stay within double precision. */
export const MAX_SLOPE = 12;

const checkSpelling = spellingCheck([
  ...SCREEN_OPTIONS,
  'p',
  'p1',
  'p2',
  'mu0',
  'muOuter',
  'muInner',
  'projected',
]);

/**
 * A power law of one or two components, with optional cut-offs. U is P(1) before the cut-offs
 * are applied, as in Carrano and Rino (2016).
 */
export function powerLaw(options: PowerLawOptions): Screen {
  checkSpelling(options);
  const dim = requireDimension(options.dim);
  const outer = optionalScale('muOuter', options.muOuter) ?? 0;
  const inner = optionalScale('muInner', options.muInner) ?? Infinity;
  if (inner <= outer) {
    throw new InputError(`muInner = ${inner} is not allowed: it must exceed muOuter = ${outer}`, 'muInner');
  }
  const components = readComponents(dim, options, outer, inner);
  const segments = cutOff(components, outer, inner);
  if (options.projected && dim === 2) {
    throw new InputError('projected needs dim = 1: it is a plane that is projected on a line', 'projected');
  }
  const shape = piecewiseShape(dim, segments);
  if (!options.projected || shape.breaks.length === 0) return createScreen(shape, options);
  // The plane is scaled so that its last component projects on that of the line.
  const { slope: last } = components[components.length - 1];
  const steeper = components.map(({ coefficient, slope, ...range }) => ({
    ...range,
    coefficient: coefficient / projectionFactor(last + 1),
    slope: slope + 1,
  }));
  return createScreen(projectedLine(piecewiseShape(2, cutOff(steeper, outer, inner))), options);
}

function optionalScale(name: string, value: number | undefined): number | undefined {
  if (value === undefined || value === 0) return undefined;
  return requireNumber(name, value, { ...SCALE_RANGE, because: 'or 0 for none' });
}

function readComponents(dim: Dimension, options: PowerLawOptions, outer: number, inner: number) {
  const { p, p1, p2 } = options;
  const mu0 = optionalScale('mu0', options.mu0);
  const because = `for dim = ${dim}`;
  const single = (name: string, value: unknown): PowerSegment[] => {
    const slope = requireNumber(name, value, { above: dim, below: dim + 4, because });
    return [{ from: 0, to: Infinity, coefficient: 1, slope }];
  };
  if (p1 === undefined && p2 === undefined) {
    if (mu0 === undefined) return single('p', p);
    throw new InputError(`mu0 = ${mu0} needs the two slopes p1 and p2`, 'mu0');
  }
  if (p !== undefined) throw new InputError(`p = ${p} cannot go with p1 and p2: give one or the other`, 'p');
  if (p1 === p2) return single('p1', p1);

  const low = requireNumber('p1', p1, { min: -4, below: dim + 4, because });
  const high = requireNumber('p2', p2, { above: dim, max: MAX_SLOPE, because });
  const knee = requireNumber('mu0', options.mu0, { ...SCALE_RANGE, because: 'p1 and p2 differ' });
  if (knee < outer || knee > inner) {
    throw new InputError(
      `mu0 = ${knee} lies outside its cut-offs: it must satisfy ${outer} ≤ mu0 ≤ ${inner}`,
      'mu0',
    );
  }
  // The component that holds μ = 1 has the unit coefficient.
  return [
    { from: 0, to: knee, coefficient: knee >= 1 ? 1 : knee ** (low - high), slope: low },
    { from: knee, to: Infinity, coefficient: knee >= 1 ? knee ** (high - low) : 1, slope: high },
  ];
}

function cutOff(components: PowerSegment[], outer: number, inner: number): PowerSegment[] {
  const kept = components
    .map((segment) => ({ ...segment, from: Math.max(segment.from, outer), to: Math.min(segment.to, inner) }))
    .filter(({ from, to }) => from < to);
  if (outer === 0) return kept;
  const [first, ...rest] = kept;
  if (first.slope === 0) return [{ ...first, from: 0 }, ...rest];
  return [{ from: 0, to: outer, coefficient: first.coefficient * outer ** -first.slope, slope: 0 }, ...kept];
}

function piecewiseShape(dim: Dimension, segments: PowerSegment[]): Shape & { segments: PowerSegment[] } {
  const last = segments[segments.length - 1];
  return {
    model: 'power-law',
    dim,
    density(mu) {
      for (const { to, coefficient, slope } of segments) if (mu <= to) return coefficient * mu ** -slope;
      return 0;
    },
    lowSlope: segments[0].slope,
    highSlope: last.to === Infinity ? last.slope : Infinity,
    breaks: segments.map(({ to }) => to).filter(Number.isFinite),
    segments,
  };
}
