/** μ² less a multiple of 2π. At μ = 1e6 the rounded square alone would be off by 1e-4 radians. */
export function fresnelPhase(mu: number): number {
  const square = mu * mu;
  if (square < 1e3) return square;
  // Dekker's split: the products of the halves are exact.
  const scaled = (2 ** 27 + 1) * mu;
  const high = scaled - (scaled - mu);
  const low = mu - high;
  return Math.atan2(Math.sin(square), Math.cos(square)) + (high * high - square + 2 * high * low + low * low);
}

/** The sine and cosine of μ²/2, up to a sign that they share. */
export function halfFresnelPhase(mu: number): { sin: number; cos: number } {
  const half = fresnelPhase(mu) / 2;
  return { sin: Math.sin(half), cos: Math.cos(half) };
}
