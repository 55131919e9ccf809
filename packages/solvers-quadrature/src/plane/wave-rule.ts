// A trapezoid rule for ∫ f cos(rate·z) dz, where f has cusps and z is in radians. Its nodes are evenly spaced in u:
//
//     z = L ln[(1 + e^v)/(1 + e^(v − gap/L))],    v = u − e^(u₀ − u) + e^(u₀ + u − gap/L).
//
// So they close in on a cusp double-exponentially (as in Takahasi and Mori's rule), part from it geometrically, and
// end evenly spaced. A taper stands for the Abel limit.

export interface WaveRule {
  /** A node lies at z/`unit`. */
  readonly unit: number;
  readonly rate: number;
  /** The z of the cusps. The rule covers z > 0 if the first is 0, and both sides of it if not. The second may be ∞. */
  readonly first: number;
  readonly second: number;
  /** The taper around a cusp falls between `centre` ∓ `half`. */
  readonly centre: number;
  readonly half: number;
  readonly order: number;
  /** The share of the second cusp that is kept where the taper of the first would remove it. */
  readonly kept: number;
  /** From a cusp outward: nodes within `least` are merged at their centroid, and they close in within `core`. */
  readonly least: number;
  readonly core: number;
  /** Then the step is `logStep` in ln z, until it has grown to `step`; beyond `ringingEnd` it grows to `farStep`. */
  readonly logStep: number;
  readonly step: number;
  readonly ringingEnd: number;
  readonly farStep: number;
  /** The node nearest to this z makes the rule exact for a constant, whose transform is 0. None does if it is 0. */
  readonly balanced: number;
}

/**
 * A taper from 1 at t = −1 to 0 at t = 1, whose slope is Kaiser's window, by its Fourier series. Laid over 2·`order`
 * radians of a wave it leaks about exp(−order): the square of what an erfc of that length leaks.
 */
export function kaiserTaper(order: number): (t: number) => number {
  // On the very edge of the main lobe, more of z² cos z would leak.
  const beta = 0.925 * order;
  const series: number[] = [];
  for (let m = Math.PI; m < beta; m += Math.PI)
    series.push(Math.exp(Math.sqrt(beta * beta - m * m) - beta) / m);
  return (t) => {
    if (Math.abs(t) >= 1) return t < 0 ? 1 : 0;
    const twice = 2 * Math.cos(Math.PI * t);
    let sum = 0;
    for (let m = series.length - 1, before = 0; m >= 0; m--) {
      const next = series[m] + twice * sum - before;
      before = sum;
      sum = next;
    }
    return (1 - t) / 2 - sum * Math.sin(Math.PI * t);
  };
}

export function nodesOf(rule: WaveRule): { nodes: number[]; weights: number[] } {
  const { unit, rate, first, second, centre, half, kept, balanced } = rule;
  const taper = kaiserTaper(rule.order);
  const [nodes, weights]: number[][] = [[], []];
  const add = (z: number, weight: number) => {
    const own = taper((Math.abs(z) - centre) / half);
    const share = own + (kept && kept * (taper((z - second - centre) / half) - own));
    if (share === 0) return;
    nodes.push((first + z) / unit);
    weights.push((weight * share * Math.cos(rate * (first + z))) / unit);
  };
  const end = centre + half;
  fromCusp(rule, second, end, (z, weight) => {
    add(z, weight);
    if (second < Infinity) add(second - z, weight);
    else if (first > 0) add(-z, weight);
  });
  if (second < Infinity)
    fromCusp(rule, Infinity, kept ? end : end - second, (z, weight) => add(second + z, weight));
  if (balanced > 0) {
    const distances = nodes.map((node) => Math.abs(node * unit - balanced));
    weights[distances.indexOf(Math.min(...distances))] -= weights.reduce((sum, weight) => sum + weight, 0);
  }
  return { nodes, weights };
}

/** Visits each distance from a cusp, out to `reach` or halfway to the next cusp at `gap`. */
function fromCusp(rule: WaveRule, gap: number, reach: number, visit: (z: number, weight: number) => void) {
  const { logStep, step } = rule;
  const L = step / logStep;
  const far = Math.exp(-gap / L);
  const scale = -Math.expm1(-gap / L);
  const shrink = Math.min(1, gap / (2 * rule.core));
  const onset = (shrink * rule.core) / (L * scale);
  const widening = gap < Infinity ? 0 : rule.farStep / step - 1;
  const atCusp = Math.exp(-rule.ringingEnd / L) / (1 + widening);
  // At u₀ − 3 the weights are down to exp(−20). The two halves of a gap mirror each other.
  const [first, middle] = [Math.log(onset) - 3, gap / (2 * L)];
  const start = gap < Infinity ? middle - logStep * (0.5 + Math.floor((middle - first) / logStep)) : first;
  let [mass, moment] = [0, 0];
  for (let u = start; u < middle; u += logStep) {
    const growth = Math.exp(u);
    const [inward, outward] = [onset / growth, onset * growth * far];
    const e = growth * Math.exp(outward - inward);
    const share = (e * scale) / (1 + e * far);
    const rise = atCusp * (1 + share);
    const z = L * (Math.log1p(share) + widening * Math.log1p((atCusp * share) / (1 + atCusp)));
    const weight = ((step * share) / (1 + e)) * (1 + inward + outward) * (1 + (widening * rise) / (1 + rise));
    if (!(z < reach)) break;
    if (z >= shrink * rule.least) visit(z, weight);
    else [mass, moment] = [mass + weight, moment + weight * z];
  }
  if (mass > 0) visit(moment / mass, mass);
}
