// What a file of suites/ exports by default, and the tools that it is given.

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  /** Numbers are printed to three digits, and `undefined` as a dash. */
  readonly rows: readonly (readonly (string | number | undefined)[])[];
  /** How the figures were obtained, in a sentence or two. */
  readonly note?: string;
}

/** From the command line. All but the first are for the suite `everyday`. */
export interface Options {
  readonly ispectrum?: string;
  /** A built checkout of the release to compare with. Without it, one is made from git. */
  readonly baseline?: string;
  readonly rows?: readonly string[];
  readonly cases?: number;
  readonly seed?: number;
}

export interface Bench {
  readonly options: Options;
  /** Warm CPU milliseconds for one call. Build screens inside `work`, so that nothing is cached. */
  time(work: () => unknown): number;
  /** CPU milliseconds of `ispectrum ARGUMENTS`, less its start-up; `undefined` without `--ispectrum`. */
  peer(...args: number[]): number | undefined;
  /** The peer's time for S4 of {@link TWO_COMPONENTS}: the unit of the slower jobs. */
  peerUnit(): number | undefined;
  /** The root of the checkout. Suites are bundled, so `import.meta.url` does not lead there. */
  readonly root: string;
}

export type Suite = (bench: Bench) => Table[] | Promise<Table[]>;

export const TWO_COMPONENTS = { U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 };

/** a/b, where either may not have been measured. */
export function ratio(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? undefined : a / b;
}
