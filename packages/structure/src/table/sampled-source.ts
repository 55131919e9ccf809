import { gaussLegendre } from '@screen/quadrature';
import { erfc } from '@screen/special-functions';
import type { Shape } from '../screen';
import { addInterpolant, chebyshevNodes } from './chebyshev';
import { PowerTail } from './power-tail';
import { Ripple } from './ripple';
import { lagAtReach, MIN_PANELS, panelsForRipples, type TableSource } from './source';
import { besideBreak, SPAN, survey } from './survey';
import { TERMS } from './taylor';
import { MOMENTS, type Wave } from './wave';

/** The integral over χ is cut off by ½ erfc((2^k χ − centre)/WIDTH), which leaks exp(−WIDTH²/4). */
const WIDTH = 12;
/** The window falls from 1 to 0, to rounding, over this range of 2^k χ. */
const TRANSITION = 12 * WIDTH;
/** How far the window moves out for narrow features of P, whose ripple dies slowly. */
const MAX_FLAT = 600;
const LAST_OCTAVE = SPAN - 8;

interface Nodes {
  x: number[];
  weight: number[];
}

/** The integrals of any P, by Gauss panels between its knots. */
export function sampledSource(wave: Wave, shape: Shape, reach: (mu: number) => number): TableSource {
  const { breaks, knots } = survey(shape);
  const ripples = breaks.map((mu) => {
    const [below, above] = ([-1, 1] as const).map((side) => {
      const { density, slope } = besideBreak(shape, mu, side);
      return { density, tail: new PowerTail(wave, slope - wave.dim) };
    });
    return new Ripple(wave, mu, below, above);
  });
  // A break is either under the flat part of the window or beyond its end, never in between.
  ripples.forEach((ripple, i) => {
    ripple.resolvedTo = lagAtReach(ripple.mu, Math.max(reach(ripple.mu), TRANSITION + 1));
    for (const lower of ripples.slice(0, i)) {
      const apart = lagAtReach(ripple.mu - lower.mu, TRANSITION + 1);
      ripple.resolvedTo = Math.max(ripple.resolvedTo, Math.min(apart, lower.resolvedTo));
    }
  });

  const knotsWithin = (start: number, from: number, to: number) =>
    knots.map((mu) => mu * start).filter((x) => from < x && x < to);
  /** Knots that crowd together at 2^k χ mark a feature that still ripples in this octave. */
  const flatTo = (start: number) => {
    const held = ripples.filter(({ resolvedTo }) => start < resolvedTo).map(({ mu }) => mu * start);
    const features = ripples.length > 0 ? [] : knotsWithin(start, 1, MAX_FLAT);
    const narrow = features.filter((x, i) => i > 0 && x - features[i - 1] < WIDTH);
    return narrow.reduce((a, b) => Math.max(a, b), Math.max(1, ...held));
  };
  const samples = (start: number, { x, weight }: Nodes) =>
    x.map(
      (node, i) => (weight[i] * shape.density(node / start) * (wave.dim === 2 ? node / start : 1)) / start,
    );

  return {
    firstOctave: -LAST_OCTAVE,
    lastOctave: LAST_OCTAVE,
    ripples,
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
      const forWaves = Math.max(panelsForRipples(ripples, start) / 2, flatTo(start) / 6);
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
      const values = new Float64Array(panels * TERMS);
      for (let j = 0; j < values.length; j++) {
        const waves = row(j);
        let sum = 0;
        for (let i = weights.length - 1; i >= 0; i--) sum += weights[i] * waves[i];
        values[j] = -wave.measure * sum;
      }
      for (let i = 0; i < panels; i++) addInterpolant(values, i * TERMS, out, at + i * TERMS);
    },
  };
}

function gaussNodes(edges: number[]): Nodes {
  const rule = gaussLegendre(16);
  const nodes: Nodes = { x: [], weight: [] };
  edges.sort((a, b) => a - b);
  for (let panel = 1; panel < edges.length; panel++) {
    const half = (edges[panel] - edges[panel - 1]) / 2;
    rule.nodes.forEach((node, i) => {
      nodes.x.push(edges[panel - 1] + half * (1 + node));
      nodes.weight.push(half * rule.weights[i]);
    });
  }
  return nodes;
}

/** Windowed nodes in x = 2^k χ, and K(x r/2^k) on them for the j-th Chebyshev node r of the octave. */
function transform(wave: Wave, flat: number, knots: number[], panels: number) {
  const edges = [1, 2, 4, ...knots, flat + TRANSITION];
  for (let x = 8; x < flat + TRANSITION; x += 8) edges.push(x);
  const nodes = gaussNodes(edges);
  nodes.weight = nodes.weight.map((w, i) => (w * erfc((nodes.x[i] - flat - TRANSITION / 2) / WIDTH)) / 2);
  const row = (j: number) => {
    const lag = 1 + (Math.floor(j / TERMS) + (1 + chebyshevNodes[j % TERMS]) / 2) / panels;
    return nodes.x.map((x) => wave.value(x * lag));
  };
  return { nodes, row };
}

const plainTransforms = new Map<Wave, ReturnType<typeof transform>>();

/** Where P is smooth, every octave has the same nodes and the same matrix. */
function plainTransform(wave: Wave) {
  let plain = plainTransforms.get(wave);
  if (!plain) {
    const { nodes, row } = transform(wave, 1, [], MIN_PANELS);
    const rows = Array.from({ length: MIN_PANELS * TERMS }, (_, j) => row(j));
    plain = { nodes, row: (j) => rows[j] };
    plainTransforms.set(wave, plain);
  }
  return plain;
}
