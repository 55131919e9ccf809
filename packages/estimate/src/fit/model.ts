// A fit tries hundreds of screens, and one spectrum of a plane costs as much as hundreds of a line. So a plane's
// spectrum S is solved in full at a few anchors only, and between them
//
//   S(θ) = G(θ) · S(θa)/G(θa) · exp(Σ slopeᵢ (θ − θa)ᵢ),
//
// where G is the guide for the same parameters θ. That is exact at the anchor θa, for any Fresnel time, and with
// the slopes exact to first order around it. S is the scan spectrum, ∫ I(k û + s û⊥) ds/2π.
import type { Screen } from '@screen/structure';
import { Cache } from './cache';
import { crestNode, NODES, nodesBetween, TRIPLES } from './curve-nodes';
import { LINE } from './geometry';
import { isScreenParameter, isSlope, type Space, screenOptions, type Values } from './parameters';
import { type Setting, screenKey } from './setting';
import { type Levels, levelsOf, SpectrumCurve } from './spectrum-curve';

const DIFFERENCE_STEP = 4e-3;
/** Enough for two points and their neighbours along every axis. */
const REMEMBERED = 16;
/** An anchor is solved over these μ, so that it serves any Fresnel time: its cost hardly depends on them. */
const SOLVED = { lowest: 0.02, highest: 3000 };
/**
 * Empirical: this far from the anchor, in a logarithm, the model is as good as the record needs; half as far in a slope.
 * The coverage in `validate links` would fall if it were not.
 */
const TRUSTED = 0.4;
/** The ratio to the guide levels off in weak and in strong scatter, so its slopes are not carried further. */
const SLOPE_REACH = 1;

/** ln(S/G), or a slope of it, at the nodes of a curve from `first` on. Beyond them it is taken as constant. */
interface Ratio {
  readonly first: number;
  readonly logs: readonly number[];
}

const ratioAt = ({ first, logs }: Ratio, node: number) =>
  logs[Math.max(0, Math.min(logs.length - 1, node - first))];

interface Anchor extends Ratio {
  readonly point: readonly number[];
  /** The solver's largest, relative to the level of the spectrum. */
  readonly error: number;
  /** By axis, where they are known. */
  readonly slopes?: readonly (Ratio | undefined)[];
}

/** The expected Welch spectrum as a function of the parameters. Without an anchor it is the guide's. */
export class SpectrumModel {
  private readonly curves = new Cache<SpectrumCurve>(REMEMBERED);

  constructor(
    readonly space: Space,
    readonly setting: Setting,
    readonly anchor?: Anchor,
  ) {}

  trusts(point: readonly number[]): boolean {
    const centre = this.anchor?.point;
    if (!centre) return false;
    return this.space.axes.every(
      ({ name }, i) =>
        !isScreenParameter(name) || Math.abs(point[i] - centre[i]) <= TRUSTED / (isSlope(name) ? 2 : 1),
    );
  }

  /** The model that is exact at `point`. */
  at(point: readonly number[]): SpectrumModel {
    return new SpectrumModel(this.space, this.setting, {
      ...this.solveAt(point),
      slopes: this.anchor?.slopes,
    });
  }

  /** A model that is accurate around `point`. */
  near(point: readonly number[]): SpectrumModel {
    return this.trusts(point) ? this : this.at(point);
  }

  /** It solves the spectrum once more for each free parameter of the screen. */
  withSlopes(): SpectrumModel {
    const anchor = this.anchor as Anchor;
    const slopes = this.space.axes.map(({ name }, axis) => {
      if (!isScreenParameter(name)) return undefined;
      // A long step, so that the solver's error does not pass for a slope.
      const { moved, step } = this.neighbour(anchor.point, axis, TRUSTED / (isSlope(name) ? 4 : 2));
      const { first, logs } = this.solveAt(moved);
      return { first, logs: logs.map((log, i) => (log - ratioAt(anchor, first + i)) / step) };
    });
    return new SpectrumModel(this.space, this.setting, { ...anchor, slopes });
  }

  predict(point: readonly number[]): Float64Array {
    const values = this.space.values(point);
    const { white } = this.setting.expected;
    const predicted = this.signal(values);
    for (let b = 0; b < predicted.length; b++) predicted[b] += values.noiseFloor * white[b];
    return predicted;
  }

  signal(values: Values): Float64Array {
    return this.setting.expected.of(this.curve(values), this.curveTime(values));
  }

  /** For each axis, the derivative of the logarithm of the prediction; 0 for the axis `skipped`. */
  sensitivities(point: readonly number[], predicted: Float64Array, skipped?: number): Float64Array[] {
    const { white } = this.setting.expected;
    return this.space.axes.map(({ name, toValue, min, max }, i) => {
      if (i === skipped) return new Float64Array(predicted.length);
      if (name === 'noiseFloor') {
        const unit = (toValue(max) - toValue(min)) / (max - min);
        return predicted.map((level, b) => (unit * white[b]) / level);
      }
      const { moved, step } = this.neighbour(point, i);
      const column = this.predict(moved);
      for (let b = 0; b < column.length; b++) column[b] = Math.log(column[b] / predicted[b]) / step;
      return column;
    });
  }

  /** A point a finite-difference step away along one axis, within the bounds. */
  neighbour(point: readonly number[], axis: number, longest = DIFFERENCE_STEP) {
    const { min, max } = this.space.axes[axis];
    const size = Math.min(longest, (max - min) / 2);
    const step = point[axis] + size > max ? -size : size;
    return { moved: point.with(axis, point[axis] + step), step };
  }

  /** The screen that the receiver scans. */
  screen(values: Values): Screen {
    const { setting } = this;
    return setting.geometry === LINE ? setting.line(values) : setting.geometry.screen(screenOptions(values));
  }

  /** The Fresnel time and the noise leave the curve as it is, so they cost no solve. */
  curve(values: Values): SpectrumCurve {
    return this.curves.get(
      screenKey(values),
      () => new SpectrumCurve((first, end) => this.sample(values, first, end)),
    );
  }

  /** The τ for which the curve is read at 2π f τ. */
  curveTime({ fresnelTime }: Values): number {
    return this.setting.geometry.stretch * fresnelTime;
  }

  protected sample(values: Values, first: number, end: number): Levels {
    const { anchor } = this;
    const levels = this.setting.guide(values, NODES.slice(first, end));
    const scale = (ratio: Ratio, power: number) => {
      for (let n = first; n < end; n++) levels[n - first] *= Math.exp(power * ratioAt(ratio, n));
    };
    if (!anchor) return { levels, error: Infinity };
    scale(anchor, 1);
    this.space.point(values).forEach((x, axis) => {
      const slope = anchor.slopes?.[axis];
      if (slope) scale(slope, SLOPE_REACH * Math.tanh((x - anchor.point[axis]) / SLOPE_REACH));
    });
    return { levels, error: anchor.error };
  }

  private solveAt(point: readonly number[]): Anchor {
    const { geometry } = this.setting;
    const values = this.space.values(point);
    const screen = this.screen(values);
    const { first, end } = nodesBetween(geometry.stretch * SOLVED.lowest, geometry.stretch * SOLVED.highest);
    // A plane shifts the phase of the oscillation, so a far node takes the mean of two, half a period apart.
    const far = screen.dim === 1 ? [] : NODES.slice(crestNode(TRIPLES), end);
    const nodes = [...NODES.slice(first, end), ...far.map((node) => Math.sqrt(node * node + Math.PI))];
    const scale = geometry.foreshortening / geometry.stretch;
    const at = nodes.map((node) => scale * node);
    const quantity = screen.dim === 1 ? 'spectrum' : 'scan-spectrum';
    const { levels, error } = levelsOf(
      this.setting.solveFor(values, { quantity, direction: geometry.direction, at }),
    );
    const ratios = Array.from(this.setting.guide(values, nodes), (guided, i) => (scale * levels[i]) / guided);
    for (let i = end - first - 1; ratios.length > end - first; i--)
      ratios[i] = (ratios[i] + (ratios.pop() as number)) / 2;
    return { point, first, logs: ratios.map(Math.log), error };
  }
}

/** A line is quick enough to be solved in full at every point. */
export class ExactLineModel extends SpectrumModel {
  override trusts(): boolean {
    return true;
  }

  protected override sample(values: Values, first: number, end: number): Levels {
    const at = NODES.slice(first, end);
    return levelsOf(this.setting.solve({ quantity: 'spectrum', screen: this.screen(values), at }));
  }
}
