// The geomagnetic field, from the World Magnetic Models in the package `geomagnetism`. As in IGRF, it changes in a straight
// line from one model's epoch to the next, which is closer to the truth than the change that each model foretold.
import { DEGREE } from '@screen/link/internal';
import geomagnetism, { type GeomagnetismModel } from 'geomagnetism';
import type { Place } from './earth';
import { calendarTime } from './time';

/** The models' epochs, and the last year that the newest one foretells. */
const YEARS = [2015, 2020, 2025, 2029];
const [FIRST_YEAR, LAST_YEAR] = [YEARS[0], YEARS[YEARS.length - 1]];
/** In degrees, times the square of the years outside the models. Empirical: reference.test.ts holds it against IGRF. */
const DRIFT_ERROR = 0.003;

const newYear = (year: number) => calendarTime([year, 1, 1]);
const EPOCHS = YEARS.map(newYear);
let models: GeomagnetismModel[] | undefined;

/** In degrees: the dip is positive downward, and the declination east of north. */
export function fieldAt({ latitude, longitude, height }: Place, time: number) {
  models ??= EPOCHS.map((epoch) => geomagnetism.model(new Date(1000 * epoch)));
  const i = EPOCHS.slice(1, -1).filter((epoch) => epoch <= time).length;
  const share = (time - EPOCHS[i]) / (EPOCHS[i + 1] - EPOCHS[i]);
  const [from, to] = models.slice(i, i + 2).map((each) => each.point([latitude, longitude, height / 1000]));
  const [north, east, down] = (['x', 'y', 'z'] as const).map(
    (axis) => from[axis] + share * (to[axis] - from[axis]),
  );
  return {
    dip: Math.atan2(down, Math.hypot(north, east)) / DEGREE,
    declination: Math.atan2(east, north) / DEGREE,
  };
}

export function fieldWarning(time: number): string | undefined {
  if (time >= EPOCHS[0] && time < newYear(LAST_YEAR + 1)) return undefined;
  const year = new Date(1000 * time).getUTCFullYear();
  const error = 0.1 + DRIFT_ERROR * Math.max(FIRST_YEAR - year, year - LAST_YEAR) ** 2;
  return (
    `${year} is outside the magnetic field model (${FIRST_YEAR} to ${LAST_YEAR}), which is carried on in a straight line: ` +
    `expect its direction to be off by up to about ${error.toFixed(1)}°`
  );
}
