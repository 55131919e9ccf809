import type { Budget } from '@screen/core';
import { Lattice } from '../lattice';
import { setPhasor } from '../numerics/phasor';
import { Purpose, Random } from '../numerics/random';
import type { StackLayer } from '../split-step/stack';
import type { Grid } from './grid';
import { graininess, restoreCurvature } from './long-modes';
import type { Pattern } from './statistic';

/** Independent intensity patterns on one periodic grid. */
export interface Ensemble {
  readonly lattice: Lattice;
  /** The share of S4² that the modes misplace where the spectrum has features finer than their spacing. */
  readonly graininess: number;
  /** It replaces the pattern before it. */
  next(): Pattern;
}

/** For a point receiver behind one screen. */
export class ScreenEnsemble implements Ensemble {
  readonly lattice: Lattice;
  readonly graininess: number;
  private readonly amplitudes: Float64Array;
  private readonly screens: Float64Array;
  private readonly field: Float64Array;
  private drawn = 0;

  constructor(
    layer: StackLayer,
    { size, step }: Grid,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {
    const { scales } = layer;
    this.lattice = new Lattice(scales.frame, size, step);
    const variances = this.lattice.modeVariances(scales.frame.density);
    restoreCurvature(variances, this.lattice, layer);
    this.graininess = graininess(this.lattice, [layer]);
    this.amplitudes = variances.map(Math.sqrt);
    this.screens = new Float64Array(2 * this.lattice.points);
    this.field = new Float64Array(2 * this.lattice.points);
  }

  next(): Pattern {
    const { lattice, screens, field } = this;
    this.budget.spend(lattice.points);
    const part = this.drawn % 2;
    if (part === 0)
      lattice.drawScreens(this.amplitudes, new Random(Purpose.ensemble, this.seed, this.drawn), screens);
    this.drawn++;
    for (let i = 0; i < field.length; i += 2) setPhasor(field, i, screens[i + part]);
    lattice.propagate(field);
    let squares = 0;
    for (let i = 0; i < field.length; i += 2) {
      field[i] = field[i] * field[i] + field[i + 1] * field[i + 1] - 1;
      field[i + 1] = 0;
      squares += field[i] * field[i];
    }
    return { variance: () => squares / lattice.points, periodogram: () => this.periodogram() };
  }

  /** It overwrites the field, so a pattern gives it once. */
  private periodogram(): Float64Array {
    const { lattice, field } = this;
    const { points } = lattice;
    lattice.transform.forward(field);
    for (let i = 0; i < points; i++)
      field[i] = (field[2 * i] ** 2 + field[2 * i + 1] ** 2) / (points * points);
    return field.subarray(0, points);
  }
}
