import { solverFlags } from '../../engine/flags';
import { levelFlag } from '../../engine/level';
import { archiveFlags } from '../../frame/archive';
import {
  choiceFlag,
  type FlagValues,
  group,
  numberFlag,
  parsedFlag,
  rateFlag,
  textFlag,
  timeFlag,
} from '../../frame/flag';
import { readWithUnit } from '../../frame/numbers';
import { outputFlags } from '../../frame/output';
import { plotOption } from '../../plot';
import { FILE_GROUP, pointingFlags, recordFlags } from '../record-flags';

export const indicesFlags = {
  ...group('The indices', {
    window: timeFlag('the length of a window, from 1 s to 1 h (default 60 s)'),
    cutoff: rateFlag('of the Butterworth filter (default 0.1)'),
    detrend: parsedFlag(
      'HZ|mean|butterworth',
      "divide intensity by a smooth trend of what is slower than this (default: one cycle a window), by the window's mean, or by the receivers' low-pass",
      (text, name) =>
        text === 'butterworth' ? text : text === 'mean' ? 0 : readWithUnit(name, text, 'frequency'),
    ),
    level: levelFlag,
    cn0: numberFlag('DB-HZ', "for the noise (default: the file's, or else from the spectrum of intensity)"),
    integration: timeFlag('the time over which the receiver averages each sample (default: 1 over the rate)'),
  }),
  ...archiveFlags('signals'),
  ...recordFlags,
  ...group(FILE_GROUP, {
    phaseColumn: textFlag('NAME|N|none', 'the column of the carrier phase'),
    phaseUnit: choiceFlag(['cycles', 'rad', 'deg'], 'what that column holds'),
    cn0Column: textFlag('NAME|N|none', 'the column of C/N0, in dB-Hz'),
    plugin: solverFlags.plugin,
  }),
  ...pointingFlags,
  ...outputFlags,
  ...plotOption,
};

export type IndicesFlags = FlagValues<typeof indicesFlags>;
