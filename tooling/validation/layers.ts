// `npm run validate -- layers [CASES] [SEED]`: whether the errors behind layers cover the truth. It tests the empirical
// constants of the weak sum (solvers-asymptotic/src/weak/layers) and of the cuts (link/src/layers/stack.ts).
import { type Answer, requireNumber } from '@screen/core';
import {
  correlationLength,
  createLink,
  decorrelationTime,
  gaussianInnerScale,
  type LayeredLinkOptions,
  linkS4,
  powerLaw,
  s4,
  scanSpectrum,
  withStrength,
} from '@screen/scintillation';

const [cases = 30, seed = 1] = process.argv
  .slice(2)
  .map((text) => requireNumber('an argument', Number(text), { min: 1, integer: true }));
const tally: Record<string, { tried: number; uncovered: number; worst: number }> = {};

/** A simulation states one standard error, so its own share counts thrice. */
function compare(name: string, answer: Answer, truth: Answer, given: unknown) {
  const ratio =
    Math.abs(answer.value - truth.value) / (answer.error + (truth.solver === 'fft' ? 3 : 1) * truth.error);
  tally[name] ??= { tried: 0, uncovered: 0, worst: 0 };
  tally[name].tried++;
  tally[name].uncovered += Number(!(ratio <= 1));
  tally[name].worst = Math.max(tally[name].worst, Number(ratio.toFixed(2)));
  if (!(ratio <= 1)) console.log(name, ratio, JSON.stringify(given));
}

/** Two layers at one distance are one screen, which the exact solvers take. */
function againstOneScreen(draw: (from: number, to: number) => number, i: number) {
  const dim = i % 2 ? 1 : 2;
  const p = dim + draw(1.2, 3);
  const shape =
    i % 3
      ? powerLaw({ dim, U: 1, p })
      : gaussianInnerScale({ dim, U: 1, p, muInner: draw(3, 30), muOuter: 0.1 });
  const U = draw(0.003, 0.1) / s4(shape, { solver: 'weak' }).value ** 2;
  const [whole, half] = [withStrength(shape, U), withStrength(shape, U / 2)];
  const aperture = i % 4 < 2 ? 0 : draw(1, 30);
  const summed = { layers: [{ screen: half, distance: 1 }], solver: 'weak', aperture };
  const exact = { tolerance: 1e-3, aperture };
  const given = { i, dim, p, U, aperture };
  compare('one screen: S4', s4(half, summed), s4(whole, exact), given);
  compare('one screen: length', correlationLength(half, summed), correlationLength(whole, exact), given);
  const mu = draw(0.1, 5);
  compare('one screen: spectrum', scanSpectrum(half, mu, summed), scanSpectrum(whole, mu, exact), {
    ...given,
    mu,
  });
}

function againstSimulation(draw: (from: number, to: number) => number, i: number) {
  const paths: LayeredLinkOptions[] = [
    { pathLength: 1000, cn2l: 1, wind: 5 },
    { distance: [2000, draw(20, 1000)], cn2l: [1, draw(0.3, 30)], wind: [10, draw(2, 20)] },
    { pathLength: 1000, cn2l: 1, wind: 5, model: 'gaussian-inner-scale', innerScale: draw(0.005, 0.04) },
  ];
  const path = { wavelength: '1550nm', outerScale: 1, ...paths[i % paths.length] };
  const unit = createLink(path).channels[0].turbulence?.rytovVariance ?? 1;
  const at = (variance: number, screens?: number) => {
    const cn2l = [path.cn2l].flat().map((each) => ((each as number) * variance) / unit);
    return createLink({ ...path, cn2l, screens }).channels[0].twoDimensional;
  };
  const fft = { solver: 'fft', tolerance: 4e-3 };
  const [weak, strong] = [draw(0.05, 0.3), draw(0.5, 4)];
  const faint = at(weak);
  compare('weak sum: S4', linkS4(faint, { solver: 'weak' }), linkS4(faint, fft), { path, weak });
  const time = decorrelationTime(faint, { solver: 'fft' });
  compare('weak sum: time', decorrelationTime(faint, { solver: 'weak' }), time, { path, weak });
  if (path.pathLength)
    compare('3 screens: S4', linkS4(at(strong, 3), fft), linkS4(at(strong, 12), fft), { path, strong });
}

for (let i = 0; i < cases; i++) {
  let draws = 0;
  // Even in the logarithm, by the additive recurrence of a square root.
  const draw = (from: number, to: number) =>
    from * (to / from) ** (((seed * 1000 + i) * Math.sqrt(2.1 + draws++)) % 1);
  for (let j = 0; j < 4; j++) againstOneScreen(draw, 4 * i + j);
  againstSimulation(draw, i);
}
console.table(tally);
process.exitCode = Object.values(tally).some(({ uncovered }) => uncovered > 0) ? 1 : 0;
