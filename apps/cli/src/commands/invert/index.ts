import { InputError } from '@screen/core';
import type { Inverter } from '@screen/estimate';
import { loadEngine } from '../../engine';
import { type Context, defineCommand } from '../../frame/command';
import { flagName } from '../../frame/flag';
import { namesOf, outputFormat, writeJson, writeRows } from '../../frame/output';
import { hasAny, isGiven } from '../link-flags';
import { pointingFlags } from '../record-flags';
import { cklFlags, columnFlags, type InvertFlags, invertFlags, maskFlags } from './flags';
import { phaseCells, phaseColumns, shapeInverters, solutionCells, solutionColumns } from './inverters';
import { PHASE_ADVICE } from './phase';
import { invertTables } from './table';

const TABLE_ONLY = Object.keys({ ...maskFlags, ...columnFlags }) as (keyof InvertFlags)[];

export default defineCommand({
  description:
    'Every strength U at which a screen of a given shape has the measured S4; with a decorrelation time or σφ ' +
    'also ρF/v_eff, and with two frequencies the S4 at the second. With --station, CkL and the eastward drift for each row of a file.',
  arguments: {
    '[file...]':
      "instead of --s4, tables, receivers' index files or the output of indices; - is standard input",
  },
  flags: invertFlags,
  essentials: [
    'ckl',
    'U',
    'time',
    'start',
    'satellite',
    'status',
    'drift_east',
    'U_strong',
    's4',
    'fresnel_time',
    's4_predicted',
  ],
  examples: [
    ['one measurement', '--s4 0.6 --p 3'],
    ['past the focusing peak there are two solutions', '--s4 1.1 --p 3 --decorrelation-time 0.4'],
    ['the Fresnel time, from the two indices', '--s4 0.3 --sigma-phi 0.35 --p 3'],
    ['the S4 to expect on another band', '--s4 0.5 --p 3 --frequency L1 --second-frequency L5'],
    ['an ISMR file, above 30°', 'station.ismr --p 3 --min-elevation 30 --min-s4 0.2'],
    [
      'CkL at each pierce point, and the S4 of a 250 MHz link on the same rays',
      'station.ismr --station -12,-77 --index1d 3 --axial-ratio 50 --second-frequency 250MHz --plot ckl.png',
    ],
    [
      'one satellite in an archive, the first of eight parts',
      '2024/*.ismr.gz --p 3 --where prn=G05 --shard 1/8',
    ],
  ],
  async run(context) {
    const { flags, args } = context;
    if ((flags.s4 === undefined) === (args.length === 0)) {
      throw new InputError(`give either --s4 or a file${args.length > 0 ? ', not both' : ''}`);
    }
    if (args.length > 0 && hasAny(flags, pointingFlags))
      return (await import('./station')).invertAtStation(context);
    const stray = Object.keys({ ...cklFlags, ...pointingFlags }).find((key) => isGiven(flags, key));
    if (stray)
      throw new InputError(`${flagName(stray)} needs ${args.length > 0 ? '--station' : 'a file, not --s4'}`);
    const inverterOf = shapeInverters(await loadEngine(flags), flags);
    await (flags.s4 === undefined
      ? invertTables(context, inverterOf)
      : invertOne(context, flags.s4, inverterOf()));
  },
});

async function invertOne(context: Context<InvertFlags>, s4: number, invert: Inverter) {
  const { decorrelationTime, sigmaPhi, frequency, secondFrequency } = context.flags;
  const stray = TABLE_ONLY.find((name) => context.flags[name] !== undefined);
  if (stray) throw new InputError(`${stray} needs a file, not --s4`, stray);
  if (context.flags.level !== undefined && decorrelationTime === undefined)
    throw new InputError('level needs --decorrelation-time', 'level');
  if (context.flags.cutoff !== undefined && sigmaPhi === undefined)
    throw new InputError('cutoff needs --sigma-phi', 'cutoff');
  const { solutions, largest, converged, phase } = invert({
    s4,
    decorrelationTime,
    sigmaPhi,
    frequency,
    secondFrequency,
  });
  const extras = {
    time: decorrelationTime !== undefined,
    second: secondFrequency !== undefined,
    phase: sigmaPhi !== undefined,
  };
  const columns = [...solutionColumns(extras), ...phaseColumns(extras)];
  const rows = solutions.map((solution, i) => [
    ...solutionCells(extras, solution),
    ...phaseCells(extras, i === 0 ? phase : undefined),
  ]);
  if (outputFormat(context) === 'json') {
    const names = namesOf(columns);
    const objects = rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i] ?? null])));
    await writeJson(context, {
      solutions: objects,
      largest_s4: largest.s4,
      largest_s4_error: largest.error,
      largest_s4_U: largest.U,
      converged,
    });
  } else await writeRows(context, columns, rows);

  if (solutions.length === 0) {
    const [most, U] = [largest.s4, largest.U].map((value) => Number(value.toPrecision(6)));
    context.note(
      `no screen of this shape has S4 = ${s4}: the largest is ${most}, at U = ${U >= 1e7 ? U.toExponential() : U}`,
    );
  }
  if (phase?.caution) context.warn(PHASE_ADVICE[phase.caution]);
  if (!converged) context.fail('the tolerance was not met: see the errors');
}
