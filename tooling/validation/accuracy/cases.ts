// Random screens over the stated domain: 1e-8 ≤ U ≤ 1e12, 0.05 ≤ α ≤ 3.95, 1e-3 ≤ μ0 ≤ 1e3, 1e-6 ≤ μ ≤ 1e6.
import type { Dimension, PowerLawOptions } from '@screen/structure';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export const FAMILIES = ['single', 'two-component', 'cut-off', 'anisotropic'] as const;
export type Family = (typeof FAMILIES)[number];

const SHARES: Record<Family, number> = { single: 5, 'two-component': 4, 'cut-off': 1, anisotropic: 2 };

export interface Case {
  readonly family: Family;
  readonly model: PowerLawOptions;
  /** Where to take the spectrum. */
  readonly mu: number;
  readonly direction: number;
}

export interface Sampling {
  readonly dim: Dimension;
  readonly seed: number;
  /** Whether about half of the draws of each parameter go to its hard values. */
  readonly corners: boolean;
  /** The families to draw from. Default: all that the dimension has. */
  readonly families?: readonly Family[];
}

export const DOMAIN = { log10U: [-8, 12], alpha: [0.05, 3.95], log10Mu: [-6, 6] } as const;

export function* randomCases({ dim, seed, corners, families = FAMILIES }: Sampling): Generator<Case, never> {
  const generator = mersenne(seed);
  const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
  const decades = (low: number, high: number) => 10 ** between(low, high);
  const chance = (probability: number) => between(0, 1) < probability;
  const oneOf = <T>(...choices: T[]) => choices[Math.floor(between(0, choices.length))];
  const corner = () => corners && chance(0.5);
  const beside = (value: number) => value * (1 + oneOf(-1, 0, 1) * decades(-9, -1));

  const slope = () => {
    const [least, greatest] = DOMAIN.alpha;
    if (!corner()) return dim + between(least, greatest);
    const offset = decades(-4, -1);
    return dim + oneOf(least + offset, greatest - offset, beside(2), oneOf(least, 1, 2, 3, greatest));
  };
  const strength = () =>
    corner() ? oneOf(decades(-8, -7), decades(11, 12), decades(-1, 2)) : decades(...DOMAIN.log10U);
  const twoComponents = () => ({
    p1: chance(0.2) ? oneOf(0, between(0, dim)) : slope(),
    p2: slope(),
    mu0: decades(-3, 3),
  });
  const cutOffs = (mu0 = 1) => {
    const gap = () => (corner() ? 1 + decades(-6, 0) : decades(0, 3));
    const [muOuter, muInner] = [mu0 / gap(), mu0 * gap()];
    return oneOf<Partial<PowerLawOptions>>({ muOuter }, { muInner }, { muOuter, muInner });
  };
  const shape = (family: Family): Partial<PowerLawOptions> => {
    if (family === 'single') return { p: slope() };
    if (family === 'two-component') return twoComponents();
    if (family === 'anisotropic') {
      const axialRatio = corner() ? decades(2, 3) : decades(0, 2);
      return { ...shape(oneOf('single', 'single', 'two-component')), axialRatio };
    }
    if (chance(0.5)) return { p: slope(), ...cutOffs(decades(-1, 1)) };
    const components = twoComponents();
    return { ...components, ...cutOffs(components.mu0) };
  };
  const wavenumber = ({ mu0, muOuter, muInner }: PowerLawOptions) => {
    if (!corner()) return decades(...DOMAIN.log10Mu);
    const breaks = [mu0, muOuter, muInner].filter((mu) => mu !== undefined);
    const fresnelNull = Math.sqrt(2 * Math.PI * Math.ceil(decades(0, 2)));
    return oneOf(decades(5, 6), decades(-6, -5), ...[...breaks, fresnelNull].map(beside));
  };

  const urn = families
    .filter((each) => dim === 2 || each !== 'anisotropic')
    .flatMap((each) => Array<Family>(SHARES[each]).fill(each));
  for (;;) {
    const family = oneOf(...urn);
    const model = { dim, U: strength(), ...shape(family) };
    const direction = family === 'anisotropic' ? oneOf(0, Math.PI / 2, between(0, Math.PI)) : 0;
    yield { family, model, mu: wavenumber(model), direction };
  }
}
