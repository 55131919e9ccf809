import type { Answer } from '@screen/scintillation';

/** A pass that is quicker than this is not worth drawing before the next. */
const PATIENCE_MS = 120;

/** Solves at every fourth point, then every second, then all, so that a slow curve shows early. */
export function* coarseToFine(
  points: readonly number[],
  solve: (points: number[]) => Answer[],
): Generator<{ at: number[]; answers: Answer[] }> {
  const solved = new Map<number, Answer>();
  const start = performance.now();
  for (const stride of [4, 2, 1]) {
    const at = points.filter((_, i) => i % stride === 0 || i === points.length - 1);
    const missing = at.filter((point) => !solved.has(point));
    for (const [i, answer] of solve(missing).entries()) solved.set(missing[i], answer);
    if (stride === 1 || performance.now() - start > PATIENCE_MS) {
      yield { at, answers: at.map((point) => solved.get(point) as Answer) };
    }
  }
}
