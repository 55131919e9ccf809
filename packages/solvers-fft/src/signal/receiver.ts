import { setPhasor, wholeTurns } from '../numerics/phasor';
import type { Random } from '../numerics/random';
import { cubic } from '../numerics/smooth';
import type { Samples } from '../samples';
import type { Block, BlockPropagator } from './block';
import type { Plan } from './plan';
import { countWindings, crossing } from './unwrap';

interface UnwrappedBlock extends Block {
  readonly index: number;
  readonly windings: Int32Array;
  /** The whole turns, in radians, that join its phase to that of the block before. */
  readonly turns: number;
}

/** Reads the samples of one carrier, in order, from block after block. */
export class Receiver {
  private readonly hop: number;
  private block: UnwrappedBlock | undefined;

  constructor(
    private readonly propagator: BlockPropagator,
    private readonly plan: Plan,
    private readonly onBlock: () => void,
  ) {
    this.hop = plan.size - 2 * plan.guard;
  }

  /** Fills `out` with the samples from number `first` on. */
  read(first: number, out: Samples): void {
    for (let done = 0; done < out.re.length; ) {
      const index = Math.floor(((first + done) * this.plan.stride) / this.hop);
      while (!this.block || this.block.index < index) this.block = this.nextBlock();
      done = this.readBlock(this.block, first, done, out);
    }
  }

  private nextBlock(): UnwrappedBlock {
    const { guard } = this.plan;
    const last = this.block;
    const index = last ? last.index + 1 : 0;
    this.onBlock();
    const block = this.propagator.propagate(index * this.hop - guard);
    const angle = ({ field }: Block, node: number) => Math.atan2(field[2 * node + 1], field[2 * node]);
    const trend = ({ offset, slope }: Block, node: number) => offset + slope * node;
    const end = guard + this.hop;
    const joint = last
      ? angle(last, end) +
        2 * Math.PI * last.windings[end] +
        last.turns +
        trend(last, end) -
        trend(block, guard)
      : block.screenPhase;
    const turns = wholeTurns(joint - angle(block, guard));
    return { ...block, index, turns, windings: countWindings(block.field, guard, end) };
  }

  /** Returns how much of `out` is filled once the block is used up. */
  private readBlock(block: UnwrappedBlock, first: number, done: number, out: Samples): number {
    const { field, windings, turns, offset, slope } = block;
    const { stride, guard } = this.plan;
    const { intensity, phase, re, im } = out;
    const origin = block.index * this.hop - guard;
    const rotation = new Float64Array([1, 0]);
    let i = done;
    for (; i < re.length; i++) {
      const position = (first + i) * stride - origin;
      if (position >= guard + this.hop && i > done) break;
      const node = position | 0;
      let x = field[2 * node];
      let y = field[2 * node + 1];
      let wound = windings[node];
      if (stride < 1) {
        x = cubic(field, 2 * node, 2, position - node);
        y = cubic(field, 2 * node + 1, 2, position - node);
        wound += crossing(field[2 * node], field[2 * node + 1], x, y);
      }
      const trend = offset + slope * position;
      if (slope !== 0) setPhasor(rotation, 0, trend);
      intensity[i] = x * x + y * y;
      phase[i] = Math.atan2(y, x) + 2 * Math.PI * wound + turns + trend;
      re[i] = x * rotation[0] - y * rotation[1];
      im[i] = x * rotation[1] + y * rotation[0];
    }
    return i;
  }
}

/** Adds complex white noise. The phase keeps the turns of the clean signal: noise slips no cycles. */
export function addNoise({ intensity, phase, re, im }: Samples, variance: number, random: Random): void {
  const sigma = Math.sqrt(variance / 2);
  for (let i = 0; i < re.length; i++) {
    const x = re[i] + sigma * random.normal();
    const y = im[i] + sigma * random.normal();
    phase[i] += Math.atan2(y * re[i] - x * im[i], x * re[i] + y * im[i]);
    intensity[i] = x * x + y * y;
    re[i] = x;
    im[i] = y;
  }
}
