import { chebyshevFit, chebyshevRule, chebyshevToPowers, erfcTaper } from '@screen/numerics/internal';
import { forEachGaussNode } from '@screen/quadrature/internal';
import type { Shape } from '../screen';
import { besideBreak, findKnots, SPAN } from './knots';
import { PowerTail } from './power-tail';
import { Ringing } from './ringing';
import { lagAtReach, MIN_PANELS, panelsForRinging, type TableSource } from './source';
import { TERMS } from './taylor';
import { MOMENTS, type Wave } from './wave';

/** The integral over χ is cut off by ½ erfc((2^k χ − centre)/WIDTH), which leaks exp(−WIDTH²/4). */
const WIDTH = 12;
/** The taper falls from 1 to 0, to rounding, over this range of 2^k χ. */
const TRANSITION = 12 * WIDTH;
/** How far the taper moves out for narrow features of P, whose ringing dies slowly. */
const MAX_FLAT = 600;
const LAST_OCTAVE = SPAN - 8;

interface Nodes {
  x: number[];
  weight: number[];
}

/** The integrals of any P, by Gauss panels between its knots. */
export function sampledSource(wave: Wave, shape: Shape, reach: (mu: number) => number): TableSource {
  const { breaks, knots } = findKnots(shape);
  const ringings = breaks.map((mu) => {
    const [below, above] = ([-1, 1] as const).map((side) => {
      const { density, slope } = besideBreak(shape, mu, side);
      return { density, tail: new PowerTail(wave, slope - wave.dim) };
    });
    return new Ringing(wave, mu, below, above);
  });
  // A break is either under the flat part of the taper or beyond its end, never in between.
  ringings.forEach((ringing, i) => {
    ringing.resolvedTo = lagAtReach(ringing.mu, Math.max(reach(ringing.mu), TRANSITION + 1));
    for (const lower of ringings.slice(0, i)) {
      const apart = lagAtReach(ringing.mu - lower.mu, TRANSITION + 1);
      ringing.resolvedTo = Math.max(ringing.resolvedTo, Math.min(apart, lower.resolvedTo));
    }
  });

  const knotsWithin = (start: number, from: number, to: number) =>
    knots.map((mu) => mu * start).filter((x) => from < x && x < to);
  /** Knots that crowd together at 2^k χ mark a feature that still rings in this octave. */
  const flatTo = (start: number) => {
    const held = ringings.filter(({ resolvedTo }) => start < resolvedTo).map(({ mu }) => mu * start);
    const features = ringings.length > 0 ? [] : knotsWithin(start, 1, MAX_FLAT);
    const narrow = features.filter((x, i) => i > 0 && x - features[i - 1] < WIDTH);
    return narrow.reduce((a, b) => Math.max(a, b), Math.max(1, ...held));
  };
  const samples = (start: number, { x, weight }: Nodes) => {
    const values = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++)
      values[i] = (weight[i] * shape.density(x[i] / start) * (wave.dim === 2 ? x[i] / start : 1)) / start;
    return values;
  };

  return {
    firstOctave: -LAST_OCTAVE,
    lastOctave: LAST_OCTAVE,
    ringings,
    sampled: true,
    moments(octave, out) {
      const nodes = gaussNodes([0.5, 0.75, 1, ...knotsWithin(2 ** octave, 0.5, 1)]);
      out.fill(0);
      samples(2 ** octave, nodes).forEach((sample, i) => {
        for (let j = 0, term = sample; j < MOMENTS; j++, term *= nodes.x[i] ** 2) out[j] += term;
      });
    },
    panels(octave) {
      const start = 2 ** octave;
      const forWaves = Math.max(panelsForRinging(ringings, start) / 2, flatTo(start) / 6);
      // Whatever ends P abruptly, as an inner scale does, shows in D for as long as it has knots.
      return Math.ceil(Math.max(forWaves, knotsWithin(start, 4, TRANSITION).length > 0 ? 8 : MIN_PANELS));
    },
    addOscillation(octave, panels, out, at) {
      const start = 2 ** octave;
      const flat = flatTo(start);
      const inside = knotsWithin(start, 1, flat + TRANSITION);
      const isPlain = inside.length === 0 && panels === MIN_PANELS;
      const { nodes, row } = isPlain ? plainTransform(wave) : transform(wave, flat, inside, panels);
      const weights = samples(start, nodes);
      const values = new Float64Array(TERMS);
      for (let i = 0; i < panels; i++) {
        for (let j = 0; j < TERMS; j++)
          values[j] = -wave.measure * sumSmallestFirst(weights, row(i * TERMS + j));
        addInterpolant(values, out, at + i * TERMS);
      }
    },
  };
}

/** The product of two vectors whose terms fall. It is most of the cost, so two sums go side by side. */
function sumSmallestFirst(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  for (let i = a.length - 2; i >= 0; i -= 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd;
}

/** Adds the polynomial that takes these values at the Chebyshev nodes. */
function addInterpolant(values: Float64Array, out: Float64Array, at: number): void {
  const series = chebyshevFit(chebyshevRule(1, TERMS), values);
  // Terms that are only rounding noise would be magnified in the derivatives.
  const noise = 2 * Number.EPSILON * Math.max(...series.map(Math.abs));
  const powers = chebyshevToPowers(
    series.subarray(0, series.findLastIndex((term) => !(Math.abs(term) < noise)) + 1),
  );
  for (let n = 0; n < powers.length; n++) out[at + n] += powers[n];
}

function gaussNodes(edges: number[]): Nodes {
  const nodes: Nodes = { x: [], weight: [] };
  edges.sort((a, b) => a - b);
  for (let i = 1; i < edges.length; i++) {
    forEachGaussNode(16, edges[i - 1], edges[i], 1, (x, weight) => {
      nodes.x.push(x);
      nodes.weight.push(weight);
    });
  }
  return nodes;
}

/** Tapered nodes in x = 2^k χ, and K(x r/2^k) on them for the j-th Chebyshev node r of the octave, until the next call. */
function transform(wave: Wave, flat: number, knots: number[], panels: number) {
  const edges = [1, 2, 4, ...knots, flat + TRANSITION];
  for (let x = 8; x < flat + TRANSITION; x += 8) edges.push(x);
  const nodes = gaussNodes(edges);
  nodes.weight = nodes.weight.map((w, i) => w * erfcTaper(nodes.x[i] - flat, TRANSITION / 2, WIDTH));
  const waves = new Float64Array(nodes.x.length);
  const row = (j: number) => {
    const lag = 1 + (Math.floor(j / TERMS) + (1 + chebyshevRule(1, TERMS).nodes[j % TERMS]) / 2) / panels;
    for (let i = 0; i < waves.length; i++) waves[i] = wave.value(nodes.x[i] * lag);
    return waves;
  };
  return { nodes, row };
}

const plainTransforms = new Map<Wave, ReturnType<typeof transform>>();

/** Where P is smooth, every octave has the same nodes and the same matrix. */
function plainTransform(wave: Wave) {
  let plain = plainTransforms.get(wave);
  if (!plain) {
    const { nodes, row } = transform(wave, 1, [], MIN_PANELS);
    const rows = Array.from({ length: MIN_PANELS * TERMS }, (_, j) => row(j).slice());
    plain = { nodes, row: (j) => rows[j] };
    plainTransforms.set(wave, plain);
  }
  return plain;
}
