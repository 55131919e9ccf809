// Seeded cases for every route, in numbers that fall with their cost.
import type { Quantity } from '@screen/core';
import type { SolveOptions } from '@screen/registry';
import type { Dimension, PowerLawOptions } from '@screen/structure';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { FAMILIES, type Family, randomCases } from '../accuracy/cases';

/** Plain data, for a process of its own. */
export interface Case {
  readonly route: string;
  readonly model: string;
  readonly parameters: PowerLawOptions;
  readonly quantity: Quantity;
  readonly at?: number[];
  readonly direction: number;
  readonly options: SolveOptions;
}

/** A family over the whole stated domain with its corners, or everyday screens of one kind. */
type Screens = Family | 'everyday' | 'everyday smooth' | 'everyday elongated';

const PIECEWISE = ['two-component', 'cut-off'] as const;
const LAGGED = ['covariance', 'correlation', 'correlation-length'] as const;
const EVERYDAY = ['everyday', 'everyday smooth'] as const;

/** Each combination of a row gets that many cases. `chosen` leaves the solver to the registry. */
const PLAN: [
  solvers: string[],
  quantities: readonly Quantity[],
  dims: Dimension[],
  screens: readonly Screens[],
  count: number,
][] = [
  [['chosen', 'quadrature'], ['s4', 'spectrum'], [1], ['single'], 150],
  [['chosen', 'quadrature'], ['s4', 'spectrum'], [2], ['single'], 30],
  [['chosen'], ['s4', 'spectrum'], [1], PIECEWISE, 100],
  [['chosen'], ['s4', 'spectrum'], [1], EVERYDAY, 20],
  [['chosen'], ['s4', 'spectrum'], [2], [...PIECEWISE, 'anisotropic', ...EVERYDAY, 'everyday elongated'], 5],
  [['quadrature'], ['s4', 'spectrum'], [1], PIECEWISE, 20],
  [['quadrature'], ['s4', 'spectrum', 'correlation'], [2], ['everyday'], 2],
  [['chosen'], LAGGED, [1], ['single', 'two-component', ...EVERYDAY], 4],
  [['chosen'], [...LAGGED, 'scan-spectrum'], [2], ['single', 'everyday'], 2],
  [['chosen'], ['correlation-length', 'scan-spectrum'], [2], ['everyday elongated'], 1],
  [['weak', 'strong'], ['s4', 'spectrum'], [1, 2], ['single', ...PIECEWISE], 40],
  [['weak', 'strong'], ['s4', 'spectrum'], [2], ['anisotropic', 'everyday smooth'], 5],
  [['weak', 'strong'], LAGGED, [1, 2], ['single', 'everyday'], 6],
  [['strong'], ['high-frequency-variance'], [1, 2], ['single', 'two-component'], 40],
  [['fft'], ['s4', 'spectrum', ...LAGGED], [1], ['everyday'], 2],
  [['fft'], ['s4', 'scan-spectrum'], [2], ['everyday'], 1],
];

/** `share` scales every count. The cases of a smaller share are among those of a larger. */
export function plannedCases(share: number): Case[] {
  const cases: Case[] = [];
  let seed = 0;
  for (const [solvers, quantities, dims, kinds, count] of PLAN) {
    for (const [solver, quantity] of solvers.flatMap((each) =>
      quantities.map((asked) => [each, asked] as const),
    )) {
      for (const [dim, screens] of dims.flatMap((each) => kinds.map((kind) => [each, kind] as const))) {
        const draw = sampler(dim, screens, ++seed);
        const route = `${solver}, ${quantity}, dim ${dim}`;
        const isCostly = dim === 2 && quantity !== 's4' && quantity !== 'spectrum';
        const tolerance = solver === 'fft' ? 0.1 : isCostly ? 1e-4 : 1e-6;
        const options = { solver: solver === 'chosen' ? undefined : solver, tolerance };
        for (let i = 0; i < share * count; i++) {
          const { mu, lag, ...screen } = draw();
          const isLagged = quantity === 'covariance' || quantity === 'correlation';
          const at = quantity.endsWith('spectrum') ? [mu] : isLagged ? [lag] : undefined;
          cases.push({ route, quantity, at, options, ...screen });
        }
      }
    }
  }
  return cases;
}

function sampler(dim: Dimension, screens: Screens, seed: number) {
  const generator = mersenne(seed);
  const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
  const decades = (low: number, high: number) => 10 ** between(low, high);
  const family = FAMILIES.find((each) => each === screens);
  const wide = family && randomCases({ dim, seed, corners: true, families: [family] });
  let drawn = seed;
  return () => {
    const lag = decades(-1.5, 0.7);
    if (wide) {
      const { model: parameters, mu, direction } = wide.next().value;
      return { model: 'powerLaw', parameters, mu, lag, direction };
    }
    const [U, p, scale] = [decades(-2, 1.3), dim + between(1.2, 2.4), decades(-1, 0)];
    const shapes: [string, Partial<PowerLawOptions>][] =
      screens === 'everyday smooth'
        ? [
            ['vonKarman', { p, muOuter: scale }],
            ['gaussianInnerScale', { p, muInner: 10 / scale }],
            ['tabulated', {}],
          ]
        : [
            ['powerLaw', { p1: p - 0.4, p2: p + 0.6, mu0: 2 * scale }],
            ['powerLaw', { p, muOuter: scale }],
            ['powerLaw', { p }],
          ];
    const [model, shape] = shapes[drawn++ % shapes.length];
    const [axialRatio, direction] =
      screens === 'everyday elongated' ? [decades(0.2, 1), between(0, 3)] : [1, 0];
    return { model, parameters: { dim, U, axialRatio, ...shape }, mu: decades(-1, 1), lag, direction };
  };
}
