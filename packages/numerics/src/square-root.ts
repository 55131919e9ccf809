/**
 * The square root of `value` ± `error`, as S4 is that of its variance. Its error reaches both ends of the
 * interval. A negative value gives 0, and counts as being off by its own size at least.
 */
export function squareRoot({ value, error }: { value: number; error: number }) {
  if (Number.isNaN(value + error)) return { value: 0, error: Infinity };
  if (value < 0) return { value: 0, error: Math.sqrt(Math.max(error, -value)) };
  const root = Math.sqrt(value);
  if (error < value) return { value: root, error: error / (root + Math.sqrt(value - error)) };
  return { value: root, error: Math.max(root, Math.sqrt(value + error) - root) };
}
