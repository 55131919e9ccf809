import { directionFlags, modelFlags, solverFlags } from '../../engine';
import { levelFlag } from '../../engine/level';
import { archiveFlags } from '../../frame/archive';
import {
  choiceFlag,
  type FlagValues,
  group,
  numberFlag,
  rateFlag,
  textFlag,
  timeFlag,
} from '../../frame/flag';
import { outputFlags } from '../../frame/output';
import { tableFlags } from '../../frame/table';
import { plotOptionFor } from '../../plot';
import { linkFlags } from '../link-flags';
import { pointingFlags } from '../record-flags';

const { U: _U, rinoU: _rinoU, ...shapeFlags } = modelFlags;

const column = (what: string) => textFlag('NAME|N', `the column of ${what}`);

export const columnFlags = group('Columns (found by name unless given; --rename chooses any other)', {
  column: column('S4'),
  noiseColumn: column("the receiver's noise, to take out of that S4"),
  frequencyColumn: column('its carrier'),
  secondColumn: column('S4 measured at the second frequency'),
  secondFrequencyColumn: column('the second carrier'),
  decorrelationTimeColumn: column('the decorrelation time, in seconds'),
  sigmaPhiColumn: column('σφ, in radians, or none'),
  elevationColumn: column('the elevation'),
  pColumn: column('--p'),
});

export const maskFlags = group('Tables', {
  minElevation: numberFlag('DEGREES', 'leave out rows below this elevation', { min: -90, max: 90 }),
  minS4: numberFlag('X', 'leave out rows whose S4 is not above this', { min: 0 }),
  ...archiveFlags('rows'),
});

const { height, sourceHeight, index1d, index2d, crossRatio, sheetTilt, breakScale, outerScale, innerScale } =
  linkFlags;

export const cklFlags = group('CkL, at a station (with --axial-ratio along the magnetic field)', {
  ...{ index1d, index2d, crossRatio, sheetTilt, breakScale, outerScale, innerScale, height },
  sourceHeight: {
    ...sourceHeight,
    help: 'of the satellites, for rows with their own look angles (default 20200km)',
  },
  ...plotOptionFor('map CkL at the pierce points'),
});

export const invertFlags = {
  ...group('The measurement', {
    s4: numberFlag('X', 'the measured S4, corrected for noise'),
    decorrelationTime: timeFlag('the lag at which the intensity correlation falls to --level, for ρF/v_eff'),
    level: levelFlag,
    sigmaPhi: numberFlag('RADIANS', 'the measured σφ, which gives ρF/v_eff too', { above: 0 }),
    cutoff: rateFlag('of the high-pass under which σφ was measured (default 0.1Hz)', { min: 0.001, max: 10 }),
    frequency: textFlag('F', 'the carrier of the measurement: L1, L2, E5b, 244MHz, ...'),
    secondFrequency: textFlag('F', 'another carrier, at which to predict S4'),
    medium: choiceFlag(['plasma', 'neutral'], 'how phase scales between the two (default plasma)'),
  }),
  ...shapeFlags,
  ...directionFlags,
  ...pointingFlags,
  ...cklFlags,
  ...maskFlags,
  ...columnFlags,
  ...tableFlags,
  ...solverFlags,
  ...outputFlags,
};

export type InvertFlags = FlagValues<typeof invertFlags>;

export const NOT_WITH_STATION = [
  ...Object.keys(shapeFlags).filter((key) => key !== 'p' && key !== 'axialRatio'),
  ...['direction', 'medium', 'decorrelationTime', 'level', 'pColumn'],
];
