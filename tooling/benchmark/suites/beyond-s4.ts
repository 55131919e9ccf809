import {
  correlation,
  correlationLength,
  covariance,
  type QuantityOptions,
  type Scalar,
  s4,
} from '@screen/scintillation';
import type { Screen } from '@screen/structure';
import { everydayPairs } from '../../validation/two-carriers/cases';
import { FILTERED_KINDS, filteredCase } from '../everyday/apertures';
import { layersTable } from '../layers';
import { splitStepTable } from '../split-step';
import type { Bench, Suite, Table } from '../suite';

const CASES = 8;
/** The default behind a filter. The point receiver is given the same. */
const TOLERANCE = 1e-4;

function apertures({ time, options: { seed = 1 } }: Bench): Table {
  const rows = FILTERED_KINDS.map((kind) => {
    const cases = Array.from({ length: CASES }, (_, i) => filteredCase(kind, seed, i));
    const timeOf = (solve: Scalar, more?: QuantityOptions) =>
      time(() => cases.map(({ screen, options }) => solve(screen(), { ...options, ...more }))) / CASES;
    const unit = timeOf(correlationLength, { aperture: 0, sourceSize: 0, tolerance: TOLERANCE });
    return [kind, unit, timeOf(s4) / unit, timeOf(correlationLength) / unit];
  });
  return {
    title: 'Apertures and sources',
    columns: ['screens', 'ms for the length at a point', 'S4, in those', 'length, in those'],
    rows,
    note:
      `Means over ${CASES} seeded everyday screens of each kind, all to ${TOLERANCE}. Lines and telescopes have apertures ` +
      'of 0.3 to 50 Fresnel scales; elongated radio links have apertures of up to 5, or sources of up to 20.',
  };
}

function twoCarriers({ time, options: { seed = 1 } }: Bench): Table {
  const pairs = [...everydayPairs(seed, 2 * CASES + 1)];
  const timesOf = (solve: (screen: Screen, options: QuantityOptions) => unknown) =>
    pairs.map(({ screen, properties }) => time(() => solve(screen(), properties)));
  const units = timesOf((screen) => correlationLength(screen, { tolerance: TOLERANCE }));
  const rows = Object.entries({ covariance, correlation }).map(([name, curve]) => {
    const times = timesOf((screen, options) => curve(screen, 0, options));
    const ratios = times.map((each, i) => each / units[i]).sort((a, b) => a - b);
    return [name, ratios[CASES], ratios[2 * CASES]];
  });
  return {
    title: 'Two carriers on a line',
    columns: ['at lag 0', 'median, in correlation lengths', 'greatest'],
    rows,
    note: `Each of ${pairs.length} seeded everyday screens against its own correlation length at a point, all to ${TOLERANCE}.`,
  };
}

const suite: Suite = (bench) => [
  apertures(bench),
  twoCarriers(bench),
  layersTable(bench),
  splitStepTable(bench),
];

export default suite;
