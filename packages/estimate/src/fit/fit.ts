import { dot, sum } from '../numerics/linear';
import { octaves } from '../record/bands';
import { type IntensitySeries, type Observation, observe } from '../record/observe';
import type { BoundSolve, Solve } from '../solve';
import { dispersions } from './dispersion';
import { ExpectedSpectrum } from './expected-spectrum';
import { judgeFit } from './goodness';
import { type Fitted, linkIntervals, parameterIntervals, screenStatistics } from './intervals';
import { SpectrumModel } from './model';
import { modelNotes, quietNote, sampleNotes } from './notes';
import { type Misfit, whittleMisfit } from './optimise';
import { type FitOptions, settleOptions } from './options';
import { createSpace, screenOptions } from './parameters';
import type { Fit, FittedModel } from './result';
import { type Hints, type Optimum, searchDouble, searchSingle } from './search';
import { SegmentScatter } from './segment-scatter';
import { type Evidence, Uncertainty } from './uncertainty';
import { traceValley } from './valley';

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
      notes: [...(found ? modelNotes(found.model) : [quietNote(observation)]), ...sampleNotes(observation)],
    };
  };
}

function fitModel(observation: Observation, options: FitOptions, solve: BoundSolve) {
  const { rate, length, bands, spectrum, periodograms } = observation;
  const scatter = new SegmentScatter(observation.starts, length);
  const weights = dispersions(observation).map((excess, b) => (bands[b].bins * scatter.independent) / excess);
  const evidence: Evidence = { periodograms, weights, scatter };
  const whittle = whittleMisfit(spectrum, weights);
  const expected = new ExpectedSpectrum(observation, options.integration ?? 0);
  // Schwarz's penalty for one more parameter, in units of the log-likelihood.
  const penalty = Math.log(sum(weights)) / 2;
  // A screen has three parameters. If a level for each octave cannot earn that, no screen need be tried.
  const white = steppedCost(whittle, expected.white, [bands.map((_, b) => b)]);
  if (!(white - steppedCost(whittle, expected.white, octaves(bands)) > 3 * penalty)) return undefined;

  const hints = hintsFrom(observation);
  const scales = { rate, segment: length / rate, floor: hints.floor };
  const attempt = (components: 1 | 2, search: (model: SpectrumModel) => Optimum): Fitted & Optimum => {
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
  const criterion = double && options.components === 'auto' ? compare(single, double, penalty) : undefined;
  const best = double && (criterion === undefined || criterion > 0) ? double : single;

  const values = best.model.space.values(best.point);
  const fitted = { ...best, valley: traceValley(best.model, whittle, best, best.uncertainty) };
  const { solverError, ...statistics } = screenStatistics(fitted, solve);
  const model: FittedModel = {
    components: best === single ? 1 : 2,
    parameters: parameterIntervals(fitted),
    screen: screenOptions(values),
    ...statistics,
    ...(options.link && linkIntervals(fitted, options.link)),
    goodness: judgeFit(bands, spectrum, best.predicted, evidence, best.uncertainty),
    ...(criterion !== undefined && { criterion }),
    converged: best.settled && solverError < SOLVER_ERROR,
  };
  return { model, predicted: best.predicted };
}

/** The misfit of the best spectrum that is white within each of these groups of bands. */
function steppedCost({ spectrum, weights, loss }: Misfit, white: Float64Array, groups: number[][]): number {
  const costs = groups.map((group) => {
    const shares = group.map((b) => weights[b]);
    const ratios = group.map((b) => spectrum[b] / white[b]);
    const level = dot(shares, ratios) / sum(shares);
    return dot(
      shares,
      ratios.map((ratio) => loss(ratio / level)),
    );
  });
  return sum(costs);
}

function hintsFrom({ spectrum, bands, rate, length, s4 }: Observation): Hints {
  const top = spectrum.slice(-Math.ceil(spectrum.length / 10));
  const floor = sum(top) / top.length;
  const excess = sum(bands.map(({ bins }, b) => bins * (spectrum[b] - floor)));
  return { floor, variance: Math.max((2 * excess * rate) / length, 0.01 * s4 * s4) };
}

/**
 * The Bayesian information criterion of one component less that of two. Correlated bins inflate the
 * likelihood ratio as they do the variance of p2 − p1, so it is divided by that inflation.
 */
function compare(single: Fitted & Optimum, double: Fitted & Optimum, penalty: number): number {
  const { axes } = double.model.space;
  const { sandwich, textbook } = double.uncertainty.variances(
    axes.map(({ name }) => Number(name === 'p2') - Number(name === 'p1')),
  );
  const inflation = sandwich > textbook ? sandwich / textbook : 1;
  const extra = axes.length - single.model.space.axes.length;
  return 2 * ((single.cost - double.cost) / inflation - extra * penalty);
}
