import { alignmentStarts } from './alignment-starts';
import type { Hints } from './hints';
import type { SpectrumModel } from './model';
import { type Candidate, evaluate, logMisfit, type Misfit, minimise } from './optimise';
import type { Values } from './parameters';

export interface Optimum extends Candidate {
  readonly settled: boolean;
  /** The other maxima of the likelihood that the search met. */
  readonly rivals: readonly Candidate[];
}

/** A model at its best point. */
export interface Found extends Optimum {
  readonly model: SpectrumModel;
}

const START_SLOPES = { weak: [2, 3.2, 4.4], strong: [2, 3.6] };
const START_BREAKS = [0.6, 2.5, 8];
/** The ends come first, so that the spectrum is solved over the whole range at once. */
const MIDDLE_WAVENUMBERS = [0.5, 60, 0.7, 1, 1.4, 2, 2.8, 4, 5.6, 8, 12, 18, 27, 40];
/** In the cost: enough to tell maxima apart. */
export const COARSE_PRECISION = 0.1;
const MAX_SCANS = 3;

/** From the weak-scatter U. S4 saturates, so past a variance of 0.3 it bounds U only from below. */
const startStrengths = ({ variance }: Hints) =>
  (variance < 0.3 ? [1] : [1, 4, 20]).map((times) => 2 * times * variance);

export const byCost = (a: Candidate, b: Candidate) => a.cost - b.cost;
const apart = (a: Candidate, b: Candidate) => a.point.some((x, i) => Math.abs(x - b.point[i]) > 0.2);

/** The candidates that have not met a better one, best first. */
export const distinct = (candidates: readonly Candidate[]) =>
  candidates.toSorted(byCost).filter((a, i, all) => all.slice(0, i).every((b) => apart(a, b)));

/** The best single power law, from starts on both sides of the trade between U and the Fresnel time. */
export function searchSingle(model: SpectrumModel, whittle: Misfit, hints: Hints): Found {
  const rough = logMisfit(whittle.spectrum, whittle.weights);
  const common = { muOuter: 0.05, fresnelTime: 1, noiseFloor: hints.floor / 2 };
  const strengths = startStrengths(hints);
  const slopes = START_SLOPES[strengths.length === 1 ? 'weak' : 'strong'];
  const guesses = strengths.flatMap((U) => slopes.map((p) => ({ ...common, U, p })));
  const approached = guesses.map((guess) => {
    const { point } = minimise(model, rough, bestStart(model, rough, [guess], hints), 3);
    return minimise(model, whittle, point, 1);
  });
  return finish(model, whittle, approached, 3);
}

/** The best two components, from breaks of both senses at several wavenumbers, and from the best single law. */
export function searchDouble(model: SpectrumModel, whittle: Misfit, hints: Hints, single: Values): Found {
  const rough = logMisfit(whittle.spectrum, whittle.weights);
  // The high frequencies, which have most of the bins, made the single slope about p2.
  const p2 = single.p as number;
  const starts = START_BREAKS.map((mu0) => {
    const guesses = startStrengths(hints).flatMap((U) =>
      [p2 - 1.2, p2 + 0.8].map((p1) => ({ ...single, U, p1, p2, mu0 })),
    );
    return bestStart(model, rough, guesses, hints);
  });
  // The slopes must differ for the break to matter.
  starts.push(model.space.point({ ...single, p1: p2 - 0.2, p2, mu0: 1.5 }));
  const approached = starts.map((start) => minimise(model, whittle, start, 2));
  return finish(model, whittle, approached, 2);
}

/** Tries each guess at every Fresnel time that could put the middle of its spectrum on the record's. */
function bestStart(
  model: SpectrumModel,
  misfit: Misfit,
  guesses: Values[],
  { middle }: Hints,
): readonly number[] {
  const times = MIDDLE_WAVENUMBERS.map((mu) => mu / (2 * Math.PI * middle));
  const points = guesses.flatMap((guess) =>
    times.map((fresnelTime) => model.space.point({ ...guess, fresnelTime })),
  );
  return points.map((point) => evaluate(model, misfit, point)).sort(byCost)[0].point;
}

/** Pursues the best `count` candidates that have not already met, then other alignments, and refines the winner. */
export function finish(model: SpectrumModel, whittle: Misfit, candidates: Candidate[], count: number): Found {
  const coarse = { ...whittle, precision: COARSE_PRECISION };
  const pursue = (start: readonly number[]) => minimise(model, coarse, start);
  const found = distinct(candidates)
    .slice(0, count)
    .map(({ point }) => pursue(point))
    .sort(byCost);
  for (let scanned: Candidate | undefined, scans = 0; scans < MAX_SCANS; scans++) {
    if (scanned && !apart(scanned, found[0])) break;
    scanned = found[0];
    found.push(...alignmentStarts(model, whittle, scanned.point).map(pursue));
    found.sort(byCost);
  }
  const [best, ...rivals] = found;
  return { ...minimise(model, whittle, best.point), rivals, model };
}
