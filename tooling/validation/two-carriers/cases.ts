// Everyday pairs of carriers behind a line, and on a link: GNSS and beacon pairs in a plasma, and two colours in air.
import type { ProblemProperties } from '@screen/core';
import { createLink, type Link, type LinkOptions } from '@screen/link';
import { gaussianInnerScale, powerLaw, type Screen, vonKarman } from '@screen/structure';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Pair {
  readonly label: string;
  /** A new shape each time, so that no table is shared. */
  screen(): Screen;
  readonly properties: ProblemProperties;
  readonly lag: number;
  readonly mu: number;
}

const RATIOS = [0.779221, 0.746753, 0.958333, 1.339, 0.375, 0.16, 2.667, 3.1, 0.995, 1.001];
const MODELS = { powerLaw, vonKarman, gaussianInnerScale } as Record<string, (options: never) => Screen>;

function drawing(seed: number) {
  const generator = mersenne(seed);
  const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
  return {
    between,
    decades: (low: number, high: number) => 10 ** between(low, high),
    oneOf: <T>(...choices: T[]) => choices[Math.floor(between(0, choices.length))],
  };
}

/** `strengths` is the range of log₁₀ U. */
export function* everydayPairs(seed: number, count: number, strengths = [-2.5, 1.5]): Generator<Pair> {
  const { between, decades, oneOf } = drawing(seed);
  for (let i = 0; i < count; i++) {
    const medium = oneOf('plasma', 'plasma', 'neutral') as ProblemProperties['medium'];
    const unbounded = between(1.6, medium === 'plasma' ? 2.95 : 4);
    const [p, muOuter] = [between(2.2, 4.2), decades(-2, -0.3)];
    const [model, shape] = oneOf<[string, object]>(
      ['powerLaw', { p: unbounded }],
      ['powerLaw', { p, muOuter, projected: oneOf(true, false) }],
      ['powerLaw', { p1: between(2, 2.9), p2: between(3.2, 4.2), mu0: decades(-0.7, 0.5) }],
      ['powerLaw', { p: unbounded, muInner: decades(0.5, 1.5) }],
      ['vonKarman', { p, muOuter }],
      ['gaussianInnerScale', { p: unbounded, muInner: decades(0.3, 1.5) }],
    );
    const options = { U: decades(strengths[0], strengths[1]), ...shape };
    const properties = {
      frequencyRatio: oneOf(...RATIOS),
      medium,
      aperture: oneOf(0, 0, 0, decades(-0.7, 0.8)),
    };
    const [lag, mu] = [decades(-1, 1), decades(-1, 1.2)];
    const label = JSON.stringify({ model, ...options, ...properties, lag, mu }, (_, value) =>
      typeof value === 'number' ? Number(value.toPrecision(4)) : value,
    );
    yield { label, screen: () => MODELS[model](options as never), properties, lag, mu };
  }
}

/** Links of two carriers, with a U of the first from 0.05 to 20. A quarter are optical. */
export function* everydayLinks(seed: number, count: number): Generator<{ label: string; link: Link }> {
  const { between, decades, oneOf } = drawing(seed);
  const optical = (): LinkOptions => ({
    wavelength: oneOf(['500nm', '1.55um'], ['1.55um', '1.064um'], ['800nm', '500nm']),
    height: '10km',
    aperture: oneOf(0, decades(-2, -0.3)),
  });
  const radio = (): LinkOptions => ({
    frequency: oneOf(['L1', 'L5'], ['L1', 'L2'], ['L2', 'L5'], ['400MHz', '150MHz']),
    axialRatio: oneOf(1, 2, 4, 10, 50),
    elevation: between(20, 90),
    azimuth: between(0, 360),
    ...oneOf<Partial<LinkOptions>>(
      { index1d: between(2, 2.95) },
      { index1d: between(2.5, 3.6), outerScale: decades(3.3, 4.4) },
      { index1d: [between(2, 2.7), between(3.3, 4)], breakScale: decades(2.6, 3.3) },
    ),
  });
  for (let i = 0; i < count; i++) {
    const [given, strength, trial] = i % 4 === 3 ? [optical(), 'cn2l', 1e-13] : [radio(), 'ckl', 1e33];
    const { U } = createLink({ ...given, [strength]: trial }).channels[0].twoDimensional.screen;
    const options = { ...given, [strength]: (trial * decades(-1.3, 1.3)) / U };
    yield { label: JSON.stringify(options), link: createLink(options) };
  }
}
