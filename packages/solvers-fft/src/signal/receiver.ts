import { cubic } from '@screen/numerics/internal';
import { argument, setPhasor, wholeTurns } from '../numerics/phasor';
import type { Random } from '../numerics/random';
import { positiveCubic, type Samples, setPolar } from '../samples';
import type { Block, BlockPropagator } from './block';
import type { Plan } from './plan';
import { countWindings, crossing } from './unwrap';

interface UnwrappedBlock extends Omit<Block, 'screenPhase'> {
  readonly index: number;
  /** The unwrapped phase at the node where the next block takes over. */
  readonly endPhase: number;
  /** The whole turns, in radians, that join its phase to that of the block before. */
  readonly turns: number;
}

/** Reads the samples of one carrier, in order, from block after block. */
export class Receiver {
  private readonly hop: number;
  private readonly windings: Int32Array;
  private block: UnwrappedBlock | undefined;

  constructor(
    private readonly propagator: BlockPropagator,
    private readonly plan: Plan,
    private readonly onBlock: () => void,
  ) {
    this.hop = plan.size - 2 * plan.guard;
    this.windings = new Int32Array(plan.size);
  }

  /** Fills `out` with the samples from number `first` on. */
  read(first: number, out: Samples): void {
    const { stride, guard } = this.plan;
    for (let from = 0, to = 0; from < out.re.length; from = to) {
      const index = Math.floor(((first + from) * stride) / this.hop);
      while (!this.block || this.block.index < index) this.block = this.nextBlock();
      to = Math.min(out.re.length, Math.max(from + 1, Math.ceil(((index + 1) * this.hop) / stride) - first));
      const run = { first, from, to, stride, origin: index * this.hop - guard };
      (stride < 1 ? interpolate : pick)(this.block, this.windings, run, out);
      if (this.block.slope !== 0) restoreTilt(this.block, run, out);
      if (this.block.averaged) takeAverages(this.block.averaged, run, out);
    }
  }

  private nextBlock(): UnwrappedBlock {
    const { guard } = this.plan;
    const last = this.block;
    const index = last ? last.index + 1 : 0;
    this.onBlock();
    const block = this.propagator.propagate(index * this.hop - guard);
    const { field, offset, slope, averaged } = block;
    const phaseAt = (node: number) => argument(field[2 * node], field[2 * node + 1]) + offset + slope * node;
    const turns = wholeTurns((last?.endPhase ?? block.screenPhase + offset + slope * guard) - phaseAt(guard));
    const end = guard + this.hop;
    const { windings } = this;
    countWindings(field, guard, end, windings);
    return {
      field,
      offset,
      slope,
      averaged,
      index,
      turns,
      endPhase: phaseAt(end) + 2 * Math.PI * windings[end] + turns,
    };
  }
}

/** The samples `first + from` up to `first + to`, of a block whose first node is `origin`. */
interface Run {
  readonly first: number;
  readonly from: number;
  readonly to: number;
  readonly stride: number;
  readonly origin: number;
}

function pick({ field, turns }: UnwrappedBlock, windings: Int32Array, run: Run, out: Samples): void {
  const { intensity, phase, re, im } = out;
  const stride = run.stride | 0;
  let node = ((run.first + run.from) * stride - run.origin) | 0;
  for (let i = run.from | 0, to = run.to | 0; i < to; i++, node += stride) {
    const x = field[2 * node];
    const y = field[2 * node + 1];
    intensity[i] = x * x + y * y;
    phase[i] = argument(x, y) + 2 * Math.PI * windings[node] + turns;
    re[i] = x;
    im[i] = y;
  }
}

function interpolate({ field, turns }: UnwrappedBlock, windings: Int32Array, run: Run, out: Samples): void {
  for (let i = run.from; i < run.to; i++) {
    const position = (run.first + i) * run.stride - run.origin;
    const node = position | 0;
    const x = cubic(field, 2 * node, 2, position - node);
    const y = cubic(field, 2 * node + 1, 2, position - node);
    const wound = windings[node] + crossing(field[2 * node], field[2 * node + 1], x, y);
    out.intensity[i] = x * x + y * y;
    out.phase[i] = argument(x, y) + 2 * Math.PI * wound + turns;
    out.re[i] = x;
    out.im[i] = y;
  }
}

function restoreTilt({ offset, slope }: UnwrappedBlock, run: Run, { phase, re, im }: Samples): void {
  const rotation = new Float64Array(2);
  for (let i = run.from; i < run.to; i++) {
    const trend = offset + slope * ((run.first + i) * run.stride - run.origin);
    setPhasor(rotation, 0, trend);
    const x = re[i];
    phase[i] += trend;
    re[i] = x * rotation[0] - im[i] * rotation[1];
    im[i] = x * rotation[1] + im[i] * rotation[0];
  }
}

function takeAverages(averaged: Float64Array, run: Run, out: Samples): void {
  for (let i = run.from; i < run.to; i++) {
    const position = (run.first + i) * run.stride - run.origin;
    const node = position | 0;
    setPolar(
      out,
      i,
      node === position ? averaged[node] : positiveCubic(averaged, node, position - node),
      out.phase[i],
    );
  }
}

/** Adds complex white noise. The phase keeps the turns of the clean signal: noise slips no cycles. */
export function addNoise({ intensity, phase, re, im }: Samples, variance: number, random: Random): void {
  const sigma = Math.sqrt(variance / 2);
  for (let i = 0; i < re.length; i++) {
    const x = re[i] + sigma * random.normal();
    const y = im[i] + sigma * random.normal();
    phase[i] += argument(x * re[i] + y * im[i], y * re[i] - x * im[i]);
    intensity[i] = x * x + y * y;
    re[i] = x;
    im[i] = y;
  }
}
