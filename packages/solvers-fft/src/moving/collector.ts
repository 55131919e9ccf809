import { Lattice } from '../lattice';
import { cycles } from '../numerics/transform';
import type { Receiver } from '../split-step/receiver';

/** In steps: the rms width of a footprint from which no average comes near 0. */
const WIDE = 2;

/**
 * Turns a field on a lattice into the intensity that a receiver collects. Intensity has twice the bandwidth of the
 * field. Under a small aperture it is formed on twice the points, which keeps its average positive in a deep fade.
 */
export class Collector {
  private readonly filter?: {
    fine: Lattice;
    gains: Float64Array;
    work: Float64Array;
    spectrum: Float64Array;
  };

  constructor(
    private readonly lattice: Lattice,
    receiver: Receiver,
    response: (kx: number, ky: number) => number,
  ) {
    if (receiver.isPoint) return;
    const { frame, size, step } = lattice;
    const fine = receiver.aperture / 4 > WIDE * step ? lattice : new Lattice(frame, 2 * size, step / 2);
    const [work, spectrum] = [fine, lattice].map(({ points }) => new Float64Array(2 * points));
    this.filter = { fine, gains: fine.tabulate(response), work, spectrum };
  }

  collect(field: Float64Array, out: Float64Array): void {
    const { lattice, filter } = this;
    if (!filter) {
      for (let i = 0; i < out.length; i++) out[i] = field[2 * i] ** 2 + field[2 * i + 1] ** 2;
      return;
    }
    const { fine, gains, work, spectrum } = filter;
    const ratio = fine.points / lattice.points;
    if (fine === lattice) work.set(field);
    else {
      spectrum.set(field);
      lattice.transform.forward(spectrum);
      work.fill(0);
      addModes(spectrum, lattice, work, fine, () => ratio);
      fine.transform.inverse(work);
    }
    for (let i = 0; i < work.length; i += 2) {
      work[i] = work[i] * work[i] + work[i + 1] * work[i + 1];
      work[i + 1] = 0;
    }
    fine.transform.forward(work);
    addModes(work, fine, spectrum.fill(0), lattice, (mode) => gains[mode] / ratio);
    lattice.transform.inverse(spectrum);
    for (let i = 0; i < out.length; i++) out[i] = spectrum[2 * i];
  }
}

/** Adds each mode of one lattice to the same mode, or its alias, of another that is as long. */
function addModes(
  source: Float64Array,
  from: Lattice,
  target: Float64Array,
  to: Lattice,
  gain: (mode: number) => number,
): void {
  const [across, targetAcross] = [from.points / from.size, to.points / to.size];
  for (let i = 0, mode = 0; i < from.size; i++) {
    const row = (cycles(i, from.size) & (to.size - 1)) * targetAcross;
    for (let j = 0; j < across; j++, mode++) {
      const at = 2 * (row + (cycles(j, across) & (targetAcross - 1)));
      const factor = gain(mode);
      target[at] += factor * source[2 * mode];
      target[at + 1] += factor * source[2 * mode + 1];
    }
  }
}
