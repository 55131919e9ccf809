import { powerLaw, type Screen, withStrength } from '@screen/structure';
import type { BoundSolve } from '../solve';
import { NODES } from './curve-nodes';
import type { ExpectedSpectrum } from './expected-spectrum';
import { type Space, screenOptions, type Values } from './parameters';
import { levelsOf, type NodeSampler, SpectrumCurve } from './spectrum-curve';

const DIFFERENCE_STEP = 4e-3;
/** Enough for two points and their neighbours along every axis. */
const REMEMBERED = 16;

/** The screen that some parameters stand for, and how the receiver crosses it. */
export interface Scanned {
  readonly screen: Screen;
  readonly direction: number;
  /** Seconds to cross one Fresnel scale. */
  readonly fresnelTime: number;
}

/** The expected Welch spectrum of a one-dimensional screen, as a function of the parameters. */
export class SpectrumModel {
  private readonly shapes = new Map<string, Screen>();
  private readonly curves = new Map<string, SpectrumCurve>();

  constructor(
    readonly space: Space,
    readonly expected: ExpectedSpectrum,
    readonly solve: BoundSolve,
  ) {}

  /** A model of the same spectra that is accurate around `point`. This one is so everywhere. */
  near(_point: readonly number[]): SpectrumModel {
    return this;
  }

  predict(point: readonly number[]): Float64Array {
    const values = this.space.values(point);
    const noise = this.noise(values);
    return this.signal(values).map((level, b) => level + noise[b]);
  }

  signal(values: Values): Float64Array {
    return this.expected.of(this.curve(values), this.curveTime(values));
  }

  noise({ noiseFloor }: Values): Float64Array {
    return this.expected.white.map((passed) => noiseFloor * passed);
  }

  /** For each axis, the derivative of the logarithm of the prediction; 0 for the axis `skipped`. */
  sensitivities(point: readonly number[], predicted: Float64Array, skipped?: number): Float64Array[] {
    return this.space.axes.map(({ name, toValue, min, max }, i) => {
      if (i === skipped) return new Float64Array(predicted.length);
      if (name === 'noiseFloor') {
        const unit = (toValue(max) - toValue(min)) / (max - min);
        return predicted.map((level, b) => (unit * this.expected.white[b]) / level);
      }
      const { moved, step } = this.neighbour(point, i);
      return this.predict(moved).map((level, b) => Math.log(level / predicted[b]) / step);
    });
  }

  /** A point a finite-difference step away along one axis, within the bounds. */
  neighbour(point: readonly number[], axis: number, longest = DIFFERENCE_STEP) {
    const { min, max } = this.space.axes[axis];
    const size = Math.min(longest, (max - min) / 2);
    const step = point[axis] + size > max ? -size : size;
    return { moved: point.with(axis, point[axis] + step), step };
  }

  scanned(values: Values): Scanned {
    return { screen: this.line(values), direction: 0, fresnelTime: values.fresnelTime };
  }

  /** The Fresnel time and the noise leave I(μ) as it is, so they cost no solve. */
  curve(values: Values): SpectrumCurve {
    const key = `${values.U} ${shapeKey(values)}`;
    return remember(this.curves, key, () => new SpectrumCurve(this.sampler(values)));
  }

  /** The τ for which the curve is read at μ = 2π f τ. */
  curveTime({ fresnelTime }: Values): number {
    return fresnelTime;
  }

  protected sampler(values: Values): NodeSampler {
    const screen = this.line(values);
    return (first, end) =>
      levelsOf(this.solve({ quantity: 'spectrum', screen, at: NODES.slice(first, end) }));
  }

  protected line(values: Values): Screen {
    const unit = { ...screenOptions(values), U: 1 };
    return withStrength(
      remember(this.shapes, shapeKey(values), () => powerLaw(unit)),
      values.U,
    );
  }
}

const shapeKey = ({ p, p1, p2, mu0, muOuter }: Values) => [p, p1, p2, mu0, muOuter].join();

/** A cache that forgets what was least recently used. */
function remember<Value>(cache: Map<string, Value>, key: string, create: () => Value): Value {
  const value = cache.get(key) ?? create();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > REMEMBERED) cache.delete(cache.keys().next().value as string);
  return value;
}
