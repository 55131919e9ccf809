// What every solver owes the registry, whoever wrote it.
import { Budget } from '@screen/core';
import { createRegistry, defaultRegistry, powerLaw, vonKarman, WorkLimitError } from '@screen/scintillation';
import { describe, expect, test } from 'vitest';
import { referenceRows } from '../../../tooling/reference/index';

/** A third party's: the weak S4 of the p = 3 line, where the term in U² happens to vanish. */
const toySolver = {
  name: 'toy',
  description: 'S4 = √(U/2)',
  cost: ({ quantity, screen: { dim, shape } }) =>
    quantity === 's4' && dim === 1 && shape.segments?.length === 1 && shape.lowSlope === 3 ? 0.1 : undefined,
  solve: ({ screen: { U } }) => [{ value: Math.sqrt(U / 2), error: U * Math.sqrt(U / 2) }],
};

const registry = defaultRegistry.with(toySolver);

function fromTable(table, label) {
  const row = referenceRows(table).find((each) => each.label.startsWith(label));
  const { mu, expected } = row.columns;
  const problem = mu === undefined ? { quantity: 's4' } : { quantity: 'spectrum', at: [mu] };
  return { title: `${table} ${label}`, problem: { ...problem, screen: row.screen }, expected };
}

const KNOWN = [
  fromTable('s4-1d-single', '1,0.01,3,3,'),
  fromTable('s4-1d-single', '1,10,2.5,'),
  fromTable('s4-1d-piecewise', '1,2.2496,2.45,'),
  fromTable('s4-2d-single', '2,1,3.6667,'),
  fromTable('spectrum-1d', '1,1,2.5,2.5,0,0,0,1,'),
  {
    title: 'D = 2ξ',
    problem: { quantity: 'coherence-length', screen: powerLaw({ U: 2, p: 2 }) },
    expected: 0.5,
  },
  {
    title: 'a weak σφ',
    problem: { quantity: 'sigma-phi', screen: powerLaw({ U: 0.02, p: 3 }), cutoff: 0.2 * Math.PI },
    expected: 0.07919,
  },
];

const SMOOTH = vonKarman({ U: 2, p: 3, muOuter: 0.5 });
const CURVES = [
  { quantity: 'spectrum', screen: SMOOTH, at: [3, 0.7, 3] },
  { quantity: 'covariance', screen: powerLaw({ U: 0.5, p: 2.8 }), at: [1, 0, 1] },
];

describe.each(registry.solvers)('the solver $name', (solver) => {
  const simulates = solver.name === 'fft';
  const options = { solver: solver.name, tolerance: simulates ? 0.05 : 1e-6 };
  const takes = (problem) => solver.cost(problem, options.tolerance) !== undefined;
  const known = KNOWN.filter(({ problem }) => takes(problem));
  // A simulation's error is one standard error.
  const coverage = simulates ? 3 : 1;

  test('takes one of the known problems at least', () => {
    expect(known.length).toBeGreaterThan(0);
  });

  test.each(known)(
    'is within its error of $title, and says whether that meets the tolerance',
    ({ problem, expected }) => {
      const [{ value, error, converged, solver: name }] = registry.solve(problem, options);
      expect(Math.abs(value - expected)).toBeLessThanOrEqual(coverage * error + 1e-9 * expected);
      expect(converged).toBe(error <= options.tolerance * value);
      expect(name).toBe(solver.name);
    },
  );

  for (const problem of CURVES.filter(takes)) {
    test(`gives the ${problem.quantity} in the order asked, leaving the problem as it was`, () => {
      const frozen = Object.freeze({ ...problem, at: Object.freeze([...problem.at]) });
      const answers = registry.solve(frozen, options);
      registry.solve(problem).forEach((exact, i) => {
        expect(Math.abs(answers[i].value - exact.value)).toBeLessThanOrEqual(
          coverage * answers[i].error + exact.error,
        );
      });
      expect(answers[2].value).toBe(answers[0].value);
    });
  }

  test('gives the same answer twice', () => {
    expect(registry.solve(known[0].problem, options)).toEqual(registry.solve(known[0].problem, options));
  });

  if (takes(CURVES[0])) {
    test('stops at a work limit, and is sound afterwards', () => {
      const problem = { quantity: 'covariance', screen: powerLaw({ U: 1, p: 3.8 }), at: [0.5] };
      const before = registry.solve(known[0].problem, options);
      expect(() => registry.solve(problem, { ...options, maxEvaluations: 10 })).toThrow(WorkLimitError);
      expect(registry.solve(known[0].problem, options)).toEqual(before);
    });

    test('stops in the midst of its work once its signal is aborted', () => {
      const controller = new AbortController();
      // The registry would stop a call that came with the signal aborted. Here the solver has to notice.
      const solve = (problem, context) => {
        controller.abort(new Error('enough'));
        return solver.solve(problem, context);
      };
      const problem = { quantity: 'covariance', screen: powerLaw({ U: 1, p: 3.8 }), at: [0.5] };
      const aborting = createRegistry({ ...solver, solve });
      expect(() => aborting.solve(problem, { ...options, signal: controller.signal })).toThrow('enough');
    });
  }
});

const OF_INTENSITY = defaultRegistry.solvers.filter(({ quantities }) => quantities?.includes('s4') ?? true);

describe.each(OF_INTENSITY)('the solver $name, called without a registry', (solver) => {
  const screen = powerLaw({ U: 1, p: 3 });
  const context = { tolerance: 0.1, budget: new Budget() };

  test.each(
    [
      ['the quantity phase', { quantity: 'phase' }],
      ['aperture', { aperture: 5 }],
      ['sourceSize', { sourceSize: 1 }],
      ['frequencyRatio', { frequencyRatio: 0.75 }],
      ['layers', { layers: [{ screen, distance: 2 }] }],
    ].filter(([what]) => what === 'frequencyRatio' || !solver.supports?.includes(what)),
  )('declines and refuses %s', (what, more) => {
    const problem = { quantity: 's4', screen, ...more };
    expect(solver.cost(problem, 0.1)).toBeUndefined();
    expect(() => solver.solve(problem, context)).toThrow(`"${solver.name}" does not support ${what}`);
  });

  test('refuses a level of 1', () => {
    expect(() => solver.solve({ quantity: 'correlation-length', screen, level: 1 }, context)).toThrow(
      'level < 1',
    );
  });
});
