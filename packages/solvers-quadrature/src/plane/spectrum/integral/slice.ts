import type { Medium } from '../../kernels';
import type { Wave } from './patch';

/**
 * One wave vector μ in coordinates that make the screen isotropic. With M = LLᵀ, γ(η, μ) becomes the
 * isotropic γ(a, b) of a = L⁻¹η and b = L⁻¹μ, and μ·η becomes k·a with k = Lᵀμ. The x axis lies along b,
 * so kx·b = μ².
 */
export interface Slice extends Medium, Wave {
  readonly b: number;
  readonly k: number;
}

/** γ at a = (x, y). */
export function gammaAt({ table, U, b }: Slice, x: number, y: number): number {
  const a = Math.sqrt(x * x + y * y);
  if (a === 0) return 0;
  const near = Math.sqrt((x - b) * (x - b) + y * y);
  const far = Math.sqrt((x + b) * (x + b) + y * y);
  return U * table.gamma(Math.min(a, b), Math.max(a, b), near, far, Math.abs(x) / a);
}

/** The area of a smaller core, and its error, are close to underflow. */
const SHORTEST_LAG = 1e-130;

/**
 * In strong scatter exp(−γ) is confined to a core. This is the radius beyond which r² exp(−γ) stays below
 * `share` of its peak: `undefined` if that is not within `reach`, and 0 if the core is a mere point.
 */
export function coreRadius(slice: Slice, reach: number, share: number): number | undefined {
  const logWeight = (r: number) => 2 * Math.log(r) - Math.min(gammaAt(slice, r, 0), gammaAt(slice, 0, r));
  const weights = [logWeight(reach)];
  if (weights[0] > 2 * Math.log(reach) + Math.log(share)) return undefined;
  let peak = weights[0];
  for (let r = reach / 2; 2 * Math.log(r) > peak; r /= 2) {
    if (r < SHORTEST_LAG) return 0;
    weights.push(logWeight(r));
    peak = Math.max(peak, weights[weights.length - 1]);
  }
  const firstAlive = weights.findIndex((weight) => weight > peak + Math.log(share));
  return firstAlive === 0 ? undefined : reach / 2 ** (firstAlive - 1);
}
