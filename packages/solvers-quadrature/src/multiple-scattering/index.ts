// The multiple-scattering series: I(μ) where it is so faint that its integral over real lags is lost in rounding.
//
//   γ(η, μ) = ∫ w(χ) (1 − cos χ·η) dχ,    w = 4 P(χ) sin²(χ·μ/2)/(2π)^d ≥ 0,
//   I(μ) = (2π)^d exp(−∫ w) Σₙ (w ∗ … ∗ w)(μ)/n!,    with n factors.
//
// Term n is the chance that n scatterings χ, which occur at the rate w, add up to μ: a compound Poisson
// distribution, whose characteristic function is exp(−γ). No term is negative. Both dimensions use that in four steps.
//
// 1. No scattering is larger than some wavenumber, so γ is an entire function of η, and is computed straight from P.
// 2. The exponential tilt: η → η − iτ weights a total s by exp(τs). The τ that minimises the integrand's peak
//    centres the distribution on μ, and then little cancels.
// 3. In weak scatter I falls by a step at each multiple of the largest scattering, and no tilt lifts the foot of a
//    step above its top. So the terms with too few scatterings to reach μ are dropped from the series.
// 4. The trapezoid rule inverts the characteristic function, under tapers that widen until the sum settles.
//
// Manual: method-one-dimension, "The multiple-scattering series".

/**
 * The sum under whichever of several shapes of taper has settled best. Each is tried at its full width, and
 * narrowed. The sums swing about their limit, so `safety` times the largest difference from the widest is its error.
 */
export function settledSum<Shape, Sum extends { value: number }>(
  { shapes, narrowings, safety }: { shapes: Shape[]; narrowings: number[]; safety: number },
  sumUnder: (shape: Shape, narrowing: number) => Sum,
): Sum & { error: number } {
  const sums = shapes.map((shape) => {
    const [widest, ...narrower] = narrowings.map((narrowing) => sumUnder(shape, narrowing));
    const swing = Math.max(...narrower.map(({ value }) => Math.abs(value - widest.value)));
    return { ...widest, error: safety * swing };
  });
  return sums.reduce((best, sum) => (sum.error < best.error ? sum : best));
}
