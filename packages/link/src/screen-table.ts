// S4 and the correlation length of the many screens of a sky or an archive, from few solves. The screens differ only in
// strength, axial ratio, the size of the Fresnel scale against their scales, and direction. That space is cut into fixed
// cells, and a cell gets its polynomial when a screen first falls in it. So no answer depends on the others asked for.
// Manual: sky.md.
import type { Answer, Problem } from '@screen/core';
import { type Interpolant, interpolateOnCube } from '@screen/numerics/internal';
import { type PowerLawOptions, powerLaw } from '@screen/structure';
import type { ScannedScreen } from './link';
import { density, fromPowerLaw, rescale, type Spectrum, toPowerLaw } from './spectrum';

/** Of a cell: in the logarithms of the first three, in p, and in sin² of the direction once the screen is made round. */
const WIDTHS = { strength: 3, ratio: 1, scale: 1, slope: 0.5, direction: 0.25 };
/** A cell that needs more solves than this, as at a kink, leaves its screens to be solved one by one. */
const MAX_SOLVES = 400;
/**
 * The solves have this share of the tolerance, and their error is taken to grow threefold in the polynomial.
 * Empirical: screen-table.test.ts holds the stated error against direct solves.
 */
const SOLVE_SHARE = 1 / 20;
const GROWTH = 3;

type Coordinates = Partial<Record<keyof typeof WIDTHS, number>>;
type Value = Pick<Answer, 'value' | 'error'>;
type Question = Pick<Problem, 'quantity' | 'level'>;

export interface ScreenTableOptions {
  /** Relative. */
  tolerance: number;
  /** True if the screens are single power laws of many slopes. Otherwise each slope has cells of its own. */
  anySlope?: boolean;
}

/** For the two-dimensional screens of `createLink`. */
export class ScreenTable {
  private readonly cells = new Map<string, Interpolant | undefined>();

  constructor(
    private readonly solve: (problem: Problem, options: { tolerance: number }) => Answer[],
    private readonly options: ScreenTableOptions,
  ) {}

  s4(screen: PowerLawOptions): Value {
    return this.read({ quantity: 's4' }, screen);
  }

  /** In Fresnel scales. */
  correlationLength({ screen, direction }: ScannedScreen, level?: number): Value {
    return this.read({ quantity: 'correlation-length', level }, screen, direction);
  }

  private read(question: Question, screen: PowerLawOptions, direction?: number): Value {
    const { tolerance, anySlope } = this.options;
    const directly = () => this.solve({ ...question, screen: powerLaw(screen), direction }, { tolerance })[0];
    if (screen.U === 0) return directly();
    const { xx = 1, yy = 1 } = screen.form ?? {};
    const ratio = Math.sqrt(yy / xx);
    // The same screen, with a short axis of 1.
    const spectrum = rescale(fromPowerLaw(screen), 1 / Math.sqrt(xx));
    const scale = spectrum.knee || spectrum.outer || spectrum.inner;
    const shape = scale ? rescale(spectrum, 1 / scale) : spectrum;
    const [across, along] =
      direction === undefined ? [1, 0] : [Math.cos(direction), Math.sin(direction) / ratio];
    const stretch = 1 / Math.hypot(across, along);

    const coordinates: Coordinates = {
      // U has a kink where the break passes μ = 1, which is the face of a cell.
      strength: Math.log(density(spectrum, 1)),
      ...(ratio > 1 && { ratio: Math.log(ratio) }),
      ...(scale > 0 && { scale: Math.log(scale) }),
      ...(anySlope && !spectrum.knee && { slope: spectrum.slopes[0] }),
      ...(along > 0 && { direction: (along * stretch) ** 2 * (1 - Number.EPSILON) }),
    };
    const axes = Object.keys(coordinates) as (keyof Coordinates)[];
    const place = axes.map((axis) => (coordinates[axis] as number) / WIDTHS[axis]);
    const corner = place.map(Math.floor);
    const fixed = [shape.knee, shape.outer, shape.inner, ...(coordinates.slope ? [] : shape.slopes)];
    const key = [question.quantity, question.level, axes, corner, fixed.map((x) => x.toPrecision(9))].join();
    if (!this.cells.has(key)) this.cells.set(key, this.fill(question, shape, axes, corner));

    const cell = this.cells.get(key);
    if (!cell) return directly();
    const value = stretch * Math.exp(cell.at(place.map((x, i) => x - corner[i])));
    return { value, error: value * (cell.error + GROWTH * SOLVE_SHARE * tolerance) };
  }

  private fill(question: Question, shape: Spectrum, axes: (keyof Coordinates)[], corner: number[]) {
    const { tolerance } = this.options;
    const logarithm = (point: number[]) => {
      const at: Coordinates = Object.fromEntries(
        axes.map((axis, i) => [axis, (corner[i] + point[i]) * WIDTHS[axis]]),
      );
      const { strength = 0, scale = 0, slope, direction = 0 } = at;
      const ratio = Math.exp(at.ratio ?? 0);
      const options = {
        ...toPowerLaw(rescale(shape, Math.exp(scale))),
        U: Math.exp(strength),
        ...(slope && { p: slope }),
      };
      const screen = powerLaw(ratio > 1 ? { ...options, form: { xx: 1, xy: 0, yy: ratio ** 2 } } : options);
      const [across, along] = [Math.sqrt(1 - direction), ratio * Math.sqrt(direction)];
      const problem = { ...question, screen, ...(direction > 0 && { direction: Math.atan2(along, across) }) };
      const [{ value, converged }] = this.solve(problem, { tolerance: SOLVE_SHARE * tolerance });
      if (!converged) throw new RangeError('a node missed its tolerance');
      return Math.log(value / Math.hypot(across, along));
    };
    try {
      return interpolateOnCube(logarithm, axes.length, (1 - GROWTH * SOLVE_SHARE) * tolerance, MAX_SOLVES);
    } catch {
      // A cell may reach past what the model or the solvers take. The user's own screens then answer, or say why not.
      return undefined;
    }
  }
}
