/** Fills `out`, of two or more numbers, with j₀(x), j₁(x), … for x > 0 (DLMF 10.49.3 and 10.51.1). */
export function sphericalBesselJ(x: number, out: Float64Array): Float64Array {
  const j0 = Math.sin(x) / x;
  const j1 = j0 / x - Math.cos(x) / x;
  const count = out.length;
  if (x >= count - 1) return recurUpward(j0, j1, x, out);
  // Miller's method, on jₖ/xᵏ, which cannot overflow at small x.
  let above = 0;
  let current = 1e-60;
  for (let k = count + 8 + Math.ceil(x); k > 0; k--) {
    const below = (2 * k + 1) * current - x * x * above;
    above = current;
    current = below;
    if (k <= count) out[k - 1] = below;
  }
  let scale = x < 1 || Math.abs(j0) > Math.abs(j1) ? j0 / current : j1 / (x * above);
  for (let k = 0; k < count; k++, scale *= x) out[k] *= scale;
  return out;
}

/** Likewise y₀(x), y₁(x), … (DLMF 10.49.5). */
export function sphericalBesselY(x: number, out: Float64Array): Float64Array {
  const y0 = -Math.cos(x) / x;
  return recurUpward(y0, y0 / x - Math.sin(x) / x, x, out);
}

/** Stable for yₖ, and for jₖ while k < x. */
function recurUpward(first: number, second: number, x: number, out: Float64Array): Float64Array {
  out[0] = first;
  out[1] = second;
  const inverse = 1 / x;
  for (let k = 2; k < out.length; k++) out[k] = (2 * k - 1) * inverse * out[k - 1] - out[k - 2];
  return out;
}
