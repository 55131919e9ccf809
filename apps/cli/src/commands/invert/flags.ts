import { directionFlags, modelFlags, solverFlags } from '../../engine';
import { levelFlag } from '../../engine/level';
import { choiceFlag, type FlagValues, group, numberFlag, textFlag, timeFlag } from '../../frame/flag';
import { outputFlags } from '../../frame/output';
import { tableFlags } from '../../frame/table';

const { U: _U, rinoU: _rinoU, ...shapeFlags } = modelFlags;

export const invertFlags = {
  ...group('The measurement', {
    s4: numberFlag('X', 'the measured S4, corrected for noise'),
    decorrelationTime: timeFlag('the lag at which the intensity correlation falls to --level, for ρF/v_eff'),
    level: levelFlag,
    frequency: textFlag('F', 'the carrier of the measurement: L1, L2, E5b, 244MHz, ...'),
    secondFrequency: textFlag('F', 'another carrier, at which to predict S4'),
    medium: choiceFlag(['plasma', 'neutral'], 'how phase scales between the two (default plasma)'),
  }),
  ...shapeFlags,
  ...directionFlags,
  ...group('Tables', {
    column: textFlag('NAME', 'the column of S4 (default s4 or s4_1)'),
    secondColumn: textFlag('NAME', 'the column of S4 measured at the second frequency (default s4_2)'),
    minElevation: numberFlag('DEGREES', 'leave out rows below this elevation', { min: -90, max: 90 }),
    minS4: numberFlag('X', 'leave out rows whose S4 is not above this', { min: 0 }),
  }),
  ...tableFlags,
  ...solverFlags,
  ...outputFlags,
};

export type InvertFlags = FlagValues<typeof invertFlags>;
