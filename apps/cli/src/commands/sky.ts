import { setImmediate } from 'node:timers/promises';
import { InputError } from '@screen/core';
import type { Cell } from '@screen/formats';
import {
  byTimeAndName,
  LINK_FIELDS,
  passesOf,
  SKY_TOLERANCES,
  type SkyRow,
  skyLinks,
  tracksFigure,
  wholeSkyFigure,
  withLinkCells,
} from '@screen/presentation';
import { linkGeometry, type Pierce, type Sky, type Source } from '@screen/sky';
import { requireSeen, SIGHT_COLUMNS, sightCells, timesOf, wholeSky } from '@screen/sky/internal';
import { loadEngine, solverFlags } from '../engine';
import { errorColumn } from '../engine/answers';
import { levelFlag } from '../engine/level';
import { type Context, defineCommand } from '../frame/command';
import { type FlagValues, group, numberFlag, timeFlag } from '../frame/flag';
import { outputFlags, streamRows } from '../frame/output';
import { startProgress } from '../frame/progress';
import { inShard, shardFlag } from '../frame/shard';
import { plotOptionFor, writePlot } from '../plot';
import { linkFlags } from './link-flags';
import { FROM_SOURCE, FROM_STATION, openSky } from './place';
import { placeFlags } from './place-flags';

const DEFAULT_STEP = 60;
const DEFAULT_GRID = 2;
/** A year at 10 s. A plot keeps its rows in memory. */
const MAX_STEPS = { table: 3_200_000, plot: 20_000 };
/** Times that are worked out together, so that a satellite's rows can be interpolated along its track. */
const BLOCK = 129;

const irregularityFlags = Object.fromEntries(
  Object.entries(linkFlags).filter(
    ([key]) => ![...FROM_STATION, ...FROM_SOURCE].some((taken) => taken === key),
  ),
) as Omit<typeof linkFlags, (typeof FROM_STATION | typeof FROM_SOURCE)[number]>;

const FLAGS = {
  ...placeFlags,
  ...group('The rows', {
    duration: timeFlag('from --time on, such as 2h (default: that one time)'),
    step: timeFlag(`between rows (default ${DEFAULT_STEP} s)`),
    grid: numberFlag(
      'DEGREES',
      `with no source: between the directions of the map (default ${DEFAULT_GRID})`,
    ),
    level: levelFlag,
    shard: shardFlag('only every N-th pass of a satellite, or elevation of the map, from the I-th on'),
  }),
  ...irregularityFlags,
  ...solverFlags,
  tol: {
    ...solverFlags.tol,
    help: 'the relative tolerance (default 1e-3 for S4, 1e-2 for the decorrelation time)',
  },
  ...outputFlags,
  ...plotOptionFor('draw the sky, and S4 against time'),
};

type SkyContext = Context<FlagValues<typeof FLAGS>>;

interface Plan {
  readonly blocks: number;
  /** At most. */
  readonly rays: number;
  /** Runs of neighbouring rays: the passes of satellites, or a ring of the map. */
  runs(block: number): Pierce[][];
  draw(rows: SkyRow[]): ReturnType<typeof tracksFigure>;
}

export default defineCommand({
  description:
    'The look angles, the pierce point, its velocity and the magnetic field there, for each time and source in view. ' +
    'With a carrier and a strength it adds what link gives, and with --drift the decorrelation time. ' +
    'With no source it maps the whole sky.',
  flags: FLAGS,
  essentials: [
    'satellite',
    's4',
    'time',
    'elevation',
    'azimuth',
    'frequency',
    'decorrelation_time',
    'pierce_latitude',
    'pierce_longitude',
  ],
  examples: [
    [
      'the satellites over Ascension Island',
      '--station -7.95,-14.36 --time 2025-03-20T22:00 --orbits examples/made-up-orbits.csv',
    ],
    [
      'their S4 for two hours, with a plot',
      '--station -7.95,-14.36 --time 2025-03-20T22:00 --duration 2h --orbits examples/made-up-orbits.csv --min-elevation 10 --frequency L1 --ckl 1e35 --index1d 3 --axial-ratio 50 --plot sky.svg',
    ],
    [
      'a geostationary link at VHF',
      '--station -7.95,-14.36 --time 2025-03-20T22:00 --geostationary -23 --frequency 244MHz --ckl 1e33 --index1d 3 --axial-ratio 50 --drift 100m/s',
    ],
    [
      'the enhancement along the field at Tromsø',
      '--station 69.58,19.23 --time 2025-03-20T22:00 --frequency L1 --ckl 1e34 --index1d 3 --axial-ratio 10 --plot map.svg',
    ],
  ],
  async run(context) {
    const { flags } = context;
    const { sky, sources, time } = await openSky(context);
    if (time === undefined) throw new InputError('give the --time, in UTC, such as 2025-03-20T22:00');
    if (flags.plot && flags.shard)
      throw new InputError('--plot needs all the rows, so it cannot go with --shard');
    const plan = sources.length > 0 ? planTracks(context, sky, sources, time) : planMap(context, sky, time);
    const solve = await linkSolver(context, plan.rays);

    const plotted: SkyRow[] = [];
    const count = { rows: 0, missed: 0 };
    let linkWarnings: readonly string[] = [];
    const progress = startProgress(context.io, 'rows');
    async function* batches(): AsyncGenerator<Cell[][]> {
      const isOurs = inShard(flags.shard);
      for (let block = 0; block < plan.blocks; block++) {
        const runs = plan.runs(block).filter(isOurs);
        const rows: SkyRow[] = [];
        for (const [i, run] of runs.entries()) {
          const results = solve?.(run.map(linkGeometry));
          rows.push(...run.map((ray, k) => ({ ray, results: results?.[k] ?? [] })));
          count.rows += results?.flat().length ?? run.length;
          progress.update(count.rows, (block + (i + 1) / runs.length) / plan.blocks);
          await setImmediate();
          context.io.signal.throwIfAborted();
        }
        for (const row of rows.sort(byTimeAndName)) {
          if (flags.plot) plotted.push(row);
          if (linkWarnings.length === 0) linkWarnings = row.results[0]?.link.warnings ?? [];
          count.missed += row.results.filter(
            ({ s4, time }) => !s4.converged || time?.converged === false,
          ).length;
        }
        yield rows.flatMap((row) => withLinkCells(sightCells(row.ray), row));
      }
    }
    const added = solve
      ? LINK_FIELDS.map(([name]) => (name.endsWith('_error') ? errorColumn(name) : name))
      : [];
    await streamRows(context, [...SIGHT_COLUMNS, ...added], batches()).finally(progress.clear);

    for (const warning of [...sky.warnings, ...linkWarnings]) context.warn(warning);
    if (count.missed > 0)
      context.fail(`${count.missed} of ${count.rows} rows missed the tolerance: see their errors`);
    if (count.rows === 0 && !flags.shard)
      context.fail('no satellite is in view: try another --time, or a longer --duration');
    else if (flags.plot) await writePlot(context, plan.draw(plotted));
  },
});

function planTracks({ flags }: SkyContext, sky: Sky, sources: Source[], start: number): Plan {
  const { duration, step = DEFAULT_STEP } = flags;
  if (flags.grid !== undefined)
    throw new InputError('--grid is for the map of the whole sky: leave out the sources');
  if (flags.step !== undefined && duration === undefined) throw new InputError('--step needs a --duration');
  const times = timesOf(start, duration ?? 0, step, MAX_STEPS[flags.plot ? 'plot' : 'table']);
  if (flags.satellite || flags.orbits.length === 0)
    for (const source of sources) requireSeen(sky, source, times);
  // So that orbits or a track that end too soon are refused before any row.
  for (const time of [start, times[times.length - 1]]) sky.inView(sources, time);
  return {
    blocks: Math.ceil(times.length / BLOCK),
    rays: times.length * sources.length,
    runs: (i) =>
      passesOf(
        times.slice(i * BLOCK, (i + 1) * BLOCK).flatMap((time) => sky.inView(sources, time)),
        step,
        (ray) => ray,
      ),
    draw: (rows) => tracksFigure(rows, step),
  };
}

function planMap({ flags }: SkyContext, sky: Sky, time: number): Plan {
  if (flags.duration !== undefined || flags.step !== undefined) {
    throw new InputError(
      'the whole sky is mapped at one time: --duration and --step need --orbits, --geostationary or --radec',
    );
  }
  const { grid = DEFAULT_GRID } = flags;
  const rings = wholeSky(sky, time, grid);
  return {
    blocks: rings.length,
    rays: rings.flat().length,
    runs: (i) => [rings[i]],
    draw: (rows) => wholeSkyFigure(rows, grid),
  };
}

/** `undefined` if the flags ask for the geometry alone. */
async function linkSolver({ flags, warn }: SkyContext, rays: number) {
  const given = Object.entries(flags).filter(
    ([key, value]) => key in irregularityFlags && value !== undefined,
  );
  if (given.every(([key]) => key === 'height')) return undefined;
  const { solver, fft, plugin, tol, level } = flags;
  const { solve } = await loadEngine({ solver, fft, plugin, tol: tol ?? SKY_TOLERANCES.s4 }, warn);
  return skyLinks(Object.fromEntries(given), { solve, tolerance: tol, level, rays });
}
