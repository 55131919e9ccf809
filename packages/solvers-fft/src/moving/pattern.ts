/**
 * The pattern behind layers that each have a wind. It is not frozen, so every instant takes a propagation of its own,
 * E ← F⁻¹[exp(−i Δz μ²/2) F (E exp(iφ))] from screen to screen, on a small periodic lattice.
 */
import { fresnelPhase } from '../frame';
import { Lattice } from '../lattice';
import { multiply, rotate, setPhasor } from '../numerics/phasor';
import { Collector } from './collector';
import type { Scene } from './scene';
import { type LayerModes, layerModes, MovingScreen } from './screen';

export class MovingPattern {
  readonly lattice: Lattice;
  readonly modes: readonly LayerModes[];
  /** Of each carrier at the receiver, as interleaved complex numbers. */
  readonly fields: readonly Float64Array[];
  /** The sum of the screens' phases at the origin, for a carrier that does not scale them. */
  screenPhase = 0;
  private readonly screens: readonly MovingScreen[];
  private readonly phase: Float64Array;
  /** For each layer and carrier, to the next layer or the receiver. There is none between layers at one distance. */
  private readonly propagators: readonly (readonly Float64Array[])[];
  private readonly collector: Collector;

  /** It is looked at every `interval`. Without `renews`, the screens must move by little of the lattice. */
  constructor(
    private readonly scene: Scene,
    interval: number,
    renews: boolean,
  ) {
    const { stack, receiver, grid, carriers, smoothsScreens, wavenumber } = scene;
    const { Z } = stack.frame;
    const lattice = new Lattice(stack.frame, grid.size, grid.step);
    const onGround = (kx: number, ky: number) => Math.sqrt(Math.abs(2 * fresnelPhase(Z, kx, ky)));
    const response = (kx: number, ky: number) =>
      receiver.apertureResponse(onGround(kx, ky)) *
      (smoothsScreens ? 1 : receiver.sourceResponse(onGround(kx, ky)));
    const passesWhite =
      lattice.tabulate(response).reduce((sum, gain) => sum + gain * gain, 0) / lattice.points;
    this.lattice = lattice;
    this.modes = stack.layers.map((layer) => {
      const source = (mu: number) => receiver.sourceResponse(mu, layer.distance);
      const passes = (k: number) => (receiver.apertureResponse(k) * source(k)) ** 2;
      const gains = smoothsScreens ? lattice.tabulate(onGround).map(source) : undefined;
      return layerModes(layer, lattice, { interval, wavenumber, passes, passesWhite }, gains);
    });
    this.screens = this.modes.map((modes) => new MovingScreen(modes, lattice, renews));
    this.fields = carriers.map(() => new Float64Array(2 * lattice.points));
    this.phase = new Float64Array(2 * lattice.points);
    this.propagators = stack.layers.map((_, j) => {
      const way = stack.wayAfter(j);
      return way === 0 ? [] : carriers.map((carrier) => propagator(lattice, way * carrier.distance));
    });
    this.collector = new Collector(lattice, receiver, response);
  }

  /** Starts the screens that a key of whole numbers names. */
  restart(key: readonly number[]): void {
    for (const screen of this.screens) screen.restart(key);
  }

  look(time: number): void {
    const { fields, phase } = this;
    const { carriers } = this.scene;
    const { transform } = this.lattice;
    for (const field of fields) for (let i = 0; i < field.length; i++) field[i] = 1 - (i & 1);
    this.screenPhase = 0;
    this.screens.forEach((screen, j) => {
      screen.look(time, phase);
      this.screenPhase += phase[0];
      fields.forEach((field, i) => {
        rotate(field, phase, carriers[i].phase, 2);
        if (this.propagators[j].length === 0) return;
        transform.forward(field);
        multiply(field, this.propagators[j][i]);
        transform.inverse(field);
      });
    });
  }

  /** What the receiver would collect of one carrier at each point. */
  intensity(carrier: number, out: Float64Array): Float64Array {
    this.collector.collect(this.fields[carrier], out);
    const variance = this.modes.reduce((sum, { fine }) => sum + fine.glow, 0);
    const glow = -Math.expm1(-variance * this.scene.carriers[carrier].phase ** 2);
    if (glow > 0) for (let i = 0; i < out.length; i++) out[i] += glow * (1 - out[i]);
    return out;
  }
}

function propagator(lattice: Lattice, distance: number): Float64Array {
  const factors = new Float64Array(2 * lattice.points);
  lattice.forEachMode((mode, kx, ky) =>
    setPhasor(factors, 2 * mode, -distance * fresnelPhase(lattice.frame.Z, kx, ky)),
  );
  return factors;
}
