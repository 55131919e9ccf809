export interface Comparison {
  readonly group: string;
  readonly label: string;
  readonly simulated: { readonly value: number; readonly error: number };
  readonly exact: number;
  /** What the difference is a percentage of. Default: the exact value. */
  readonly scale?: number;
  /** The largest share of it that passes, whatever the error. */
  readonly within?: number;
}

const percent = (share: number) => `${(100 * share).toFixed(2)} %`.padStart(9);

/** Prints each comparison and a summary of each group. Returns whether all lie within three errors. */
export function report(title: string, comparisons: Iterable<Comparison>): boolean {
  console.log(`\n${title}: case, exact value, difference, reported error, difference in errors`);
  const groups = new Map<
    string,
    { count: number; failed: number; covered: number; share: number; errors: number }
  >();
  for (const { group, label, simulated, exact, scale = exact, within = Infinity } of comparisons) {
    const share = (simulated.value - exact) / scale;
    const errors = (simulated.value - exact) / simulated.error;
    const passes = Math.abs(errors) <= 3 && Math.abs(share) <= within;
    const figures = [exact.toPrecision(5).padStart(10), percent(share), percent(simulated.error / scale)];
    console.log(label.padEnd(76), ...figures, errors.toFixed(1).padStart(5), passes ? '' : 'FAILS');
    const sum = groups.get(group) ?? { count: 0, failed: 0, covered: 0, share: 0, errors: 0 };
    groups.set(group, {
      count: sum.count + 1,
      failed: sum.failed + Number(!passes),
      covered: sum.covered + Number(Math.abs(errors) <= 1),
      share: Math.max(sum.share, Math.abs(share)),
      errors: Math.max(sum.errors, Math.abs(errors)),
    });
  }
  for (const [group, { count, failed, covered, share, errors }] of groups) {
    console.log(
      `${group}: ${count} cases, ${covered} within one error, ${failed} failed; at worst ${percent(share).trim()} and ${errors.toFixed(1)} errors`,
    );
  }
  return [...groups.values()].every(({ failed }) => failed === 0);
}
