/** A number that `parse` reads, or the ratio of two, such as `11/3`. Undefined for anything else. */
export function parseFraction(text: string, parse: (text: string) => number | undefined): number | undefined {
  const parts = text.split('/').map((part) => parse(part.trim()) ?? Number.NaN);
  const value = parts.length === 2 ? parts[0] / parts[1] : parts[0];
  return parts.length > 2 || Number.isNaN(value) ? undefined : value;
}
