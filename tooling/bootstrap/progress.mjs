// Shows that a long, quiet command is still at work. Stdout is kept for the results of whatever was asked for.
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';

const { stderr } = process;

/** Waits for a child whose output is piped. That is shown whole if it fails, and then this process ends too. */
export async function showProgress(label, child) {
  const start = Date.now();
  const seconds = () => `${Math.round((Date.now() - start) / 1000)} s`;
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
    });
  }
  const redraw = (text) => stderr.write(`\r\x1b[K${label} … ${text}`.slice(0, (stderr.columns || 80) + 3));
  const latest = () => stripVTControlCharacters(output.trimEnd().split('\n').at(-1));

  stderr.write(`${label} `);
  const timer = setInterval(
    () => (stderr.isTTY ? redraw(`${seconds()}  ${latest()}`) : stderr.write('.')),
    1000,
  );
  const [status] = await once(child, 'close').finally(() => clearInterval(timer));
  const outcome = status === 0 ? seconds() : 'failed';
  if (stderr.isTTY) redraw(outcome);
  else stderr.write(` ${outcome}`);
  if (status === 0) return void stderr.write('\n');
  await new Promise((written) => stderr.write(`\n${output}`, written));
  process.exit(status ?? 1);
}
