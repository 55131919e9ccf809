// `npm run validate -- fades [LINKS] [SEED] [SPAN]`: the fade margins of everyday links against records of SPAN
// decorrelation times, which come by another method, and the S4 of records behind apertures and layers against `link`.
import {
  createLink,
  decorrelationTime,
  fadeMargins,
  fadeStatistics,
  type LayeredLinkOptions,
  type Link,
  linkS4,
  simulate,
} from '@screen/scintillation';
import { requireNumber } from '@screen/structure';
import { everydayLink } from '../benchmark/everyday/cases';

const [links = 20, seed = 1, span = 8000] = process.argv
  .slice(2)
  .map((text) => requireNumber('an argument', Number(text), { min: 0, integer: true }));
const BLOCKS = 16;
const AVAILABILITY = 99;
/** In combined errors. */
const LIMIT = 4;

const laser = { wavelength: '1550nm' };
const PATHS: LayeredLinkOptions[] = [
  { ...laser, cn2l: 2e-12, distance: '10km', drift: 20, aperture: '20cm' },
  { ...laser, cn2l: 2e-12, distance: '10km', drift: 20, aperture: '5cm', sourceSize: '2arcsec' },
  { ...laser, cn2l: [4e-12, 4e-12], distance: ['10km', '8km'], wind: [5, 20], aperture: '75cm' },
  { ...laser, cn2l: [2e-11, 6e-11], distance: [2000, 500], wind: [5, 20] },
  { ...laser, cn2: 5e-14, pathLength: '1km', drift: 5 },
  { ...laser, cn2: 5e-14, pathLength: '1km', drift: 5, wave: 'spherical', aperture: '5cm' },
  { ...laser, profile: 'hv57', wind: 'bufton', elevation: 30, aperture: '40cm' },
];

type Measured = { value: number; error: number };

/** A statistic of the whole record, with its standard error from the scatter among blocks. */
function inBlocks(record: Float64Array, statistic: (part: Float64Array) => number): Measured {
  const length = Math.floor(record.length / BLOCKS);
  const value = statistic(record);
  let squares = 0;
  for (let i = 0; i < BLOCKS; i++)
    squares += (statistic(record.subarray(i * length, (i + 1) * length)) - value) ** 2;
  return { value, error: Math.sqrt(squares / (BLOCKS * (BLOCKS - 1))) };
}

function compare(name: string, ours: Measured, record: Measured): void {
  const errors = (ours.value - record.value) / Math.hypot(ours.error, record.error);
  const show = ({ value, error }: Measured) => `${value.toPrecision(4)} ± ${error.toPrecision(1)}`;
  console.log(`  ${name} ${show(ours)}, of the record ${show(record)}: ${errors.toFixed(1)} errors`);
  if (!(Math.abs(errors) < LIMIT)) process.exitCode = 1;
}

const timeOf = (link: Link) => decorrelationTime(link.channels[0].twoDimensional, { tolerance: 0.1 }).value;

for (let index = 0; index < links; index++) {
  const options = everydayLink(seed, index);
  const link = createLink(options);
  const rate = 20 / timeOf(link);
  const [{ depth, duration }] = fadeMargins(link, [AVAILABILITY], { samplingRate: rate })[0].margins;
  const { intensity } = simulate(link, { samples: 20 * span, rate, seed: index });
  const measure = (part: Float64Array) => fadeStatistics(part, { rate, thresholds: [depth.value] });
  console.log(JSON.stringify(options));
  compare(
    'depth',
    depth,
    inBlocks(
      intensity,
      (part) => -10 * Math.log10(part.toSorted()[Math.floor(part.length * (1 - AVAILABILITY / 100))]),
    ),
  );
  if (duration)
    compare(
      'duration',
      duration,
      inBlocks(intensity, (part) => measure(part).fades[0].duration?.mean ?? 0),
    );
}

for (const options of PATHS) {
  const link = createLink(options);
  const rate = 0.25 / timeOf(link);
  const { intensity } = simulate(link, { samples: Math.ceil(span / 4), rate, seed });
  console.log(JSON.stringify(options));
  compare(
    'S4',
    linkS4(link.channels[0].twoDimensional),
    inBlocks(intensity, (part) => fadeStatistics(part, { rate }).s4),
  );
}
