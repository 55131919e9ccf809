import { readMeasure } from '@screen/link/internal';
import {
  byTimeAndName,
  LINK_FIELDS,
  passesOf,
  type SkyRow,
  skyLinks,
  tracksFigure,
  wholeSkyFigure,
  withLinkCells,
} from '@screen/presentation';
import { defaultRegistry, InputError } from '@screen/scintillation';
import {
  celestial,
  geostationary,
  linkGeometry,
  parseTime,
  readOrbits,
  Sky,
  type Source,
  station,
} from '@screen/sky';
import {
  chooseSources,
  requireSeen,
  SIGHT_COLUMNS,
  sightCells,
  timesOf,
  wholeSky,
} from '@screen/sky/internal';
import { type Chart, roughWarnings } from '../chart';
import { type Fields, measureIn, numberIn, textIn, toNumber } from './fields';

/** Finer than a colour shows. */
const TOLERANCE = 1e-2;
const GRID = 2;
const MOST_STEPS = 1500;
const MOST_RAYS = 50_000;

export interface SkyCharts {
  readonly map: Chart;
  readonly inTime?: Chart;
}

export async function* skyCharts({
  file,
  fields,
}: {
  file: File;
  fields: Fields;
}): AsyncGenerator<SkyCharts> {
  const angle = (name: string, limit: number) =>
    readMeasure(name, fields[name], 'angle', { min: -limit, max: limit });
  const receiver = station({ latitude: angle('latitude', 90), longitude: angle('longitude', 180) });
  const sky = new Sky({
    receiver,
    height: textIn(fields, 'height'),
    minElevation: numberIn(fields, 'minElevation'),
  });
  const start = parseTime(fields.time.trim());
  const step = measureIn(fields, 'step', 'time') ?? 60;
  const sources = await sourcesIn(fields, file);

  let runs = sources.length > 0 ? [] : wholeSky(sky, start, GRID);
  if (sources.length > 0) {
    const most = Math.min(MOST_STEPS, Math.floor(MOST_RAYS / sources.length));
    const times = timesOf(start, measureIn(fields, 'duration', 'time') ?? 0, step, most);
    if (sources.length === 1 || textIn(fields, 'satellite'))
      for (const source of sources) requireSeen(sky, source, times);
    runs = passesOf(
      times.flatMap((time) => sky.inView(sources, time)),
      step,
      (ray) => ray,
    );
    if (runs.length === 0) throw new InputError('no satellite is in view then', 'time');
  }
  const irregularities = {
    frequency: textIn(fields, 'frequency'),
    ...Object.fromEntries(
      ['ckl', 'index1d', 'axialRatio', 'crossRatio'].map((name) => [name, numberIn(fields, name)]),
    ),
  };
  const solve = skyLinks(irregularities, {
    solve: defaultRegistry.solve,
    tolerance: TOLERANCE,
    rays: runs.flat().length,
  });
  const rows = runs.flatMap((run) =>
    solve(run.map(linkGeometry)).map((results, i): SkyRow => ({ ray: run[i], results })),
  );
  rows.sort(byTimeAndName);

  const data = {
    columns: [...SIGHT_COLUMNS, ...LINK_FIELDS.map(([name]) => name)],
    rows: rows.flatMap((row) => withLinkCells(sightCells(row.ray), row)),
  };
  const { title, panels } = sources.length > 0 ? tracksFigure(rows, step) : wholeSkyFigure(rows, GRID);
  const warnings = [...sky.warnings, ...roughWarnings(rows.map(({ results }) => results[0].s4))];
  const notes = ['The rings are at elevations of 0°, 30° and 60°. S₄ is solved to 1 %.'];
  yield {
    map: { ...data, figure: { title, panels: [panels[0]] }, warnings, notes },
    inTime: panels[1] && { ...data, figure: { panels: [panels[1]] } },
  };
}

async function sourcesIn(fields: Fields, file: File): Promise<Source[]> {
  const number = (name: string) => toNumber(fields[name], name);
  if (fields.source === 'none') return [];
  if (fields.source === 'geostationary') return [geostationary(number('geostationary'))];
  if (fields.source === 'radec') return [celestial(number('ra'), number('dec'))];
  return chooseSources(await readOrbits(file), textIn(fields, 'satellite')?.split(','));
}
