// S4 of the many screens of a sky or an archive, from few solves. The screens differ only in strength, axial ratio and the
// size of the Fresnel scale against their own scales. That space is cut into fixed cells, and a cell gets its polynomial
// for ln S4 when a screen first falls in it. So no answer depends on the others asked for. Manual: method-link.md.
import type { Answer, Problem } from '@screen/core';
import { type Interpolant, interpolateOnCube } from '@screen/numerics/internal';
import { type PowerLawOptions, powerLaw } from '@screen/structure';
import { density, fromPowerLaw, rescale, type Spectrum, toPowerLaw } from './spectrum';

/** Of a cell: in the logarithms of the first three, and in p. */
const WIDTHS = { strength: 3, ratio: 1, scale: 0.5, slope: 0.49 };
/** Slopes are counted from here, so that no face of a cell lies on the model's limits, 2 and 6. */
const MIDDLE_SLOPE = 4;
/** A cell that needs more solves than this leaves its screens to be solved one by one. */
const MAX_SOLVES = 400;
/**
 * The solves have this share of the tolerance, and their error is taken to grow by half in the polynomial.
 * Empirical: screen-table.test.ts holds the stated error against direct solves.
 */
const SOLVE_SHARE = 1 / 10;
const GROWTH = 1.5;

type Coordinates = Partial<Record<keyof typeof WIDTHS, number>>;

export interface ScreenTableOptions {
  /** Relative. */
  tolerance: number;
  /** True if the screens are single power laws of many slopes. Otherwise each slope has cells of its own. */
  anySlope?: boolean;
}

/** For the two-dimensional screens of `createLink`. */
export class ScreenTable {
  private readonly cells = new Map<string, Interpolant | undefined>();
  /** Cells share the nodes on their faces. */
  private readonly nodes = new Map<string, Answer>();

  constructor(
    private readonly solve: (problem: Problem, options: { tolerance: number }) => Answer[],
    private readonly options: ScreenTableOptions,
  ) {}

  s4(screen: PowerLawOptions): Pick<Answer, 'value' | 'error'> {
    const { tolerance, anySlope } = this.options;
    if (screen.U === 0) return this.directly(screen, tolerance);
    const { xx = 1, yy = 1 } = screen.form ?? {};
    // The same screen, with a short axis of 1.
    const spectrum = rescale(fromPowerLaw(screen), 1 / Math.sqrt(xx));
    const scale = spectrum.knee || spectrum.outer || spectrum.inner;
    const shape = scale ? rescale(spectrum, 1 / scale) : spectrum;

    const coordinates: Coordinates = {
      // U has a kink where the break passes μ = 1, which is the face of a cell.
      strength: Math.log(density(spectrum, 1)),
      ...(yy > xx && { ratio: Math.log(yy / xx) / 2 }),
      ...(scale > 0 && { scale: Math.log(scale) }),
      ...(anySlope && !spectrum.knee && { slope: spectrum.slopes[0] - MIDDLE_SLOPE }),
    };
    const axes = Object.keys(coordinates) as (keyof Coordinates)[];
    const place = axes.map((axis) => (coordinates[axis] as number) / WIDTHS[axis]);
    const corner = place.map(Math.floor);
    const fixed = [shape.knee, shape.outer, shape.inner, ...('slope' in coordinates ? [] : shape.slopes)];
    const key = [axes, corner, fixed.map((x) => x.toPrecision(9))].join();
    if (!this.cells.has(key)) this.cells.set(key, this.fill(shape, axes, corner));

    const cell = this.cells.get(key);
    if (!cell) return this.directly(screen, tolerance);
    const value = Math.exp(cell.at(place.map((x, i) => x - corner[i])));
    return { value, error: value * (cell.error + GROWTH * SOLVE_SHARE * tolerance) };
  }

  private directly(screen: PowerLawOptions, tolerance: number): Answer {
    return this.solve({ quantity: 's4', screen: powerLaw(screen) }, { tolerance })[0];
  }

  private fill(shape: Spectrum, axes: (keyof Coordinates)[], corner: number[]) {
    const { tolerance } = this.options;
    const logarithm = (point: number[]) => {
      const {
        strength = 0,
        ratio = 0,
        scale = 0,
        slope,
      }: Coordinates = Object.fromEntries(
        axes.map((axis, i) => [axis, (corner[i] + point[i]) * WIDTHS[axis]]),
      );
      const screen = {
        ...toPowerLaw(rescale(shape, Math.exp(scale))),
        U: Math.exp(strength),
        ...(slope !== undefined && { p: MIDDLE_SLOPE + slope }),
        ...(ratio > 0 && { form: { xx: 1, xy: 0, yy: Math.exp(2 * ratio) } }),
      };
      const key = JSON.stringify(screen, (_, x) => x?.toPrecision?.(9) ?? x);
      const answer = this.nodes.get(key) ?? this.directly(screen, SOLVE_SHARE * tolerance);
      this.nodes.set(key, answer);
      if (!answer.converged) throw new RangeError('a node missed its tolerance');
      return Math.log(answer.value);
    };
    try {
      return interpolateOnCube(logarithm, axes.length, (1 - GROWTH * SOLVE_SHARE) * tolerance, MAX_SOLVES);
    } catch {
      // A cell may reach past what the model or the solvers take. The user's own screens then answer, or say why not.
      return undefined;
    }
  }
}
