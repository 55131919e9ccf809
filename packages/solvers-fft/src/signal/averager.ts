import type { Frame } from '../frame';
import { setPhasor } from '../numerics/phasor';
import { cycles, transform } from '../numerics/transform';
import { type Chord, cutIntoChords, type Footprint } from './footprint';
import type { Plan } from './plan';

type Grid = Pick<Plan, 'size' | 'step' | 'rows' | 'rowStep'>;

/** Averages the intensity over a footprint, at every node of the line y = 0 of a periodic grid. */
export class Averager {
  private readonly chords: Chord[];
  private readonly spectrum: Float64Array;
  /** Intensity has twice the bandwidth of the field, so it is formed on twice the nodes. */
  private readonly fine: Float64Array;
  private readonly sum: Float64Array;

  constructor(
    footprint: Footprint,
    { dim, Z }: Pick<Frame, 'dim' | 'Z'>,
    private readonly grid: Grid,
  ) {
    const { size, step, rowStep } = grid;
    const spacing = (2 * Math.PI) / (size * step);
    this.chords = cutIntoChords(footprint, Z, { dim, rowStep, spacing, bins: size + 1 });
    this.spectrum = new Float64Array(2 * size);
    this.fine = new Float64Array(4 * size);
    this.sum = new Float64Array(2 * size);
  }

  /** A forward transform of `modes[m]` gives the part of the field that goes as exp(2πi m y / width), times `rows`. */
  average(modes: readonly Float64Array[], out: Float64Array): void {
    const { sum, fine } = this;
    const { size } = this.grid;
    sum.fill(0);
    for (const chord of this.chords) {
      this.spectrumAlong(chord, modes);
      transform(fine);
      for (let i = 0; i < fine.length; i += 2) {
        fine[i] = fine[i] * fine[i] + fine[i + 1] * fine[i + 1];
        fine[i + 1] = 0;
      }
      transform(fine);
      // Only every other node is wanted, so the halves fold together. The conjugate makes a forward transform invert.
      const { response } = chord;
      for (let bin = 0; bin < size; bin++) {
        const [low, high] = [2 * bin, 2 * (bin + size)];
        sum[low] += response[bin] * fine[low] + response[size - bin] * fine[high];
        sum[low + 1] -= response[bin] * fine[low + 1] + response[size - bin] * fine[high + 1];
      }
    }
    transform(sum);
    for (let node = 0; node < size; node++) out[node] = sum[2 * node] / (2 * size);
  }

  /** Leaves in `fine` the spectrum of the field along a chord, padded with zeros. */
  private spectrumAlong({ x, y }: Chord, modes: readonly Float64Array[]): void {
    const { spectrum, fine } = this;
    const { size, step, rows, rowStep } = this.grid;
    const phasor = new Float64Array(2);
    spectrum.fill(0);
    modes.forEach((mode, m) => {
      setPhasor(phasor, 0, (2 * Math.PI * cycles(m, rows) * y) / (rows * rowStep));
      addMultiple(spectrum, mode, phasor[0] / rows, phasor[1] / rows);
    });
    fine.fill(0);
    for (let bin = 0; bin < size; bin++) {
      const turns = cycles(bin, size);
      const at = 2 * (turns & (2 * size - 1));
      setPhasor(phasor, 0, (-2 * Math.PI * turns * x) / (size * step));
      fine[at] = spectrum[2 * bin] * phasor[0] - spectrum[2 * bin + 1] * phasor[1];
      fine[at + 1] = spectrum[2 * bin] * phasor[1] + spectrum[2 * bin + 1] * phasor[0];
    }
  }
}

function addMultiple(sum: Float64Array, values: Float64Array, re: number, im: number): void {
  for (let i = 0; i < sum.length; i += 2) {
    sum[i] += re * values[i] - im * values[i + 1];
    sum[i + 1] += re * values[i + 1] + im * values[i];
  }
}
