// CkL for each row of a station's tables. Import it lazily: it loads the field model.
import { InputError, ScreenError } from '@screen/core';
import { type Cell, findColumn, isMissing, numberAt, printable, type Row, type Table } from '@screen/formats';
import { createLink, type LinkOptions } from '@screen/link';
import { RayDrift, RayStrength, ScreenTable } from '@screen/link/internal';
import { linkGeometry } from '@screen/sky';
import { loadEngine } from '../../engine';
import { errorColumn } from '../../engine/answers';
import { writeArchive } from '../../frame/archive';
import type { Context } from '../../frame/command';
import { flagName } from '../../frame/flag';
import { namesOf } from '../../frame/output';
import { writePlot } from '../../plot';
import { isGiven } from '../link-flags';
import { NO_DATE, Pointing } from '../pointing';
import { DRIFT_COLUMNS, driftFinder } from './drift';
import { type InvertFlags, NOT_WITH_STATION } from './flags';
import { countPhaseNote, solveOf } from './phase';
import { PierceMap } from './pierce-map';
import { RaySource } from './rays';
import { MeasurementSource } from './source';
import { type Answerer, createTally, invertFile, reportTally, type Tally } from './table';

/** Of S4. CkL is then good to 1e-3 up to an S4 of about 0.8. */
const TOLERANCE = 2e-4;
/** Any other constellation's moves CkL by 1 % at most. */
const GPS_HEIGHT = '20200km';
const SATURATED = 'S4 is saturated: a stronger screen may give it too';

type Outcome = { status: 'solved' | 'no-solution' | 'missing'; note: string };
const missing = (what: string): Outcome => ({ status: 'missing', note: `no value for ${what}` });

/** What all files share. */
interface Station {
  readonly flags: InvertFlags;
  readonly irregularities: LinkOptions;
  readonly pointing: Pointing;
  readonly screens: ScreenTable;
  readonly findDrift: ReturnType<typeof driftFinder>;
  readonly map: PierceMap;
  readonly tally: Tally;
}

export async function invertAtStation(context: Context<InvertFlags>): Promise<void> {
  const { flags } = context;
  const irregularities = readIrregularities(flags);
  const { solver, fft, plugin, tol = TOLERANCE } = flags;
  const engine = await loadEngine({ solver, fft, plugin, tol }, context.warn);
  const screens = new ScreenTable(engine.solve, { tolerance: tol });
  const pointing = await Pointing.open(context, false);
  const findDrift = driftFinder(solveOf(engine), flags.cutoff);
  const station = {
    flags,
    irregularities,
    pointing,
    screens,
    findDrift,
    map: new PierceMap(),
    tally: createTally(),
  };
  await writeArchive(context, (file) => invertFile(file, (table) => answerer(table, station), station.tally));
  pointing.report(context);
  if (flags.axialRatio === undefined) {
    context.warn(
      'the irregularities are taken as round, and long ones would change CkL by a factor of 2 or more: ' +
        'give --axial-ratio, such as 50 near the magnetic equator',
    );
  }
  reportTally(context, station.tally);
  if (flags.plot && station.map.isEmpty) context.warn('no row has a CkL above 0, so there is no plot');
  else if (flags.plot) await writePlot(context, station.map.figure());
}

function readIrregularities(flags: InvertFlags): LinkOptions {
  const stray = NOT_WITH_STATION.find((key) => isGiven(flags, key));
  if (stray)
    throw new InputError(`${flagName(stray)} cannot go with a station, whose screens are those of link`);
  const { p, index1d, index2d, axialRatio, crossRatio, sheetTilt, breakScale, outerScale, innerScale } =
    flags;
  if ([p, index1d, index2d].filter((slope) => slope !== undefined).length !== 1) {
    throw new InputError(
      'CkL takes one slope for all rows: give --index1d (or --p, the same), such as 3, or --index2d',
    );
  }
  const shape = {
    index1d: index1d ?? p,
    index2d,
    axialRatio,
    crossRatio,
    sheetTilt,
    breakScale,
    outerScale,
    innerScale,
  };
  // A bad flag is refused before any row is read.
  const { frequency = 'L1', secondFrequency = frequency, height, sourceHeight = GPS_HEIGHT } = flags;
  createLink({ ...shape, frequency: [frequency, secondFrequency], height, sourceHeight, ckl: 0 });
  return shape;
}

function answerer(
  table: Table,
  { flags, irregularities, pointing, screens, findDrift, map, tally }: Station,
): Answerer {
  // No column gives the shape, and the elevation may come from an orbit.
  const source = new MeasurementSource(table, { ...flags, p: 0, minElevation: undefined });
  const { first, extras } = source;
  if (flags.frequency === undefined && !first.frequency)
    throw new InputError('CkL needs the carrier: give --frequency, or --frequency-column');
  const rays = new RaySource(table, flags, pointing, extras.phase);
  const s4Name = table.columns[first.column].name;
  const errors = findColumn(table, `${s4Name}_error`);
  const columns = [
    ...(first.corrected ? ['s4_corrected'] : []),
    ...(rays.hasAngles ? [] : ['elevation', 'azimuth']),
    ...['status', 'pierce_latitude', 'pierce_longitude', 'dip', 'declination'],
    ...['ckl', errorColumn('ckl_error')],
    ...(errors === undefined ? [] : ['ckl_low', 'ckl_high']),
    ...(extras.second ? ['s4_predicted', errorColumn('s4_predicted_error')] : []),
    'note',
    ...(extras.phase ? DRIFT_COLUMNS : []),
  ];
  const names = namesOf(columns);

  /** Fills `cells` as far as the row allows. There is no outcome if it is masked. */
  const solve = (row: Row, cells: Record<string, Cell>): Outcome | undefined => {
    if (row.problem) throw new InputError(row.problem);
    rays.follow(row);
    if (!source.passes(row)) return undefined;
    const ray = rays.ray(row, flags.minElevation);
    if (ray === 'masked') return undefined;
    const question = source.question(row);
    if ('missing' in question) return missing(question.missing);
    const { s4, sigmaPhi, sigmaPhiError, secondFrequency } = question.measurement;
    cells.s4_corrected = s4;
    const frequency = flags.frequency ?? first.frequency?.(row);
    if (!ray) return missing('a look angle');
    if (frequency === undefined) {
      tally.withoutCarrier++;
      return missing('the carrier');
    }
    const { elevation, azimuth, dip, declination, pierceLatitude, pierceLongitude } = ray;
    Object.assign(cells, { elevation, azimuth, dip, declination });
    Object.assign(cells, { pierce_latitude: pierceLatitude, pierce_longitude: pierceLongitude });

    const link = {
      ...irregularities,
      ...linkGeometry(ray),
      ...(!('range' in ray) && { sourceHeight: flags.sourceHeight ?? GPS_HEIGHT }),
      scanVelocity: undefined,
      frequency: [frequency, secondFrequency ?? []].flat(),
    };
    const strength = new RayStrength(link, screens);
    const ckl = strength.ckl(s4);
    if (errors !== undefined && !isMissing(row.cells[errors])) {
      const error = numberAt(table, row, errors);
      cells.ckl_low = strength.ckl(Math.max(0, s4 - error))?.value;
      cells.ckl_high = strength.ckl(s4 + error)?.value;
    }
    if (!ckl) return { status: 'no-solution', note: 'no screen of this shape has so high an S4' };
    Object.assign(cells, { ckl: ckl.value, ckl_error: ckl.error });
    if (flags.plot && ckl.value > 0) map.add(ray, ckl.value);
    if (secondFrequency !== undefined) {
      const { value, error } = strength.s4(ckl, 1);
      Object.assign(cells, { s4_predicted: value, s4_predicted_error: error });
      if (value && question.secondS4) tally.ratios.push(question.secondS4 / value);
    }
    if (sigmaPhi !== undefined) {
      const drift = findDrift(new RayDrift(link, strength.line(ckl.value)), {
        ckl,
        s4,
        sigmaPhi,
        sigmaPhiError,
        scan: rays.scanVelocity(row, ray),
      });
      countPhaseNote(tally.phaseNotes, drift.phase_note);
      Object.assign(cells, drift);
    }
    return { status: 'solved', note: s4 >= 1 ? SATURATED : '' };
  };

  const answer = (row: Row) => {
    const cells: Record<string, Cell> = {};
    try {
      const outcome = solve(row, cells);
      if (!outcome) return undefined;
      Object.assign(cells, outcome);
    } catch (error) {
      // A file without dates would fail every row alike.
      if (!(error instanceof ScreenError) || (error instanceof InputError && error.parameter === NO_DATE))
        throw error;
      tally.failed++;
      Object.assign(cells, { status: 'failed', note: `line ${row.line}: ${error.message}` });
    }
    return names.map((name) => cells[name]);
  };
  const noise = first.corrected ? ', and its noise is taken out' : '';
  return { note: `S4 is in the column ${printable(s4Name)}${noise}`, columns, answer };
}
