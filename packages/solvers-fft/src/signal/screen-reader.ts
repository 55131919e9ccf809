import { cubic } from '@screen/numerics/internal';
import type { PhaseLine } from './phase-line';

const WINDOW = 2 ** 12;

/** Reads the phase of a strip along the scan, y = 0, where it is the sum of the modes. */
export class ScreenReader {
  private readonly phase = new Float64Array(WINDOW);
  private readonly mode = new Float64Array(WINDOW);
  private start = -Infinity;

  constructor(private readonly strip: readonly PhaseLine[]) {}

  /** At a node, or between two. It is quick for positions that do not go back. */
  at(position: number): number {
    const node = Math.floor(position);
    if (node <= this.start || node + 2 >= this.start + WINDOW) this.load(node - 1);
    return cubic(this.phase, node - this.start, 1, position - node);
  }

  private load(start: number): void {
    const { phase, mode } = this;
    this.start = start;
    phase.fill(0);
    for (const line of this.strip) {
      line.read(start, mode);
      for (let i = 0; i < WINDOW; i++) phase[i] += mode[i];
    }
  }
}
