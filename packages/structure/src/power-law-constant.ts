import { gamma } from '@screen/special-functions';
import type { Dimension } from './screen';

/**
 * (2 − α)·C, where D = 2 U C r^α and α = p − dim. C itself has a pole at α = 2; this product is
 * smooth and positive on 0 < α < 4.
 */
export function regularPowerLawConstant(dim: Dimension, p: number): number {
  const alpha = p - dim;
  return (2 * gamma(2 - alpha / 2)) / (dim * alpha * 2 ** alpha * Math.PI ** (dim / 2) * gamma(p / 2));
}
