import { InputError } from '@screen/core';
import type { Cell } from '@screen/formats';
import { directionFlags, loadEngine, modelFlags, solverFlags } from '../../engine';
import { parameterFlags, readAssignment, scanFlag } from '../../engine/flags';
import { levelFlag, readLevels } from '../../engine/level';
import { numericPropertyFlags, propertyFlags, requireUseOfMedium } from '../../engine/properties';
import { defineCommand } from '../../frame/command';
import {
  columnName,
  type Flag,
  flagName,
  group,
  numbersFlag,
  parsedFlag,
  repeatable,
} from '../../frame/flag';
import { LIST_SYNTAX, readNumbers } from '../../frame/numbers';
import { namesOf, outputFlags, streamRows } from '../../frame/output';
import { plotOption, writePlot } from '../../plot';
import { askedFor, extraFlags, extrasOf, jobFlags } from '../../rows/flags';
import { type Request, resultColumns } from '../../rows/job';
import { solveCases } from '../../rows/solve-cases';
import { planFigure } from './figure';
import { type Axis, Grid } from './grid';

const singleValued = { ...parameterFlags, ...directionFlags, ...numericPropertyFlags };
const listFlags = Object.fromEntries(
  Object.entries(singleValued).map(([key, { help }]) => [key, numbersFlag('LIST', help)]),
) as Record<keyof typeof singleValued, Flag<number[] | undefined>>;

/** These vary fastest, in this order: rows that differ only in them share the solvers' tables. */
const INNERMOST = ['direction', 'U', 'rinoU', 'aperture', 'sourceSize', 'mu', 'level'];

export default defineCommand({
  description:
    'Solves every combination of some parameters: S4, or the spectrum if --mu is given. ' +
    `Each LIST is a number, ${LIST_SYNTAX}.`,
  flags: {
    ...group('The screens', {
      ...modelFlags,
      ...listFlags,
      medium: propertyFlags.medium,
      param: repeatable(
        parsedFlag(
          'NAME=LIST',
          "a parameter of a plug-in's model or quantity, or the lag of a correlation",
          readAssignment(readNumbers),
        ),
      ),
    }),
    ...solverFlags,
    ...group('Output', {
      mu: numbersFlag('LIST', 'wavenumbers: give the spectrum at these'),
      scan: scanFlag,
      level: parsedFlag('LIST', levelFlag.help, (text, name) => readLevels(name, text)),
    }),
    ...extraFlags,
    ...outputFlags,
    ...plotOption,
    ...jobFlags,
  },
  essentials: ['s4', 'spectrum', 'mu', 'correlation_length', 'high_frequency_variance'],
  examples: [
    ['S4 against U for three slopes', '--U 0.01..1000:51:log --p 2,3,4 --plot s4.svg'],
    [
      'how a break moves the correlation length',
      '--U 10 --p1 2.5 --p2 3.5 --mu0 0.1..10:9:log --with correlation_length',
    ],
    ['the spectrum as the scatter grows', '--U 0.1,10,1000 --p 3 --mu 0.01..1000:101:log --plot spectra.png'],
    [
      'the third of eight parts of a large job',
      '--U 0.01..100:1000:log --p 1.5..4.5:1000 --shard 3/8 -o part-3.csv',
    ],
  ],
  async run(context) {
    const { flags } = context;
    const { model, form, projected, phaseSpectrum, medium, solver, tol, fft, plugin, shard, plot } = flags;
    requireUseOfMedium(flags);
    const grid = new Grid(axesOf(flags));
    const extras = extrasOf(flags, (await loadEngine({ plugin })).options.registry);
    const request: Request = {
      fixed: { model, form, projected, phaseSpectrum, medium, solver, tol, fft, plugin },
      names: new Map(
        Object.keys({ ...modelFlags, ...listFlags, mu: 0, level: 0 }).map((key) => [key, flagName(key)]),
      ),
      ...askedFor(flags, extras, flags.mu !== undefined),
    };
    const columns = [...grid.axes.map(({ column }) => column), ...resultColumns(request)];
    if (plot && shard) throw new InputError('--plot needs the whole sweep, so it cannot go with --shard');
    const names = namesOf(columns);
    const quantities = [
      names[grid.axes.length],
      ...request.extras.flatMap(({ column, quantity }) => (quantity ? column : [])),
    ];
    const draw = plot && planFigure(grid, names, quantities);

    const varies = (key: string) => grid.axes.some((axis) => axis.key === key && axis.values.length > 1);
    const batches = solveCases(context, request, {
      batches: grid.cases(shard),
      counted: 'row',
      fraction: () => grid.fraction,
      isCommon: (key) => !varies(key) && !varies('dim'),
    });
    const kept: Cell[][] = [];
    await streamRows(context, columns, draw ? keeping(batches, kept) : batches);
    if (draw) await writePlot(context, draw(kept));
  },
});

function axesOf(
  flags: Partial<Record<keyof typeof listFlags | 'mu' | 'level', number[]>> & { param: [string, number[]][] },
) {
  const shared = (
    [...Object.keys(listFlags), 'mu', 'level'] as (keyof typeof listFlags | 'mu' | 'level')[]
  ).flatMap((key): Axis[] => {
    const values = flags[key];
    return values ? [{ key, column: columnName(key), values, isOwn: false }] : [];
  });
  const own = [...new Map(flags.param)].map(([key, values]) => ({ key, column: key, values, isOwn: true }));
  const axes = [...shared, ...own].sort((a, b) => INNERMOST.indexOf(a.key) - INNERMOST.indexOf(b.key));
  if (axes.length > 0) return axes;
  throw new InputError('there is nothing to sweep: give parameters, as in --U 0.1..10:21:log --p 3');
}

async function* keeping(batches: AsyncIterable<Cell[][]>, kept: Cell[][]) {
  for await (const rows of batches) {
    kept.push(...rows);
    yield rows;
  }
}
