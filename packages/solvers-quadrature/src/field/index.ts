// The second moments of the field u. At any distance behind the screen, and at any strength,
//
//   <u(x) u*(x + ξ)> = exp(−D(ξ)/2),
//
// and the rest are transforms of that: the angular and Doppler spectra and the delay profile (spectra.ts), and the
// coherence across a narrow band (frequency.ts). Manual: method-field.md.
import type { Estimate, Problem, SolveContext, Solver } from '@screen/core';
import { NoValueError, propertiesIn, strictSolver } from '@screen/core/internal';
import { principalAxes } from '@screen/structure/internal';
import { Coherence } from './coherence';
import { coherenceBandwidth, frequencyCoherence } from './frequency';
import { angularSpectrum, delayProfile, spectrumOf } from './spectra';

/** A curve, or a single number whatever its argument. */
type Method = (problem: Problem, context: SolveContext) => (at: number) => Estimate;

/** What depends on D along one line, where the layers of a path add. */
const ALONG_A_LINE: Record<string, Method> = {
  coherence(problem) {
    const coherence = Coherence.along(problem);
    return (lag) => coherence.at(lag);
  },
  'coherence-length': (problem) => () => coherenceLength(Coherence.along(problem)),
  'specular-fraction': (problem) => () => Coherence.along(problem).specular,
  'doppler-spectrum': (problem, context) => spectrumOf(Coherence.along(problem), 1, context),
};

const METHODS: Record<string, Method> = {
  ...ALONG_A_LINE,
  'angular-spectrum': angularSpectrum,
  'delay-profile': delayProfile,
  'frequency-coherence': frequencyCoherence,
  'coherence-bandwidth': (problem, context) => () => coherenceBandwidth(problem, context),
  'pulse-broadening': (problem) => () => pulseBroadening(problem),
};

/** The coherence of the field in space, time and frequency, for any model. */
export const fieldSolver: Solver = strictSolver({
  name: 'field',
  description: 'the coherence of the field, and its transforms',
  quantities: Object.keys(METHODS),
  supports: ['layers'],
  cost: (problem) =>
    propertiesIn(problem).length === 0 || problem.quantity in ALONG_A_LINE ? 500 : undefined,
  solve(problem, context) {
    const { budget } = context;
    const method = METHODS[problem.quantity](problem, context);
    return (problem.at ?? [0]).map((at) => {
      const before = budget.spent;
      return { ...method(at), evaluations: budget.spent - before };
    });
  },
});

function coherenceLength(coherence: Coherence): Estimate {
  const length = coherence.lagAt(1);
  if (length) return length;
  throw new NoValueError(
    coherence.limit <= 1
      ? `there is no coherence length: the phase varies by only ${Math.sqrt(coherence.limit / 2).toPrecision(2)} rad, so D never reaches 1`
      : 'there is no coherence length between 1e-30 and 1e30 Fresnel scales',
  );
}

/** The mean of the delay μ²/2 for a Gaussian coherence with the same lengths: ½ Σ 1/s0² over the principal axes. */
function pulseBroadening({ screen }: Problem): Estimate {
  const length = coherenceLength(Coherence.isotropic(screen));
  const { least, greatest } = principalAxes(screen.form);
  const value = (screen.dim === 1 ? 1 : 1 / least + 1 / greatest) / (2 * length.value ** 2);
  return { value, error: (2 * value * length.error) / length.value };
}
