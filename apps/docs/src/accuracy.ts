import { brief } from '@screen/presentation';

interface Cell {
  readonly quantity: string;
  readonly column: number;
  readonly row: number;
  readonly answers: number;
  readonly converged: number;
  readonly wrong: number;
  readonly worst: number;
}

/** What the page uses of the file that tooling/validation/accuracy.ts writes. */
interface Campaign {
  readonly version: number;
  readonly dim: number;
  readonly seed: number;
  readonly cases: number;
  readonly checks: readonly { check: string; meaning: string; tried: number; failed: number }[];
  readonly map: { readonly log10U: number[]; readonly alpha: number[]; readonly cells: readonly Cell[] };
}

const CAMPAIGNS = import.meta.glob<Campaign>('../../../tooling/validation/accuracy/summary-*.json', {
  eager: true,
  import: 'default',
});

const TITLES: Record<string, string> = {
  s4: 'S₄',
  spectrum: 'Intensity spectrum',
  'correlation-length': 'Correlation length',
};

export function campaignOf(dim: number): Campaign {
  const campaign = Object.values(CAMPAIGNS).find((one) => one.dim === dim);
  if (campaign?.version === 1) return campaign;
  throw new Error(`tooling/validation/accuracy has no summary of version 1 for dim = ${dim}`);
}

/** A grid for each quantity, with the steepest slopes at the top. */
export function gridsOf({ map: { log10U, alpha, cells } }: Campaign) {
  const spans = (edges: number[]) =>
    edges.slice(1).map((edge, i) => `${edges[i]} to ${edge}`.replaceAll('-', '−'));
  const quantities = Object.keys(TITLES).filter((name) => cells.some(({ quantity }) => quantity === name));
  return quantities.map((name) => ({
    title: TITLES[name],
    columns: spans(log10U),
    rows: spans(alpha)
      .map((heading, row) => ({
        heading,
        cells: spans(log10U).map((_, column) =>
          describe(
            cells.find((cell) => cell.quantity === name && cell.row === row && cell.column === column),
          ),
        ),
      }))
      .reverse(),
  }));
}

function describe(cell: Cell | undefined) {
  if (!cell) return { kind: 'empty', text: '', detail: 'no case fell here' };
  const { answers, converged, wrong, worst } = cell;
  const detail = `${answers} answers, ${converged} converged, ${wrong} wrong; worst distance ${brief(worst, 2)}`;
  if (wrong > 0) return { kind: 'wrong', text: `✗ ${wrong}/${answers}`, detail };
  if (converged < answers) return { kind: 'missed', text: `${answers - converged}/${answers}`, detail };
  return { kind: 'right', text: brief(worst, 1), detail };
}
