import {
  createFftSolver,
  createRegistry,
  defaultRegistry,
  type FftSolverOptions,
  gaussianInnerScale,
  type PowerLawOptions,
  PRESETS,
  type Problem,
  powerLaw,
  type Screen,
  simulate,
  simulateMap,
  vonKarman,
} from '@screen/scintillation';
import { referenceRows } from '../../reference';
import type { Comparison } from './report';

const STRENGTHS = [0.01, 0.3, 3, 30];
const SLOPES = [2, 2.5, 3, 3.7];
const SHEARED = { xx: 2, xy: 1.5, yy: 4 };
const PLANE_BREAK = { dim: 2, p1: 3.45, p2: 4.7, mu0: 0.55 } as const;

/** Every case has its own seed, so that their errors are independent. Each part starts again from 0. */
let seed = 0;

const describe = (options: object) => JSON.stringify(options).replace(/["{}]/g, '').replaceAll(':', ' ');
const exactly = (problem: Problem) => defaultRegistry.solve(problem, { tolerance: 3e-4 });
const exactS4 = (screen: Screen) => exactly({ quantity: 's4', screen })[0].value;

function byFft(problem: Problem, tolerance: number, options?: FftSolverOptions) {
  const solver = createFftSolver({ seed: ++seed, ...options });
  return createRegistry(solver).solve(problem, { solver: 'fft', tolerance });
}

export function* s4Matrix(): Generator<Comparison> {
  seed = 0;
  const compare = (group: string, label: string, screen: Screen): Comparison => {
    const [simulated] = byFft({ quantity: 's4', screen }, screen.dim === 1 ? 0.002 : 0.004);
    return { group, label, simulated, exact: exactS4(screen), within: 0.02 };
  };
  const law = (group: string, options: PowerLawOptions) =>
    compare(group, describe(options), powerLaw(options));
  for (const dim of [1, 2] as const) {
    for (const p of SLOPES)
      for (const U of STRENGTHS) yield law(`dim ${dim}, one slope`, { dim, U, p: p + dim - 1 });
  }
  for (const { label, screen } of referenceRows('s4-1d-piecewise')) {
    yield compare('dim 1, two components', label.split(',').slice(0, 7).join(), screen);
  }
  for (const U of [0.1, 2.25, 30]) {
    for (const shape of [
      PLANE_BREAK,
      { p1: 3, p2: 5, mu0: 1 },
      { p1: 0, p2: 4, mu0: 0.1 },
      { p1: 4.5, p2: 3, mu0: 2 },
    ]) {
      yield law('dim 2, two components', { dim: 2, U, ...shape });
    }
    for (const shape of [
      { p: 3.67, axialRatio: 3 },
      { p: 4.5, axialRatio: 50 },
      { p: 4, form: SHEARED },
      { ...PLANE_BREAK, axialRatio: 5 },
    ]) {
      yield law('dim 2, anisotropic', { dim: 2, U, ...shape });
    }
  }
  for (const dim of [1, 2] as const) {
    const options = { dim, U: 5, p: dim + 5 / 3 };
    yield compare('other models', `von Kármán ${describe(options)}`, vonKarman({ ...options, muOuter: 0.2 }));
    yield compare(
      'other models',
      `inner scale ${describe(options)}`,
      gaussianInnerScale({ ...options, muInner: 3 }),
    );
  }
}

export function* curves(): Generator<Comparison> {
  seed = 0;
  const screens: PowerLawOptions[] = [
    { U: 0.01, p: 2 },
    { U: 1, p: 3 },
    { U: 30, p: 3.7 },
    PRESETS.strong,
    { dim: 2, U: 0.1, p: 3.67 },
    { ...PLANE_BREAK, U: 5 },
    { dim: 2, U: 5, p: 4, form: SHEARED },
  ];
  const questions = [
    { quantity: 'spectrum', at: [0.4, 1, 2] },
    { quantity: 'scan-spectrum', at: [0.4, 1, 2.5] },
    { quantity: 'correlation', at: [0.1, 0.5, 1.5] },
    { quantity: 'correlation-length' },
  ] as const;
  for (const options of screens) {
    const screen = powerLaw(options);
    for (const question of questions) {
      const { quantity } = question;
      if (screen.dim === 1 && quantity === 'scan-spectrum') continue;
      const problem: Problem = { ...question, screen, ...(screen.form && { direction: 0.7 }) };
      const simulated = byFft(problem, 0.01);
      yield* exactly(problem).map(({ value }, i) => ({
        group: `dim ${screen.dim}, ${quantity}`,
        label: `${describe(options)}: ${quantity} ${problem.at?.[i] ?? ''}`,
        simulated: simulated[i],
        exact: value,
        scale: quantity === 'correlation' ? 1 : value,
      }));
    }
  }
}

/** Where the bias is most of the error, the error has to cover it. */
export function* poorGrids(): Generator<Comparison> {
  seed = 0;
  for (const dim of [1, 2] as const) {
    for (const [U, slope] of [
      [0.01, 2],
      [0.01, 3.7],
      [1, 2.5],
      [1, 4.2],
      [30, 2],
      [30, 3],
      [10, 3.7],
    ]) {
      const options = { dim, U, p: slope + dim - 1 };
      const screen = powerLaw(options);
      const exact = exactS4(screen);
      for (const [size, step] of [
        [64, 1.5],
        [64, 0.5],
        [32, 0.2],
        [128, 0.1],
        [32, 0.05],
      ]) {
        const realisations = 2 ** (19 + dim) / size ** dim;
        const [simulated] = byFft({ quantity: 's4', screen }, 0.01, {
          size,
          step,
          realisations,
          onWarning() {},
        });
        yield { group: `dim ${dim}`, label: describe({ ...options, size, step }), simulated, exact };
      }
    }
  }
}

/** The generators share no screen and no grid with the solver. */
export function* signals(): Generator<Comparison> {
  seed = 0;
  const compare = (group: string, options: PowerLawOptions, draw: () => Float64Array): Comparison => {
    const variances = Array.from({ length: 16 }, () => mean(draw().map((value) => (value - 1) ** 2)));
    const value = Math.sqrt(mean(variances));
    const spread = Math.sqrt(mean(variances.map((variance) => (variance - value ** 2) ** 2)) / 15);
    const simulated = { value, error: spread / (2 * value) };
    return { group, label: `${group}: ${describe(options)}`, simulated, exact: exactS4(powerLaw(options)) };
  };
  const record = (options: PowerLawOptions, samples: number) => () =>
    simulate(options, { samples, rate: 5, fresnelTime: 1, seed: ++seed, direction: 0.7 }).intensity;
  for (const p of SLOPES)
    for (const U of STRENGTHS) yield compare('record, dim 1', { U, p }, record({ U, p }, 30_000));
  const planes: PowerLawOptions[] = [
    { dim: 2, U: 0.01, p: 3 },
    { dim: 2, U: 1, p: 4.5 },
    { ...PLANE_BREAK, U: 10 },
    { dim: 2, U: 5, p: 4, form: SHEARED },
    { dim: 2, U: 1, p: 3.67, axialRatio: 50 },
  ];
  for (const options of planes) {
    yield compare('record, dim 2', options, record(options, 5000));
    yield compare(
      'map',
      options,
      () => simulateMap(options, { columns: 200, pixel: 0.2, seed: ++seed }).intensity,
    );
  }
}

function mean(values: number[] | Float64Array): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum / values.length;
}
