// Whittle's maximum likelihood on the Welch spectrum of a record: it minimises Σ w (ln S + Ŝ/S) over bands,
// where S is the expectation of the measured Ŝ. The screen is a line, or with a link's geometry a plane.
// The idea is Carrano and Rino's irregularity parameter estimation. Manual: method-fit.md.
import { type Problem, requireNumber } from '@screen/core';
import { octaves } from '../record/bands';
import { type IntensitySeries, type Observation, observe } from '../record/observe';
import type { Solve } from '../solve';
import { assumptionNotes } from './assumptions';
import { type Attempt, parameterPenalty, preferenceForTwo, steppedCost } from './criteria';
import { dispersions } from './dispersion';
import { ExpectedSpectrum } from './expected-spectrum';
import { geometryFor } from './geometry';
import { judgeFit } from './goodness';
import { hintsFrom } from './hints';
import { linkIntervals, parameterIntervals, screenStatistics } from './intervals';
import { modelNotes, quietNote, sampleNotes } from './notes';
import { whittleMisfit } from './optimise';
import { type FitOptions, type Settings, settleOptions } from './options';
import { createSpace, screenOptions } from './parameters';
import type { Fit, FittedModel } from './result';
import type { Found } from './search';
import { SegmentScatter } from './segment-scatter';
import { Setting } from './setting';
import { findDouble, findSingle, refine } from './stages';
import { type Evidence, Uncertainty } from './uncertainty';
import { alternativesTo, traceValley } from './valley';

/** Fits a power-law screen to a record. Making it checks the options. */
export type Fitter = (record: IntensitySeries) => Fit;

/** A smaller S4 is the rounding of a constant record. */
const SMALLEST_S4 = 1e-9;
/** A solver's relative error above which a fit is marked as not converged. */
const SOLVER_ERROR = 0.01;
/**
 * The tolerances of a plane's spectrum and statistics over that of a line, and at most. Tighter ones take up to ten
 * times as long, and no record would show the difference: `fit-plane.test.ts` compares the spectrum with a finer one.
 */
const PLANE = { spectrum: { factor: 400, max: 0.04 }, statistics: { factor: 50, max: 5e-3 } };
/** The solvers' true errors are far smaller, and so leave the finite differences clean. */
const GUIDE_TOLERANCE = 1e-3;

export function createFitter(solve: Solve, fitOptions: FitOptions = {}): Fitter {
  const options = settleOptions(fitOptions);
  const geometry = geometryFor(options);
  const toleranceFor = ({ quantity, screen }: Problem) => {
    const { factor, max } = PLANE[quantity === 'scan-spectrum' ? 'spectrum' : 'statistics'];
    return screen.dim === 1 ? options.tolerance : Math.min(max, factor * options.tolerance);
  };
  const settingFor = (expected: ExpectedSpectrum) =>
    new Setting(
      geometry,
      expected,
      (problem) => solve(problem, { tolerance: toleranceFor(problem) }),
      (problem) => solve(problem, { tolerance: GUIDE_TOLERANCE }),
    );
  return (record) => {
    const observation = observe(record, options);
    const { rate, length, bands, s4, decorrelationTime, samples, cutoff } = observation;
    const found = s4 > SMALLEST_S4 ? fitModel(observation, options, settingFor) : undefined;
    return {
      ...(found && { model: found.model }),
      measured: { s4, ...(decorrelationTime && s4 > SMALLEST_S4 && { decorrelationTime }) },
      spectrum: {
        frequency: bands.map(({ centre }) => (centre * rate) / length),
        measured: [...observation.spectrum],
        ...(found && { model: [...found.predicted], error: found.errors }),
      },
      samples,
      settings: { detrend: cutoff, segment: length / rate },
      notes: [...(found?.notes ?? [quietNote(observation)]), ...sampleNotes(observation)],
    };
  };
}

function fitModel(
  observation: Observation,
  options: Settings,
  settingFor: (expected: ExpectedSpectrum) => Setting,
) {
  const { rate, length, bands, spectrum, periodograms } = observation;
  const scatter = new SegmentScatter(observation.starts, length);
  const weights = dispersions(observation).map((excess, b) => (bands[b].bins * scatter.independent) / excess);
  const evidence: Evidence = { periodograms, weights, scatter };
  const whittle = whittleMisfit(spectrum, weights);
  const integration = requireNumber('integration', options.integration ?? 0, {
    max: 10 / rate,
    because: 'ten samples, in seconds',
  });
  const expected = new ExpectedSpectrum(observation, integration);
  const penalty = parameterPenalty(whittle);
  // A screen has three parameters. If a level for each octave cannot earn that, no screen need be tried.
  const white = steppedCost(whittle, expected.white, [bands.map((_, b) => b)]);
  if (!(white - steppedCost(whittle, expected.white, octaves(bands)) > 3 * penalty)) return undefined;

  const hints = hintsFrom(observation);
  const scales = { rate, segment: length / rate, floor: hints.floor };
  const attempt = (found: Found): Attempt => {
    const refined = refine(found, whittle);
    return { ...refined, uncertainty: new Uncertainty(refined.model, refined, evidence) };
  };
  const start = findSingle(createSpace(1, options, scales), settingFor(expected), whittle, hints);
  const constrained = start.model.space.axes.length < start.model.space.names.length;
  if (!constrained && white - start.cost < 3 * penalty) return undefined;

  const single = options.components !== 2 && attempt(start);
  const double =
    options.components !== 1 && attempt(findDouble(createSpace(2, options, scales), start, whittle, hints));
  const criterion = single && double ? preferenceForTwo(single, double, penalty) : undefined;
  const best = (double && (criterion === undefined || criterion > 0) ? double : single) as Attempt;

  const values = best.model.space.values(best.point);
  const solvedCurve = best.model.curve(values);
  solvedCurve.cover(...expected.wavenumbers(best.model.curveTime(values)));
  const spectrumError = best.model.screen(values).dim === 1 ? SOLVER_ERROR : PLANE.spectrum.max;
  const fitted = {
    ...best,
    valley: traceValley(best.model, whittle, best, best.uncertainty),
    alternatives: alternativesTo(best, best.uncertainty),
  };
  const { solverError, halfTime, ...statistics } = screenStatistics(fitted, options.level);
  const model: FittedModel = {
    components: best === single ? 1 : 2,
    parameters: parameterIntervals(fitted),
    screen: {
      ...screenOptions(values),
      ...(options.link && (values.mu0 || values.muOuter) && { projected: true }),
    },
    ...statistics,
    ...(options.link && linkIntervals(fitted, options.link)),
    goodness: judgeFit(bands, spectrum, best.predicted, evidence, best.uncertainty),
    ...(criterion !== undefined && { criterion }),
    converged: best.settled && solverError < SOLVER_ERROR && solvedCurve.solverError <= spectrumError,
  };
  const notes = [
    ...modelNotes(model, halfTime, observation),
    ...assumptionNotes(options, whittle, best, model),
  ];
  // From the scatter of the segments, and no less than that of Gaussian noise.
  const errors = Array.from(spectrum, (level, b) =>
    Math.sqrt(
      Math.max(scatter.varianceOfMean(periodograms.map((segment) => segment[b])), level ** 2 / weights[b]),
    ),
  );
  return { model, predicted: best.predicted, errors, notes };
}
