import type { Cell } from '@screen/formats';
import type { Panel, Series } from '@screen/plot';
import { asymptotes } from '@screen/presentation';
import { type Dimension, powerLaw, spectrum } from '@screen/scintillation';
import type { Chart } from '../chart';
import { gapNotes, logGrid, midOscillation, plotted } from '../sampling';
import { GALLERY_TOLERANCE } from './families';

const STRENGTHS = [1, 10, 100, 1000];
/** For each α = p − dim, the decades of μ each side of 1, and those of I in one and in two dimensions. */
const VIEWS = [
  { alpha: 0.5, decades: 8, 1: [-8, 3], 2: [-16, 3] },
  { alpha: 1, decades: 4, 1: [-8, 3], 2: [-10, 3] },
  { alpha: 1.5, decades: 4, 1: [-8, 3], 2: [-10, 4] },
  { alpha: 2, decades: 4, 1: [-8, 3], 2: [-10, 4] },
  { alpha: 2.5, decades: 4, 1: [-8, 3], 2: [-10, 6] },
  { alpha: 3, decades: 5, 1: [-20, 5], 2: [-22, 9] },
  { alpha: 3.5, decades: 11, 1: [-50, 10], 2: [-60, 20] },
];

/** As Figure 1 of Carrano and Rino (2016). */
export function spectra(dim: Dimension): Chart {
  const rows: Cell[][] = [];
  const all = VIEWS.map(({ alpha, decades, [dim]: [bottom, top] }) => {
    const p = dim + alpha;
    const mu = logGrid(-decades, decades, 97).map((at) => (at > 4 ? midOscillation(at) : at));
    const ends = [mu[0], mu[mu.length - 1]];
    const curves = STRENGTHS.map((U) => {
      const screen = powerLaw({ dim, U, p });
      const answers = spectrum(screen, mu, { tolerance: GALLERY_TOLERANCE });
      rows.push(...answers.map(({ value, error }, i) => [p, U, mu[i], value, error]));
      const guide = { style: 'dashed', color: 'grey', guide: true } as const;
      const guides: Series[] = [
        { x: [ends[0], 1], y: asymptotes(screen, [ends[0], 1]).low, ...guide },
        { x: [1, ends[1]], y: asymptotes(screen, [1, ends[1]]).high, ...guide },
      ];
      return { U, answers, guides };
    });
    const panel: Panel = {
      title: `p = ${p}`,
      x: { label: 'μ', scale: 'log' },
      y: { label: 'I(μ)', scale: 'log', min: 10 ** bottom, max: 10 ** top },
      series: [
        ...curves.flatMap(({ guides }) => guides),
        ...curves.map(({ U, answers }, color) => ({
          label: color === 0 ? `U = ${U}` : `${U}`,
          x: mu,
          y: plotted(answers),
          color,
        })),
      ],
    };
    return { panel, answers: curves.flatMap(({ answers }) => answers) };
  });
  return {
    figure: { panels: all.map(({ panel }) => panel), columns: 3 },
    columns: ['p', 'U', 'mu', 'spectrum', 'error'],
    rows,
    notes: gapNotes(all.flatMap(({ answers }) => answers)),
  };
}
