// What `invert` says of a σφ: the words of the column phase_note, and what they mean.
import type { PhaseCaution } from '@screen/estimate';
import type { SolveValues } from '@screen/estimate/internal';
import type { Engine } from '../../engine';
import type { Context } from '../../frame/command';

export type PhaseNote = PhaseCaution | 'no-scan-velocity' | 'no-drift' | 'two-drifts';

export const PHASE_ADVICE: Record<PhaseNote, string> = {
  noise:
    "S4 or σφ is as low as a receiver's own noise, so the Fresnel time holds only if your record is cleaner than that",
  'strong-scatter': 'the scatter is too strong for σφ to give a Fresnel time: use a decorrelation time',
  'out-of-range':
    'σφ settles no Fresnel time beside that S4: check the slope, --cutoff, and that σφ is in radians',
  'no-scan-velocity':
    "the drift needs the satellite's motion: give --orbits, or some minutes of its earlier rows",
  'no-drift': 'no eastward drift gives so slow a scan',
  'two-drifts': 'both drifts are eastward, so drift_east_other may be the true one: compare satellites',
};

/** One line for each word that the column phase_note has. */
export function reportPhaseNotes(
  context: Context,
  counts: ReadonlyMap<PhaseNote, number>,
  rows: number,
): void {
  for (const [word, count] of counts)
    context.note(`${count} of ${rows} rows have the phase_note ${word}: ${PHASE_ADVICE[word]}`);
}

export function countPhaseNote(counts: Map<PhaseNote, number>, word: PhaseNote | undefined): void {
  if (word) counts.set(word, (counts.get(word) ?? 0) + 1);
}

/** `--solver` chooses who gives S4, and has no say in σφ. */
export function solveOf({ solve }: Engine): SolveValues {
  return (problem, options) =>
    solve(problem, problem.quantity === 'sigma-phi' ? { ...options, solver: undefined } : options);
}
