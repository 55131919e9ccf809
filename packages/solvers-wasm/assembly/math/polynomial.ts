/** Entry `index` of a table of doubles, in both lanes. V8 loads a constant faster than it builds one. */
export function entry(table: usize, index: usize): v128 {
  return v128.load64_splat(table + 8 * index);
}

/** a·b + c. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** The cubic whose coefficients start at entry `first`, by Estrin's scheme. */
export function cubic(table: usize, first: usize, x: v128, x2: v128): v128 {
  const low = mulAdd(entry(table, first + 1), x, entry(table, first));
  return mulAdd(mulAdd(entry(table, first + 3), x, entry(table, first + 2)), x2, low);
}

/** The polynomial of degree 7 whose coefficients start at entry `first`. */
export function septic(table: usize, first: usize, x: v128): v128 {
  const x2 = f64x2.mul(x, x);
  return mulAdd(cubic(table, first + 4, x, x2), f64x2.mul(x2, x2), cubic(table, first, x, x2));
}

/** The sum of the two lanes. */
export function total(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}
