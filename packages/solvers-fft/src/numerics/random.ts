import { requireNumber } from '@screen/structure';

/** The seed that was given, or a fresh one. */
export function chooseSeed(seed: number | undefined): number {
  if (seed === undefined) return Math.floor(Math.random() * 2 ** 32);
  return requireNumber('seed', seed, { min: 0, max: Number.MAX_SAFE_INTEGER, integer: true });
}

/** The first word of a key, which keeps the users of one seed apart. */
export const Purpose = {
  screen: 1,
  tilt: 2,
  noise: 3,
  ensemble: 4,
  map: 5,
  piece: 6,
  movingLayer: 7,
  fineScales: 8,
  layer: 11,
  source: 12,
} as const;

// The ziggurat of Marsaglia and Tsang (2000): 128 layers of equal area under exp(−x²/2).
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const bell = (x: number) => Math.exp(-0.5 * x * x);
const edges = new Float64Array(LAYERS + 1);
edges[0] = LAYER_AREA / bell(TAIL_START);
edges[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  edges[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i - 1] + bell(edges[i - 1])));
}
const heights = edges.map(bell);

/**
 * Random numbers named by a key of whole numbers. Any part of a screen can be drawn again, in any
 * order, from its key alone. The generator is xoshiro128** (Blackman and Vigna, 2021).
 */
export class Random {
  private readonly state = new Int32Array(4);
  private readonly words = new Int32Array(64);
  private next = 0;

  constructor(...key: number[]) {
    this.restart(key);
  }

  restart(key: readonly number[]): void {
    this.next = this.words.length;
    for (let word = 0; word < 4; word++) {
      let hash = Math.imul(word + 1, 0x9e3779b9);
      for (const part of key) hash = mix(mix(hash ^ part) + Math.floor(part / 2 ** 32));
      this.state[word] = hash;
    }
  }

  /** In (0, 1). */
  uniform(): number {
    return (this.word() + 0.5) * 2 ** -32 + 0.5;
  }

  normal(): number {
    const word = this.word();
    const layer = word & (LAYERS - 1);
    const x = across(word) * edges[layer];
    return Math.abs(x) < edges[layer + 1] ? x : this.nearTheCurve(x, layer);
  }

  /** The same numbers, however a run is split into calls. */
  fillNormal(out: Float64Array, from = 0, to = out.length): void {
    const { words } = this;
    const [edge, mask] = [edges, LAYERS - 1];
    for (let i = from; i < to; ) {
      let next = this.next;
      for (; i < to && next < words.length; next++) {
        const layer = words[next] & mask;
        const x = across(words[next]) * edge[layer];
        if (Math.abs(x) >= edge[layer + 1]) break;
        out[i++] = x;
      }
      this.next = next;
      if (i < to) out[i++] = this.normal();
    }
  }

  private nearTheCurve(x: number, layer: number): number {
    if (layer === 0) return Math.sign(x) * this.tail();
    const height = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]);
    return height < bell(x) ? x : this.normal();
  }

  private tail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (excess * excess < -2 * Math.log(this.uniform())) return TAIL_START + excess;
    }
  }

  private word(): number {
    if (this.next === this.words.length) this.refill();
    return this.words[this.next++];
  }

  /** In batches, so that the state stays in registers. */
  private refill(): void {
    const { state, words } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    for (let i = 0; i < words.length; i++) {
      const scaled = Math.imul(b, 5);
      words[i] = Math.imul((scaled << 7) | (scaled >>> 25), 9);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    this.next = 0;
  }
}

/** The upper 25 bits of a word, in (−1, 1). The lower seven choose the layer. */
function across(word: number): number {
  return ((word >> 7) + 0.5) / 0x1000000;
}

/** The finaliser of MurmurHash3. */
function mix(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}
