// Split-step propagation on a periodic grid: from the farthest screen to the receiver,
// E ← F⁻¹[exp(−i Δz μ²/2) F (E exp(iφ))], with Δz the way to the next screen. Manual: method-propagation.md.
import { restoreCurvature } from '../ensemble/long-modes';
import type { Point } from '../frame';
import type { Lattice } from '../lattice';
import { Purpose, Random } from '../numerics/random';
import { type Scaling, type Stack, type StackLayer, UNSCALED } from './stack';
import { PlainWaves, type Waves } from './waves';

/** One way to look through a set of screens. */
export interface View {
  readonly carrier?: Scaling;
  /** The point of each screen, in the frame, that the line of sight to the origin crosses. Default: its origin. */
  readonly shift?: (layer: StackLayer) => Point;
}

export class Stepper {
  /** Of the modes of each layer. */
  readonly amplitudes: readonly Float32Array[];

  constructor(
    private readonly stack: Stack,
    readonly lattice: Lattice,
    readonly waves: Waves = new PlainWaves(lattice),
  ) {
    this.amplitudes = stack.layers.map((layer) => {
      const variances = layerVariances(lattice, layer);
      restoreCurvature(variances, lattice, layer);
      for (let i = 0; i < variances.length; i++) variances[i] = Math.sqrt(variances[i]);
      return new Float32Array(variances);
    });
  }

  /** Takes `waves` to the receiver. A key of whole numbers names the screens, which are the same in every view. */
  propagate(key: readonly number[], { carrier = UNSCALED, shift = () => [0, 0] }: View = {}): void {
    const { layers } = this.stack;
    this.waves.reset();
    layers.forEach((layer, j) => {
      const random = new Random(Purpose.layer, ...key, layer.index);
      this.waves.cross(this.amplitudes[j], random, carrier.phase, shift(layer));
      const way = this.stack.wayAfter(j);
      if (way > 0) this.waves.travel(way * carrier.distance);
    });
  }
}

/** The variance of each mode of a layer's screen, of which `share` of each wavenumber is wanted. */
export function layerVariances(
  lattice: Lattice,
  { scales: { frame }, anisotropicDensity }: StackLayer,
  share?: (k: number) => number,
): Float64Array {
  const variances = lattice.modeVariances(share ? (k) => share(k) * frame.density(k) : frame.density, frame);
  if (!anisotropicDensity) return variances;
  // The aliases, which are faint, stay those of the mean over directions.
  const cell = (lattice.spacing / (2 * Math.PI)) ** frame.dim;
  lattice.forEachMode((mode, kx, ky) => {
    const k = Math.sqrt(kx * kx + ky * ky);
    if (k === 0) return;
    const weight = cell * (share?.(k) ?? 1);
    const aliases = Math.max(0, variances[mode] - weight * frame.density(k));
    variances[mode] = aliases + weight * anisotropicDensity(kx, ky);
  });
  return variances;
}
