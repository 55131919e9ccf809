// One layer on a periodic lattice, as its wind carries it past. Manual: method-simulation.md.
import { restoreCurvature } from '../ensemble/long-modes';
import type { Lattice } from '../lattice';
import { setPhasor } from '../numerics/phasor';
import { Purpose, Random } from '../numerics/random';
import { cycles } from '../numerics/transform';
import type { StackLayer } from '../split-step/stack';
import { type FineScales, type FineView, fineScales } from './fine-scales';

/**
 * A periodic screen would come round again, so it is exchanged for an independent one as it moves, with the weights
 * cos θ and sin θ that keep its spectrum. θ turns by a right angle in this share of the period: what comes round is
 * then correlated by 0.02.
 */
export const RENEWAL = 0.6;

/** What all screens of one layer share. */
export interface LayerModes {
  readonly layer: StackLayer;
  /** Of the modes of the lattice, which move exactly. */
  readonly amplitudes: Float64Array;
  readonly fine: FineScales;
}

/** `gains` multiply the amplitudes. */
export function layerModes(
  layer: StackLayer,
  lattice: Lattice,
  view: Omit<FineView, 'edge'>,
  gains?: Float64Array,
): LayerModes {
  const { frame } = layer.scales;
  const { size, spacing } = lattice;
  const density = layer.anisotropicDensity ?? ((kx, ky) => frame.density(Math.sqrt(kx * kx + ky * ky)));
  // A Nyquist mode cannot move by part of a step, so it counts among the fine scales.
  const top = ((size - 1) / 2) * spacing;
  const cell = (spacing / (2 * Math.PI)) ** frame.dim;
  const variances = lattice.tabulate((kx, ky) =>
    (kx === 0 && ky === 0) || kx > top || ky > top ? 0 : cell * density(kx, ky),
  );
  restoreCurvature(variances, lattice, layer);
  // The radius of a disc as large as the square of modes.
  const edge = frame.dim === 1 ? top : (2 * top) / Math.sqrt(Math.PI);
  return {
    layer,
    amplitudes: variances.map((each, mode) => Math.sqrt(each) * (gains?.[mode] ?? 1)),
    fine: fineScales(layer, { ...view, edge }),
  };
}

export class MovingScreen {
  /** The modes of the screen that is going and of the one that is coming, and the number of the first. */
  private going: Float64Array;
  private coming: Float64Array;
  private epoch: number | undefined;
  private readonly fine: Float64Array;
  private readonly random = new Random();
  private key: readonly number[] = [];

  /** Without `renews` it must move by little of the lattice. */
  constructor(
    private readonly modes: LayerModes,
    private readonly lattice: Lattice,
    private readonly renews: boolean,
  ) {
    this.going = new Float64Array(2 * lattice.points);
    this.coming = renews ? new Float64Array(2 * lattice.points) : this.going;
    this.fine = new Float64Array(lattice.points);
  }

  /** Starts the screen that a key of whole numbers names. */
  restart(key: readonly number[]): void {
    this.key = [...key, this.modes.layer.index];
    this.random.restart([Purpose.fineScales, ...this.key]);
    this.epoch = undefined;
  }

  /** Leaves its phase in the real parts of `out`. Each call is one interval after the last. */
  look(time: number, out: Float64Array): void {
    const { size, step } = this.lattice;
    const [vx, vy] = this.modes.layer.velocity;
    const { rms, memory } = this.modes.fine;
    const kept = this.epoch === undefined ? 0 : memory;
    const age = this.renews ? (time * Math.hypot(vx, vy)) / (RENEWAL * size * step) : 0;
    this.moveToEpoch(Math.floor(age));
    this.shiftModes(time * vx, time * vy, (Math.PI / 2) * (age % 1), out);
    this.lattice.transform.forward(out);
    addFineScales(out, this.fine, rms, kept, this.random);
  }

  private moveToEpoch(epoch: number): void {
    if (epoch === this.epoch) return;
    if (epoch - 1 === this.epoch) [this.going, this.coming] = [this.coming, this.going];
    else this.draw(epoch, this.going);
    if (this.renews) this.draw(epoch + 1, this.coming);
    this.epoch = epoch;
  }

  private draw(epoch: number, modes: Float64Array): void {
    const { amplitudes } = this.modes;
    new Random(Purpose.movingLayer, ...this.key, epoch).fillNormal(modes);
    for (let i = 0; i < modes.length; i++) modes[i] *= amplitudes[i >> 1];
  }

  /** The modes of the mixed screen, with its point (x, y) brought to the origin. */
  private shiftModes(x: number, y: number, angle: number, out: Float64Array): void {
    const { going, coming } = this;
    const { size, points, spacing } = this.lattice;
    const [alongX, alongY] = [turns(size, -x * spacing), turns(points / size, -y * spacing)];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0, at = 0; i < alongX.length; i += 2) {
      for (let j = 0; j < alongY.length; j += 2, at += 2) {
        const turnRe = alongX[i] * alongY[j] - alongX[i + 1] * alongY[j + 1];
        const turnIm = alongX[i] * alongY[j + 1] + alongX[i + 1] * alongY[j];
        const re = cos * going[at] + sin * coming[at];
        const im = cos * going[at + 1] + sin * coming[at + 1];
        out[at] = re * turnRe - im * turnIm;
        out[at + 1] = re * turnIm + im * turnRe;
      }
    }
  }
}

/** exp(i n angle), for the signed number n of each bin of a transform. */
function turns(size: number, angle: number): Float64Array {
  const phasors = new Float64Array(2 * size);
  for (let bin = 0; bin < size; bin++) setPhasor(phasors, 2 * bin, cycles(bin, size) * angle);
  return phasors;
}

const noise = new Float64Array(2 ** 10);

/** One step of a first-order autoregression at every point. */
function addFineScales(out: Float64Array, fine: Float64Array, rms: number, kept: number, random: Random) {
  const fresh = rms * Math.sqrt(1 - kept * kept);
  for (let first = 0; first < fine.length; first += noise.length) {
    const count = Math.min(noise.length, fine.length - first);
    random.fillNormal(noise, 0, count);
    for (let i = first; i < first + count; i++) {
      fine[i] = kept * fine[i] + fresh * noise[i - first];
      out[2 * i] += fine[i];
    }
  }
}
