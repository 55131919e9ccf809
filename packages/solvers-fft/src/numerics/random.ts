import { requireNumber } from '@screen/structure';

/** The seed that was given, or a fresh one. */
export function chooseSeed(seed: number | undefined): number {
  if (seed === undefined) return Math.floor(Math.random() * 2 ** 32);
  return requireNumber('seed', seed, { min: 0, max: Number.MAX_SAFE_INTEGER, integer: true });
}

/** The first word of a key, which keeps the users of one seed apart. */
export const Purpose = { screen: 1, tilt: 2, noise: 3, ensemble: 4, map: 5 } as const;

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

/**
 * Random numbers named by a key of whole numbers. Any part of a screen can be drawn again, in any
 * order, from its key alone. The generator is xoshiro128** (Blackman and Vigna, 2021).
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(...key: number[]) {
    for (let word = 0; word < 4; word++) {
      let hash = Math.imul(word + 1, 0x9e3779b9);
      for (const part of key) hash = mix(mix(hash ^ part) + Math.floor(part / 2 ** 32));
      this.state[word] = hash;
    }
  }

  /** In (0, 1). */
  uniform(): number {
    return (this.bits() + 0.5) * 2 ** -32 + 0.5;
  }

  normal(): number {
    for (;;) {
      const bits = this.bits();
      const layer = bits & (LAYERS - 1);
      const x = ((bits >> 7) + 0.5) * 2 ** -24 * edges[layer];
      if (Math.abs(x) < edges[layer + 1]) return x;
      if (layer === 0) return Math.sign(x) * this.tail();
      const floor = bell(edges[layer]);
      if (floor + this.uniform() * (bell(edges[layer + 1]) - floor) < bell(x)) return x;
    }
  }

  fillNormal(out: Float64Array, from = 0, to = out.length): void {
    for (let i = from; i < to; i++) out[i] = this.normal();
  }

  private tail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (excess * excess < -2 * Math.log(this.uniform())) return TAIL_START + excess;
    }
  }

  private bits(): number {
    const s = this.state;
    const first = s[0];
    const second = s[1];
    const third = s[2] ^ first;
    const fourth = s[3] ^ second;
    s[0] = first ^ fourth;
    s[1] = second ^ third;
    s[2] = third ^ (second << 9);
    s[3] = (fourth << 11) | (fourth >>> 21);
    const scaled = Math.imul(second, 5);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }
}

/** The finaliser of MurmurHash3. */
function mix(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}
