// The twin of plane/wave-rule.ts of @screen/solvers-quadrature. `rule` is the address of the fields of a WaveRule.
import { cosine, sinCos } from './math';

export const UNIT = 0;
const RATE = 1;
const FIRST = 2;
const SECOND = 3;
const CENTRE = 4;
const HALF = 5;
export const ORDER = 6;
const KEPT = 7;
const LEAST = 8;
const CORE = 9;
const LOG_STEP = 10;
const STEP = 11;
const RINGING_END = 12;
const FAR_STEP = 13;
const BALANCED = 14;

/** Bytes from the nodes of a rule to their weights. */
export const ROOM: usize = 8 * 8192;
const SERIES = memory.data(8 * 64, 8);

/** Where the next node goes. */
let next: usize = 0;
let terms: usize = 0;

export function field(rule: usize, index: usize): f64 {
  return load<f64>(rule + 8 * index);
}

function add(z: f64, weight: f64): void {
  store<f64>(next, z);
  store<f64>(next + ROOM, weight);
  next += 8;
}

/** Writes the nodes and the weights at `nodes`, and returns their number. One more follows, with no weight. */
export function writeRule(rule: usize, nodes: usize): usize {
  const first = field(rule, FIRST);
  const second = field(rule, SECOND);
  const kept = field(rule, KEPT);
  const end = field(rule, CENTRE) + field(rule, HALF);
  next = nodes;
  fromCusp(rule, second, end, 0);
  for (let at = nodes, last = next; at < last && (second < Infinity || first > 0); at += 8)
    add((second < Infinity ? second : 0) - load<f64>(at), load<f64>(at + ROOM));
  if (second < Infinity) fromCusp(rule, Infinity, kept > 0 ? end : end - second, second);
  const last = next;
  add(load<f64>(last - 8), 0);

  const beta = 0.925 * field(rule, ORDER);
  terms = 0;
  for (let m = Math.PI; m < beta; m += Math.PI)
    store<f64>(SERIES + 8 * terms++, Math.exp(Math.sqrt(beta * beta - m * m) - beta) / m);
  const unit = f64x2.splat(field(rule, UNIT));
  for (let at = nodes; at < last; at += 16) {
    const z = v128.load(at);
    let share = taper(rule, f64x2.abs(z));
    if (kept > 0) {
      const other = taper(rule, f64x2.sub(z, f64x2.splat(second)));
      share = f64x2.add(share, f64x2.mul(f64x2.splat(kept), f64x2.sub(other, share)));
    }
    const place = f64x2.add(z, f64x2.splat(first));
    sinCos(f64x2.mul(place, f64x2.splat(field(rule, RATE))));
    v128.store(at, f64x2.div(place, unit));
    v128.store(at + ROOM, f64x2.div(f64x2.mul(v128.load(at + ROOM), f64x2.mul(share, cosine)), unit));
  }

  const balanced = field(rule, BALANCED) / field(rule, UNIT);
  let nearest = nodes;
  let sum: f64 = 0;
  for (let at = nodes; at < last && balanced > 0; at += 8) {
    sum += load<f64>(at + ROOM);
    if (Math.abs(load<f64>(at) - balanced) < Math.abs(load<f64>(nearest) - balanced)) nearest = at;
  }
  store<f64>(nearest + ROOM, load<f64>(nearest + ROOM) - sum);
  return (last - nodes) / 8;
}

function taper(rule: usize, z: v128): v128 {
  const one = f64x2.splat(1);
  const beyond = f64x2.div(f64x2.sub(z, f64x2.splat(field(rule, CENTRE))), f64x2.splat(field(rule, HALF)));
  const t = f64x2.pmin(f64x2.pmax(beyond, f64x2.neg(one)), one);
  const sine = sinCos(f64x2.mul(t, f64x2.splat(Math.PI)));
  const twice = f64x2.add(cosine, cosine);
  let sum = f64x2.splat(0);
  let before = sum;
  for (let at = SERIES + 8 * terms; at > SERIES; at -= 8) {
    const after = f64x2.sub(f64x2.add(v128.load64_splat(at - 8), f64x2.mul(twice, sum)), before);
    before = sum;
    sum = after;
  }
  return f64x2.sub(f64x2.mul(f64x2.sub(one, t), f64x2.splat(0.5)), f64x2.mul(sum, sine));
}

/** The distances are added to `origin`. */
function fromCusp(rule: usize, gap: f64, reach: f64, origin: f64): void {
  const logStep = field(rule, LOG_STEP);
  const step = field(rule, STEP);
  const L = step / logStep;
  const far = Math.exp(-gap / L);
  const scale = -Math.expm1(-gap / L);
  const shrink = Math.min(1, gap / (2 * field(rule, CORE)));
  const onset = (shrink * field(rule, CORE)) / (L * scale);
  const widening = gap < Infinity ? 0 : field(rule, FAR_STEP) / step - 1;
  const atCusp = Math.exp(-field(rule, RINGING_END) / L) / (1 + widening);
  const first = Math.log(onset) - 3;
  const middle = gap / (2 * L);
  const start = gap < Infinity ? middle - logStep * (0.5 + Math.floor((middle - first) / logStep)) : first;
  const ratio = Math.exp(logStep);
  let mass: f64 = 0;
  let moment: f64 = 0;
  for (let u = start, growth = Math.exp(u); u < middle; u += logStep, growth *= ratio) {
    const inward = onset / growth;
    const outward = onset * growth * far;
    const e = growth * Math.exp(outward - inward);
    const share = (e * scale) / (1 + e * far);
    let z = L * Math.log1p(share);
    let weight = ((step * share) / (1 + e)) * (1 + inward + outward);
    if (widening > 0) {
      const rise = atCusp * (1 + share);
      z += L * widening * Math.log1p((atCusp * share) / (1 + atCusp));
      weight *= 1 + (widening * rise) / (1 + rise);
    }
    if (!(z < reach)) break;
    if (z >= shrink * field(rule, LEAST)) add(origin + z, weight);
    else {
      mass += weight;
      moment += weight * z;
    }
  }
  if (mass > 0) add(origin + moment / mass, mass);
}
