import { correlationLength, type QuantityOptions, type Scalar, s4 } from '@screen/scintillation';
import { FILTERED_KINDS, filteredCase } from '../everyday/apertures';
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
    return [kind, unit, timeOf(s4) / unit, timeOf(correlationLength) / unit, 3];
  });
  return {
    title: 'Apertures and sources',
    columns: ['screens', 'ms for the length at a point', 'S4, in those', 'length, in those', 'goal, under'],
    rows,
    note:
      `Means over ${CASES} seeded everyday screens of each kind, all to ${TOLERANCE}. Lines and telescopes have apertures ` +
      'of 0.3 to 50 Fresnel scales; elongated radio links have apertures of up to 5, or sources of up to 20.',
  };
}

const suite: Suite = (bench) => [apertures(bench), splitStepTable(bench)];

export default suite;
