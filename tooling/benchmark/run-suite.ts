import { peerTimer } from './peer';
import { type Options, type Suite, type Table, TWO_COMPONENTS } from './suite';
import { time } from './timing';

/** Runs one bundled suite, in a process of its own, and prints its tables as Markdown. */
export async function runSuite(suite: Suite, root: string, options: Options): Promise<void> {
  const { ispectrum } = options;
  const peer = ispectrum === undefined ? () => undefined : peerTimer(ispectrum);
  const { U, p1, p2, mu0 } = TWO_COMPONENTS;
  for (const table of await suite({
    options,
    time,
    peer,
    peerUnit: () => peer(U, p1, p2, mu0, 0, 0),
    root,
  })) {
    console.log(markdown(table));
  }
}

function markdown({ title, columns, rows, note }: Table): string {
  const line = (cells: Table['rows'][number]) => `| ${cells.map(show).join(' | ')} |\n`;
  const body = [columns, columns.map(() => '---'), ...rows].map(line).join('');
  return `### ${title}\n\n${body}${note ? `\n${note}\n` : ''}`;
}

function show(cell: string | number | undefined): string {
  return typeof cell === 'number' ? String(Number(cell.toPrecision(3))) : (cell ?? '–');
}
