/** A number to so many significant digits, without trailing zeros. */
export function brief(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

/** A value to the digits that its error leaves, at most `most`. */
export function significant({ value, error }: { value: number; error: number }, most: number): string {
  if (value === 0) return '0';
  const known = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1;
  return value.toPrecision(Math.max(2, Math.min(most, known)));
}

/** As `significant`, with the error unless that is below the last digit shown. */
export function withError(answer: { value: number; error: number }, most = 4): string {
  const shows = answer.error > 10 ** -most * Math.abs(answer.value);
  return significant(answer, most) + (shows ? ` ± ${brief(answer.error, 1)}` : '');
}

/** The power of ten of a number's first digit. */
function decade(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}

/** A value whose last digit stands for 10^`last`, but with at most `most` digits. Trailing zeros count, and stay. */
function roundedAt(value: number, last: number, most: number): string {
  if (value === 0) return '0';
  const digits = Math.max(1, Math.min(most, decade(value) - last + 1));
  const rounded = value.toExponential(digits - 1);
  const power = decade(Number(rounded));
  if (power < -3 || power > 5) return rounded.replace('e+', 'e');
  return Number(rounded).toFixed(Math.max(0, digits - 1 - decade(value)));
}

/**
 * `0.6795 ± 0.0012`. The error has one digit, or two if it starts with 1 or 2, and the value ends where that does,
 * or after `most` digits. An error of mere rounding is left out.
 */
export function plusMinus({ value, error }: { value: number; error: number }, most = 7): string {
  if (!(error > 0 && Number.isFinite(error))) return brief(value, most) + (error === 0 ? '' : ' ± ∞');
  if (error < 1e-10 * Math.abs(value)) return brief(value, most);
  const isLarge = value !== 0 && decade(value) - decade(error) + 2 <= most && error >= 1e-3;
  const digits = isLarge && error < 3 * 10 ** decade(error) ? 2 : 1;
  const shown = Number(error.toPrecision(digits));
  const last = decade(shown) - digits + 1;
  const text = roundedAt(value, last, most);
  const spread = text.includes('e')
    ? shown.toExponential(digits - 1).replace('e+', 'e')
    : roundedAt(shown, last, digits);
  return `${text} ± ${spread}`;
}

/** `0.83 (0.65 to 1.12)`: to the second digit of the nearer end's distance. */
export function withInterval({ value, low, high }: { value: number; low: number; high: number }): string {
  const distances = [value - low, high - value].filter((distance) => distance > 0);
  if (distances.length === 0) return brief(value);
  const last = decade(Math.min(...distances, Number.MAX_VALUE)) - 1;
  const end = (at: number) =>
    Number.isFinite(at) ? roundedAt(at, Math.min(last, decade(at) - 1), at > 10 * value ? 2 : 4) : '∞';
  return `${end(value)} (${end(low)} to ${end(high)})`;
}
