// What a group of fields is given, and what it gives. `groups.ts` lists the groups.
import type { Cell } from '@screen/formats';
import type { LayeredLinkOptions, Link, ScannedScreen } from '@screen/link';
import type { Registry, SolveOptions } from '@screen/registry';
import type { LinkResult } from '../link';

/** What is asked of a link. The command line passes each of its flags under the flag's own key. */
export interface LinkRequest {
  /** What the link was created from. */
  readonly given: LayeredLinkOptions;
  /** Of the screen to solve. */
  readonly dim: 1 | 2;
  /** For S4 and the decorrelation time. */
  readonly options: SolveOptions & { registry: Registry };
  /** The tolerance, if the user chose one. Otherwise a group may use a default of its own. */
  readonly tol?: number;
  /** The correlation at which the decorrelation time is read. */
  readonly level?: number;
  /** For fade margins: in per cent, in Hz, and the seed of their simulation. */
  readonly availability?: readonly number[];
  readonly samplingRate?: number;
  readonly seed?: number;
  /** Of the high-pass for σφ, in hertz. */
  readonly cutoff?: number;
  /** Whether to add the coherence bandwidth and the pulse broadening. */
  readonly coherence?: boolean;
  /** Whether to add the S4 of a point, and the averaging factor of the aperture and the source. */
  readonly averaging?: boolean;
}

/** One carrier, with its S4 and decorrelation time. */
export interface SolvedCarrier extends LinkResult {
  /** Its screen in the dimension that was asked for. */
  readonly scanned: ScannedScreen;
}

export interface SolvedLink extends LinkRequest {
  readonly link: Link;
  readonly carriers: readonly SolvedCarrier[];
}

/** A value and its estimated absolute error. An `Answer` is one. */
export interface Estimated {
  readonly value: number;
  readonly error: number;
  /** False makes the carrier's `converged` false and the exit status 1, unless the field is `advisory`. */
  readonly converged?: boolean;
  /** Why it missed its tolerance. */
  readonly reason?: string;
}

interface Named {
  /** The column in CSV and JSON. */
  readonly name: string;
  /** Empty for a pure number. */
  readonly unit: string;
  /** Words for a person, such as "Coherence time". A field without them is left out of the summary. */
  readonly label?: string;
  /** True for the main result of a flag. It follows S4, where a narrow table or a figure has room for few. */
  readonly leads?: boolean;
}

/** One column, with a cell for each carrier. An undefined cell is empty. */
export interface PlainField extends Named {
  readonly cells: readonly Cell[];
}

/** Two columns, NAME and NAME_error, with an estimate for each carrier. An undefined one is empty. */
export interface EstimatedField extends Named {
  readonly estimates: readonly (Estimated | undefined)[];
  /** True if a missed tolerance shows in its error alone, and not in `converged` or the exit status. */
  readonly advisory?: boolean;
}

export type LinkField = PlainField | EstimatedField;

export interface GroupFields {
  readonly fields: readonly LinkField[];
  /** One line each, without "warning:". */
  readonly warnings?: readonly string[];
}

/** Gives undefined, and so no columns, if it was not asked for or has no meaning for this link. */
export type LinkGroup = (solved: SolvedLink) => GroupFields | undefined;
