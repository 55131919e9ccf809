// The spectrum that a scan across a two-dimensional screen sees is S(k) = ∫ I(k û + s û⊥) ds/2π. One such
// spectrum costs as much as a thousand of a line, so it is solved at a few anchors only, and between them
//
//   S(θ) = L(θ) · S(θa)/L(θa) · exp(Σ slopeᵢ (θ − θa)ᵢ),
//
// where L is the outline of the line with the same parameters θ. That is exact at the anchor θa, for any
// Fresnel time, and with the slopes exact to first order around it. See manual/fit.md, "With a link".
import type { BoundSolve } from '../../solve';
import { crestNode, NODES, nodesBetween, TRIPLES } from '../curve-nodes';
import type { ExpectedSpectrum } from '../expected-spectrum';
import { type Scanned, SpectrumModel } from '../model';
import { isScreenParameter, isSlope, type Space, screenOptions, type Values } from '../parameters';
import { levelsOf, type NodeSampler } from '../spectrum-curve';
import type { Geometry } from './geometry';
import { outline } from './outline';

/** The plane is solved over these μ. Beyond them its ratio to the outline has settled, or nothing is recorded. */
const SOLVED = { lowest: 0.02, highest: 3000 };
/**
 * Empirical: this far from the anchor, in a logarithm, the model is good to about 1 %; half as far in a slope.
 * `fit-plane.test.ts` compares it with the solver there.
 */
const TRUSTED = 0.4;
/** The ratio to the outline levels off in weak and in strong scatter, so its slopes are not carried further. */
const SLOPE_REACH = 1;

/** All that the models of one record share. */
export interface PlaneSetting {
  readonly geometry: Geometry;
  readonly expected: ExpectedSpectrum;
  readonly solve: BoundSolve;
  /** With the tolerance of the plane. */
  readonly solvePlane: BoundSolve;
}

/** ln(S/L) at the nodes of a curve from `first` on, and the solver's relative error. */
interface Ratio {
  readonly first: number;
  readonly logs: readonly number[];
  readonly error: number;
}

export class PlaneModel extends SpectrumModel {
  private readonly ratio: Ratio;

  /** `slopes` has the derivative of the ratio along each axis for which it is known. */
  constructor(
    space: Space,
    readonly setting: PlaneSetting,
    readonly anchor: readonly number[],
    private readonly slopes: readonly (readonly number[] | undefined)[] = [],
    ratio?: Ratio,
  ) {
    super(space, setting.expected, setting.solve);
    this.ratio = ratio ?? this.solveRatio(anchor);
  }

  trusts(point: readonly number[]): boolean {
    return this.space.axes.every(
      ({ name }, i) =>
        !isScreenParameter(name) || Math.abs(point[i] - this.anchor[i]) <= TRUSTED / (isSlope(name) ? 2 : 1),
    );
  }

  override near(point: readonly number[]): PlaneModel {
    return this.trusts(point) ? this : this.at(point);
  }

  at(anchor: readonly number[]): PlaneModel {
    return new PlaneModel(this.space, this.setting, anchor, this.slopes);
  }

  /** The same ratio for other parameters, of which `anchor` describes about the same screen. */
  over(space: Space, anchor: readonly number[]): PlaneModel {
    return new PlaneModel(space, this.setting, anchor, [], this.ratio);
  }

  /** It solves the plane once more for each free parameter of the screen. */
  withSlopes(): PlaneModel {
    const { space, anchor, ratio } = this;
    const slopes = space.axes.map(({ name }, axis) => {
      if (!isScreenParameter(name)) return undefined;
      // A long step, so that the solver's error does not pass for a slope.
      const { moved, step } = this.neighbour(anchor, axis, TRUSTED / (isSlope(name) ? 4 : 2));
      return this.solveRatio(moved).logs.map((log, n) => (log - ratio.logs[n]) / step);
    });
    return new PlaneModel(space, this.setting, anchor, slopes, ratio);
  }

  override scanned(values: Values): Scanned {
    const { geometry } = this.setting;
    return {
      screen: geometry.screen(screenOptions(values)),
      direction: geometry.direction,
      fresnelTime: geometry.foreshortening * values.fresnelTime,
    };
  }

  override curveTime({ fresnelTime }: Values): number {
    return this.setting.geometry.stretch * fresnelTime;
  }

  protected override sampler(values: Values): NodeSampler {
    const { ratio, slopes, anchor } = this;
    const shifts = this.space
      .point(values)
      .map((x, i) => SLOPE_REACH * Math.tanh((x - anchor[i]) / SLOPE_REACH));
    return (first, end) => ({
      levels: this.outlineAt(values, NODES.slice(first, end)).map((log, i) => {
        const n = Math.max(0, Math.min(ratio.logs.length - 1, first + i - ratio.first));
        return Math.exp(
          shifts.reduce((sum, shift, axis) => sum + shift * (slopes[axis]?.[n] ?? 0), log + ratio.logs[n]),
        );
      }),
      error: ratio.error,
    });
  }

  private solveRatio(point: readonly number[]): Ratio {
    const { foreshortening, stretch } = this.setting.geometry;
    const values = this.space.values(point);
    const { screen, direction } = this.scanned(values);
    const { first, end } = nodesBetween(stretch * SOLVED.lowest, stretch * SOLVED.highest);
    // The plane shifts the phase of the oscillation, so a far node takes the mean of two, half a period apart.
    const partners = NODES.slice(crestNode(TRIPLES), end).map((node) => Math.sqrt(node * node + Math.PI));
    const nodes = [...NODES.slice(first, end), ...partners];
    const scale = foreshortening / stretch;
    const at = nodes.map((node) => scale * node);
    const { levels, error } = levelsOf(
      this.setting.solvePlane({ quantity: 'scan-spectrum', screen, direction, at }),
    );
    const ratios = this.outlineAt(values, nodes).map((log, n) => scale * levels[n] * Math.exp(-log));
    const others = ratios.splice(end - first);
    const far = ratios.length - others.length;
    return {
      first,
      logs: ratios.map((own, n) => Math.log(n < far ? own : (own + others[n - far]) / 2)),
      error,
    };
  }

  /** The scan spectrum of a plane levels off below about μ = 1/(g r), so the outline is made to. */
  private outlineAt(values: Values, nodes: readonly number[]): number[] {
    const { stretch, elongation } = this.setting.geometry;
    const logs = nodes.map((node) => Math.log(Math.hypot(node / stretch, 1 / elongation)));
    return outline(this.line(values), logs, this.solve);
  }
}
