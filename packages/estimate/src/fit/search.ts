import type { SpectrumModel } from './model';
import { type Candidate, evaluate, logMisfit, type Misfit, minimise } from './optimise';
import type { Values } from './parameters';

export type Optimum = Candidate & { readonly settled: boolean };

/** What the starting values take from the record. */
export interface Hints {
  /** The variance of intensity above the noise. */
  readonly variance: number;
  /** The level of the spectrum at its lowest, in 1/Hz. */
  readonly floor: number;
}

const START_SLOPES = [2.3, 3.5];
/** Multiples of the weak-scatter U. S4 saturates, so past a variance of 0.3 it bounds U only from below. */
const startStrengths = (variance: number) => (variance < 0.3 ? [1] : [1, 5, 40]);
const TIME_SCAN_STEP = 0.4;
/** Shifts of ln τ that put another ripple of the model on a ripple of the record. */
const RIPPLE_SHIFTS = [-0.5, -0.35, -0.22, -0.12, -0.06, 0.06, 0.12, 0.22, 0.35, 0.5];
/** Above this U the ripple is damped from its first period. */
const RIPPLED_STRENGTH = 3;
const START_BREAKS = [0.6, 2.5, 8];
const MAX_STEPS = 40;

const byCost = (a: Candidate, b: Candidate) => a.cost - b.cost;

/** The best single power law, from starts on both sides of the trade between U and the Fresnel time. */
export function searchSingle(model: SpectrumModel, whittle: Misfit, { variance, floor }: Hints): Optimum {
  const rough = logMisfit(whittle.spectrum, whittle.weights);
  const starts = startStrengths(variance).map((multiple) => {
    const U = 2 * variance * multiple;
    const guesses = START_SLOPES.map((p) => ({ U, p, muOuter: 0.05, fresnelTime: 1, noiseFloor: floor / 2 }));
    return guesses.flatMap((guess) => scanTime(model, rough, guess)).sort(byCost)[0];
  });
  const approached = starts.map(({ point }) => minimise(model, rough, point, 8));
  return hopRipples(model, whittle, polish(model, whittle, approached));
}

/** The best two components, from breaks of both senses at several wavenumbers, and from the best single law. */
export function searchDouble(model: SpectrumModel, whittle: Misfit, hints: Hints, single: Values): Optimum {
  const rough = logMisfit(whittle.spectrum, whittle.weights);
  // The high frequencies, which have most of the bins, made the single slope about p2.
  const p2 = single.p as number;
  const starts = START_BREAKS.map((mu0) => {
    const guesses = startStrengths(hints.variance).flatMap((multiple) =>
      [p2 - 1.2, p2 + 0.8].map((p1) => ({ ...single, U: 2 * hints.variance * multiple, p1, p2, mu0 })),
    );
    return guesses.flatMap((guess) => scanTime(model, rough, guess)).sort(byCost)[0].point;
  });
  // The slopes must differ for the break to matter.
  starts.push(model.space.point({ ...single, p1: p2 - 0.2, p2, mu0: 1.5 }));
  const approached = starts.map((start) => minimise(model, whittle, start, 4));
  return hopRipples(model, whittle, polish(model, whittle, approached));
}

function scanTime(model: SpectrumModel, misfit: Misfit, guess: Values): Candidate[] {
  const point = model.space.point(guess);
  const i = model.space.axes.findIndex(({ name }) => name === 'fresnelTime');
  if (i < 0) return [evaluate(model, misfit, point)];
  const { min, max } = model.space.axes[i];
  const count = Math.ceil((max - min) / TIME_SCAN_STEP);
  const times = Array.from({ length: count }, (_, k) => max - ((k + 0.5) * (max - min)) / count);
  return times.map((time) => evaluate(model, misfit, point.with(i, time)));
}

/** Finishes the best two of the candidates that have not already met. */
function polish(model: SpectrumModel, whittle: Misfit, candidates: Candidate[]): Optimum {
  const apart = (a: Candidate, b: Candidate) => a.point.some((x, i) => Math.abs(x - b.point[i]) > 0.3);
  const [best, ...rest] = candidates.sort(byCost);
  const kept = [best, ...rest.filter((other) => apart(best, other)).slice(0, 1)];
  return kept.map(({ point }) => minimise(model, whittle, point, MAX_STEPS)).sort(byCost)[0];
}

/** In weak scatter the ripple gives the likelihood several maxima along the line that keeps the tail of the spectrum. */
function hopRipples(model: SpectrumModel, whittle: Misfit, found: Optimum): Optimum {
  const values = model.space.values(found.point);
  const { U, fresnelTime, mu0 } = values;
  if (U > RIPPLED_STRENGTH) return found;
  const slope = (values.p ?? ((mu0 as number) > 1 ? values.p1 : values.p2)) as number;
  const line = RIPPLE_SHIFTS.map((shift) => {
    const stretch = Math.exp(shift);
    const moved = {
      U: U * stretch ** (slope - 1),
      fresnelTime: fresnelTime * stretch,
      mu0: mu0 && mu0 * stretch,
    };
    return evaluate(model, whittle, model.space.point({ ...values, ...moved }));
  }).toSpliced(RIPPLE_SHIFTS.length / 2, 0, found);
  const dips = line.filter(
    (here, i) =>
      here !== found &&
      here.cost < (line[i - 1]?.cost ?? found.cost) &&
      here.cost < (line[i + 1]?.cost ?? found.cost),
  );
  const others = dips
    .sort(byCost)
    .slice(0, 2)
    .map(({ point }) => minimise(model, whittle, point, MAX_STEPS));
  return [found, ...others].sort(byCost)[0];
}
