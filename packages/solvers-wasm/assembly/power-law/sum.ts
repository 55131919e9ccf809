import { total } from '../math';

/** Writes a `TrapezoidSum` whose even nodes are in one lane and odd nodes in the other. */
export function writeSum(out: usize, re: v128, im: v128, magnitude: f64, truncation: f64, nodes: i32): void {
  const imbalanceRe = f64x2.extract_lane(re, 0) - f64x2.extract_lane(re, 1);
  const imbalanceIm = f64x2.extract_lane(im, 0) - f64x2.extract_lane(im, 1);
  store<f64>(out, total(re));
  store<f64>(out, total(im), 8);
  store<f64>(out, abs(imbalanceRe) + abs(imbalanceIm), 16);
  store<f64>(out, magnitude, 24);
  store<f64>(out, truncation, 32);
  store<f64>(out, nodes, 40);
}
