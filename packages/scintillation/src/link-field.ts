import type { Link, Solve } from '@screen/link';
import {
  type FieldScales,
  fieldOf,
  type PhaseIndices,
  solveFieldScales,
  solvePhaseIndices,
} from '@screen/link/internal';
import { spellingCheck } from '@screen/structure/internal';
import { defaultRegistry } from './default-registry';
import type { QuantityOptions } from './quantities';

export type { FieldScales, PhaseIndices };

type Options = Pick<QuantityOptions, 'registry' | 'tolerance' | 'signal' | 'maxEvaluations'>;

/** For each carrier: the coherence length in metres, the times in seconds and the bandwidth in hertz. */
export function linkCoherence(link: Link, options?: Options): FieldScales[] {
  const solve = boundSolve(options);
  return link.channels.map((channel) =>
    solveFieldScales(fieldOf(link, channel, channel.twoDimensional), solve, true),
  );
}

/** For each carrier: σφ under a high-pass at `cutoff`, by default 0.1 Hz, and the T and p of the phase spectrum. */
export function linkPhase(link: Link, options: Options & { cutoff?: number } = {}): PhaseIndices[] {
  const { cutoff, ...rest } = options;
  const solve = boundSolve(rest);
  return link.channels.map((channel) => solvePhaseIndices(channel, channel.twoDimensional, solve, cutoff));
}

const checkSpelling = spellingCheck(['registry', 'cutoff']);

function boundSolve(options: Options = {}): Solve {
  checkSpelling(options);
  return (problem) => (options.registry ?? defaultRegistry).solve(problem, options);
}
