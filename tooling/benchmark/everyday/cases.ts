// The links and screens that people ask about, drawn from a seed. A case depends only on the seed and its number.
import { createLink, type LinkOptions, s4 } from '@screen/scintillation';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

const S4_RANGE = [0.02, 1.2] as const;
/** A screen that saturates below the S4 that was drawn for it is left at this one-dimensional U. */
const SATURATED = 20;

export function draws(seed: number, index: number) {
  const generator = mersenne(seed * 1_000_003 + index);
  const between = (low: number, high: number) => rounded(low + (high - low) * uniformFloat64(generator));
  return {
    between,
    logBetween: (low: number, high: number) => rounded(low * (high / low) ** uniformFloat64(generator)),
    toss: () => uniformFloat64(generator) < 0.5,
  };
}

/** As a user would type it. */
function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

/** Every fifth link is optical, and the others are radio. */
export function everydayLink(seed: number, index: number): LinkOptions {
  return index % 5 === 4 ? opticalLink(seed, index) : radioLink(seed, index);
}

/** Through the ionosphere. What is `fixed` replaces what was drawn, before the strength is chosen. */
export function radioLink(seed: number, index: number, fixed: LinkOptions = {}): LinkOptions {
  const { between, logBetween, toss } = draws(seed, index);
  const target = between(...S4_RANGE);
  return withS4(target, 'ckl', {
    frequency: logBetween(250e6, 1575e6),
    elevation: between(15, 90),
    azimuth: between(0, 359),
    dip: between(-90, 90),
    axialRatio: logBetween(1, 100),
    drift: between(50, 200),
    ...(toss()
      ? { index1d: between(2.4, 3.8) }
      : { index1d: [between(2, 2.9), between(3.1, 4.2)], breakScale: logBetween(400, 2000) }),
    ...(toss() && { outerScale: logBetween(10e3, 50e3) }),
    ...fixed,
  });
}

/** Light through a layer of Kolmogorov turbulence. */
export function opticalLink(seed: number, index: number): LinkOptions {
  const { between, logBetween } = draws(seed, index);
  return withS4(between(...S4_RANGE), 'cn2l', {
    wavelength: logBetween(500e-9, 1550e-9),
    height: between(1e3, 15e3),
    elevation: between(15, 90),
    azimuth: between(0, 359),
    drift: between(5, 40),
  });
}

/** Raises the strength from weak scatter, where S4² is proportional to it, until S4 is within a tenth of `target`. */
function withS4(target: number, strength: 'ckl' | 'cn2l', options: LinkOptions): LinkOptions {
  const channelAt = (value: number) => createLink({ ...options, [strength]: value }).channels[0];
  const typical = strength === 'ckl' ? 1e33 : 1e-13;
  let value = rounded((typical * 1e-5) / channelAt(typical).oneDimensional.screen.U);
  for (;;) {
    const { oneDimensional, twoDimensional } = channelAt(value);
    const reached = s4(twoDimensional.screen, { tolerance: 0.02 }).value / target;
    if (reached > 0.9 || oneDimensional.screen.U > SATURATED) return { ...options, [strength]: value };
    value = rounded(value * Math.max(1.5, reached ** -2));
  }
}

/** A one-dimensional screen of two components. */
export function everydayScreen(seed: number, index: number) {
  const { between, logBetween } = draws(seed, index);
  return { U: logBetween(0.1, 100), p1: between(2, 2.9), p2: between(3.1, 4.2), mu0: logBetween(0.3, 3) };
}

/** Options as the program's flags. */
export function flagsOf(options: object): string[] {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .flatMap(([key, value]) => [
      `--${key.replace(/(?<=.)[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
      String(value),
    ]);
}
