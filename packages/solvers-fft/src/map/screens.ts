// The screens of a map, and the wave behind them. Each screen is a periodic part plus long waves, which are tapered
// off at the rim. Its mean tilt t is set aside, since all it does is move the pattern, by z Z t.
import type { Budget } from '@screen/core';
import type { Point } from '../frame';
import type { Lattice } from '../lattice';
import { multiply, setPhasor } from '../numerics/phasor';
import { Purpose, Random } from '../numerics/random';
import { crossover, smoothStep } from '../numerics/smooth';
import type { Scaling, Stack, StackLayer } from '../split-step/stack';
import { layerVariances } from '../split-step/stepper';
import { drawLongWaves } from './long-waves';

/** The received field is `field · exp(i tilt·r)`, with r from the first node. */
export interface Wave {
  readonly field: Float64Array;
  /** The sum of the screens, less the same tilt. */
  readonly phase: Float64Array;
  readonly tilt: Point;
}

export class MapScreens {
  /** The wavenumber below which a screen is long waves. */
  private readonly edge: number;
  private readonly tilts: readonly Point[];
  private readonly periodic: Float64Array;

  /** `taper` is the width of the rim, in nodes. */
  constructor(
    private readonly stack: Stack,
    private readonly lattice: Lattice,
    private readonly taper: number,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {
    this.edge = 4 * lattice.spacing;
    this.periodic = new Float64Array(2 * lattice.points);
    this.tilts = stack.layers.map((layer) => {
      // Across the middle half of the grid, from four by four samples of it.
      const quarter = (lattice.size * lattice.step) / 4;
      const phase = drawLongWaves(layer.scales.frame, this.edge, 4, quarter, this.random(layer));
      return [(phase[11] - phase[9]) / (2 * quarter), (phase[14] - phase[6]) / (2 * quarter)];
    });
  }

  propagate(carrier: Scaling): Wave {
    const { stack, lattice, periodic, taper } = this;
    const { size, step, points } = lattice;
    const field = new Float64Array(2 * points);
    for (let i = 0; i < field.length; i += 2) field[i] = 1;
    const total = new Float64Array(points);
    const inside = Float64Array.from({ length: size }, (_, i) =>
      smoothStep(Math.min(i, size - 1 - i) / taper),
    );
    const [rim, long] = [new Float64Array(2), new Float64Array(2)];
    stack.layers.forEach((_, j) => {
      // In a plasma another carrier is refracted further, and its rays cross the screen elsewhere.
      const [dx, dy] = this.stack
        .displacement(j, this.tilts)
        .map((each) => (1 - carrier.phase * carrier.distance) * each);
      const [tiltX, tiltY] = this.tilts[j].map((each) => each * step);
      const phase = this.draw(j, [dx, dy]);
      setPhasor(rim, 0, carrier.phase * (phase[(points + size) / 2] - ((tiltX + tiltY) * size) / 2));
      for (let y = 0, i = 0; y < size; y++) {
        for (let x = 0; x < size; x++, i++) {
          const [slow, fast] = [
            carrier.phase * (phase[i] - tiltX * x - tiltY * y),
            carrier.phase * periodic[2 * i],
          ];
          total[i] += slow + fast;
          setPhasor(periodic, 2 * i, fast);
          setPhasor(long, 0, slow);
          const loss = 1 - inside[x] * inside[y];
          const [re, im] = [long[0] + loss * (rim[0] - long[0]), long[1] + loss * (rim[1] - long[1])];
          const before = field[2 * i];
          field[2 * i] = before * re - field[2 * i + 1] * im;
          field[2 * i + 1] = before * im + field[2 * i + 1] * re;
        }
      }
      multiply(field, periodic);
      if (stack.wayAfter(j) > 0) lattice.travel(field, stack.wayAfter(j) * carrier.distance);
    });
    const tilt = (axis: number) => carrier.phase * this.tilts.reduce((sum, each) => sum + each[axis], 0);
    return { field, phase: total, tilt: [tilt(0), tilt(1)] };
  }

  /** The sum of the screens straight above each node: moved so that, tilt and all, they give the pattern where it is. */
  totalPhase(): Float64Array {
    const total = new Float64Array(this.lattice.points);
    this.tilts.forEach(([tiltX, tiltY], j) => {
      const [dx, dy] = this.stack.displacement(j, this.tilts);
      const phase = this.draw(j, [dx, dy]);
      const level = tiltX * dx + tiltY * dy;
      for (let i = 0; i < total.length; i++) total[i] += phase[i] + this.periodic[2 * i] - level;
    });
    return total;
  }

  /** Returns the long waves of layer j about its point `shift`, and leaves the rest in the real parts of `periodic`. */
  private draw(j: number, shift: Point): Float64Array {
    const { lattice, edge } = this;
    const layer = this.stack.layers[j];
    const random = this.random(layer);
    this.budget.spend(0);
    const phase = drawLongWaves(layer.scales.frame, edge, lattice.size, lattice.step, random, shift);
    const amplitudes = layerVariances(lattice, layer, (k) => crossover(k, edge)).map(Math.sqrt);
    lattice.drawScreens(amplitudes, random, this.periodic, shift);
    return phase;
  }

  private random({ index }: StackLayer): Random {
    return index === 0 ? new Random(Purpose.map, this.seed) : new Random(Purpose.map, this.seed, index);
  }
}
