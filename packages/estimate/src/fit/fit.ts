import { requireNumber } from '@screen/core';
import { octaves } from '../record/bands';
import { type IntensitySeries, type Observation, observe } from '../record/observe';
import type { BoundSolve, Solve } from '../solve';
import { type Attempt, parameterPenalty, preferenceForTwo, steppedCost } from './criteria';
import { dispersions } from './dispersion';
import { ExpectedSpectrum } from './expected-spectrum';
import { judgeFit } from './goodness';
import { hintsFrom } from './hints';
import { linkIntervals, parameterIntervals, screenStatistics } from './intervals';
import { SpectrumModel } from './model';
import { modelNotes, quietNote, sampleNotes } from './notes';
import { whittleMisfit } from './optimise';
import { type FitOptions, settleOptions } from './options';
import { createSpace, screenOptions } from './parameters';
import type { Fit, FittedModel } from './result';
import { type Optimum, searchDouble, searchSingle } from './search';
import { SegmentScatter } from './segment-scatter';
import { type Evidence, Uncertainty } from './uncertainty';
import { alternativesTo, traceValley } from './valley';

/** Fits a one-dimensional power-law screen to a record. Making it checks the options. */
export type Fitter = (record: IntensitySeries) => Fit;

/** A smaller S4 is the rounding of a constant record. */
const SMALLEST_S4 = 1e-9;
/** A solver's relative error above which a fit is marked as not converged. */
const SOLVER_ERROR = 0.01;

export function createFitter(solve: Solve, fitOptions: FitOptions = {}): Fitter {
  const options = settleOptions(fitOptions);
  const boundSolve: BoundSolve = (problem) => solve(problem, { tolerance: options.tolerance });
  return (record) => {
    const observation = observe(record, options);
    const { rate, length, bands, s4, decorrelationTime, samples, cutoff } = observation;
    const found = s4 > SMALLEST_S4 ? fitModel(observation, options, boundSolve) : undefined;
    return {
      ...(found && { model: found.model }),
      measured: { s4, ...(decorrelationTime && s4 > SMALLEST_S4 && { decorrelationTime }) },
      spectrum: {
        frequency: bands.map(({ centre }) => (centre * rate) / length),
        measured: [...observation.spectrum],
        ...(found && { model: [...found.predicted] }),
      },
      samples,
      settings: { detrend: cutoff, segment: length / rate },
      notes: [
        ...(found ? modelNotes(found.model, observation) : [quietNote(observation)]),
        ...sampleNotes(observation),
      ],
    };
  };
}

function fitModel(observation: Observation, options: FitOptions, solve: BoundSolve) {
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
  const attempt = (components: 1 | 2, search: (model: SpectrumModel) => Optimum): Attempt => {
    const model = new SpectrumModel(createSpace(components, options, scales), expected, solve);
    const optimum = search(model);
    return { ...optimum, model, uncertainty: new Uncertainty(model, optimum, evidence) };
  };
  const single = attempt(1, (model) => searchSingle(model, whittle, hints));
  const constrained = single.model.space.axes.length < single.model.space.names.length;
  if (!constrained && white - single.cost < 3 * penalty) return undefined;

  const double =
    options.components !== 1 &&
    attempt(2, (model) => searchDouble(model, whittle, hints, single.model.space.values(single.point)));
  const criterion =
    double && options.components === 'auto' ? preferenceForTwo(single, double, penalty) : undefined;
  const best = double && (criterion === undefined || criterion > 0) ? double : single;

  const values = best.model.space.values(best.point);
  const fitted = {
    ...best,
    valley: traceValley(best.model, whittle, best, best.uncertainty),
    alternatives: alternativesTo(best, best.uncertainty),
  };
  const { solverError, ...statistics } = screenStatistics(fitted, solve);
  const model: FittedModel = {
    components: best === single ? 1 : 2,
    parameters: parameterIntervals(fitted),
    screen: screenOptions(values),
    ...statistics,
    ...(options.link && linkIntervals(fitted, options.link)),
    goodness: judgeFit(bands, spectrum, best.predicted, evidence, best.uncertainty),
    ...(criterion !== undefined && { criterion }),
    converged: best.settled && Math.max(solverError, best.model.curve(values).solverError) < SOLVER_ERROR,
  };
  return { model, predicted: best.predicted };
}
