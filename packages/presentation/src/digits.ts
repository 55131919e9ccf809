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
