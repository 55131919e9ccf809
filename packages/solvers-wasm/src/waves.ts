import type { QuadraticForm } from '@screen/structure';
import { binary } from './generated/waves';
import { lazyModule } from './simd-module';

interface Exports {
  bytesFor(side: number): number;
  start(base: number, side: number): void;
  cross(amplitudes: number, state: number, gain: number, turnsX: number, turnsY: number): void;
  travel(xx: number, xy: number, yy: number): void;
  fluctuationModes(): number;
}

const load = lazyModule<Exports>(binary);
const STATE_WORDS = 16;

/**
 * The twin of `PlainWaves` in `@screen/solvers-fft`, for a square, in single precision and with random numbers of
 * its own. All share one memory, so the waves of one last until another is reset.
 */
export class SimdWaves {
  private readonly module = load();
  private readonly table: Float32Array;
  /** The address, past the kernel's own memory, of the generator's state and then of the amplitudes. */
  private readonly inputs: number;

  constructor(
    private readonly size: number,
    private readonly step: number,
    private readonly Z: QuadraticForm,
  ) {
    this.table = Float32Array.from({ length: 2 * size }, (_, i) =>
      (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / size),
    );
    this.inputs = this.module.base + this.module.exports.bytesFor(size);
  }

  reset(): void {
    const { module, size } = this;
    new Float32Array(this.memory(), module.base).set(this.table);
    module.exports.start(module.base, size);
  }

  cross(
    amplitudes: Float32Array,
    random: { uniform(): number },
    gain: number,
    [x, y]: readonly [number, number],
  ): void {
    const state = new Uint32Array(this.memory(), this.inputs, STATE_WORDS);
    for (let i = 0; i < STATE_WORDS; i++) state[i] = random.uniform() * 2 ** 32;
    const address = this.inputs + state.byteLength;
    new Float32Array(state.buffer, address).set(amplitudes);
    const length = this.size * this.step;
    this.module.exports.cross(address, this.inputs, gain, -x / length, -y / length);
  }

  travel(distance: number): void {
    const { xx, xy, yy } = this.Z;
    const turns = (-Math.PI * distance) / (this.size * this.step) ** 2;
    this.module.exports.travel(turns * xx, 2 * turns * xy, turns * yy);
  }

  fluctuationModes(out: Float64Array): void {
    out.set(new Float32Array(this.memory(), this.module.exports.fluctuationModes(), out.length));
  }

  private memory(): ArrayBufferLike {
    const { module, size, inputs } = this;
    return module.scratch((inputs - module.base + 4 * (STATE_WORDS + size * size)) / 8).buffer;
  }
}
