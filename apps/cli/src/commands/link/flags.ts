import { solverFlags } from '../../engine';
import { levelFlag } from '../../engine/level';
import {
  choiceFlag,
  type FlagValues,
  group,
  numberFlag,
  numbersFlag,
  rateFlag,
  switchFlag,
} from '../../frame/flag';
import { LIST_SYNTAX } from '../../frame/numbers';
import { outputFlags } from '../../frame/output';
import { plotOptionFor } from '../../plot';
import { fullLinkFlags } from '../link-flags';
import { placeFlags } from '../place-flags';

export const linkCommandFlags = {
  ...fullLinkFlags,
  ...placeFlags,
  p: { ...fullLinkFlags.index1d, help: 'refused, since it has two meanings: give --index1d or --index2d' },
  ...group('The result', {
    dim: choiceFlag(['1', '2'], 'solve the screen itself (2, the default) or its one-dimensional equivalent'),
    level: levelFlag,
    cutoff: rateFlag("of the receiver's high-pass for sigma_phi (default 0.1Hz)"),
    coherence: switchFlag('add the coherence bandwidth, the pulse broadening and the specular fraction'),
    averaging: switchFlag(
      'with --aperture or --source-size: add the S4 of a point, and the averaging factor',
    ),
    spectrum: numbersFlag(
      'HERTZ',
      `give the two-sided temporal spectrum at these frequencies: ${LIST_SYNTAX}`,
      { above: 0 },
    ),
  }),
  ...group('Fade margins', {
    availability: numbersFlag(
      'PERCENT,...',
      'add the simulated depth and mean duration of the fades that fill the rest of the time, such as 99,99.9',
      { min: 50, below: 100 },
    ),
    samplingRate: rateFlag(
      'at which those fades are counted (default: 25 to 100 samples a decorrelation time)',
    ),
    seed: numberFlag('K', 'of their simulation (default 1)'),
  }),
  ...solverFlags,
  tol: {
    ...solverFlags.tol,
    help: 'the relative tolerance (default 1e-6; 1e-4 if elongated or with an aperture; for layers 0.01, and up to 0.05 for their time)',
  },
  ...outputFlags,
  ...plotOptionFor('draw the results against a range, or without one the temporal spectrum'),
};

export type LinkFlags = FlagValues<typeof linkCommandFlags>;
