import { createLink, decorrelationTime, type LayeredLinkOptions, linkS4 } from '@screen/scintillation';
import type { Bench, Table } from './suite';

const LAYERS = Array.from({ length: 30 }, (_, i) => ({
  height: 300 + 600 * i,
  cn2l: 2e-16,
  drift: [5 + i, i % 7],
}));
const ONE = { height: 8000, cn2l: 6e-15 };
const SHAPES = {
  Kolmogorov: {},
  'with both scales': { model: 'gaussian-inner-scale', outerScale: 25, innerScale: 0.01 },
  'with an aperture': { aperture: 0.2 },
};

function solve(options: LayeredLinkOptions) {
  const [{ twoDimensional }] = createLink({ wavelength: '1550nm', elevation: 50, ...options }).channels;
  return [linkS4(twoDimensional), twoDimensional.fresnelTime && decorrelationTime(twoDimensional)];
}

export function layersTable(bench: Bench): Table {
  const rows = Object.entries(SHAPES).flatMap(([name, shape]) =>
    [false, true].map((hasWind) => {
      const profile = hasWind ? LAYERS : LAYERS.map(({ height, cn2l }) => ({ height, cn2l }));
      const one = bench.time(() => solve({ ...shape, ...ONE, ...(hasWind && { drift: 20 }) }));
      const many = bench.time(() => solve({ ...shape, profile }));
      return [name, hasWind ? 'S4 and time' : 'S4', one, many, many / one];
    }),
  );
  return {
    title: 'A weak profile of 30 layers',
    columns: ['spectrum', 'asked for', 'one layer, ms', '30 layers, ms', 'ratio'],
    rows,
    note: 'From the options to the answers, each at its default tolerance. S4 is about 0.04.',
  };
}
