export const SERIES_RADIUS: f64 = 0.2;
export const SERIES_TERMS = 13;

/** 2 − α, kept off 0. */
// @inline
export function slopeGap(alpha: f64): f64 {
  return alpha === 2 ? 1e-30 : 2 - alpha;
}
