// Runs the commands of each tutorial, as on a terminal, and keeps what they print and draw.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { RUN_MARK, TRANSCRIPTS } from '../.vitepress/transcripts';

const PROGRAM = resolve('../cli/dist/main.js');
const BLOCK = new RegExp(`^\`\`\`sh ${RUN_MARK}\\n(.*?)^\`\`\``, 'gms');
const AS_TERMINAL = 'Object.assign(process.stdout, { isTTY: true, columns: 80 });';

const folder = fs.mkdtempSync(join(tmpdir(), 'phase-screen-tutorials-'));
const [terminal, log] = ['terminal.cjs', 'log'].map((name) => join(folder, name));

/** Both streams, in the order in which they were written. A command is plain words; if it fails, so does the build. */
function transcriptOf(command: string): string {
  const [name, ...args] = command.split(/ +/);
  const file = fs.openSync(log, 'w');
  const { status } = spawnSync(process.execPath, ['--require', terminal, PROGRAM, ...args], {
    cwd: folder,
    stdio: ['ignore', file, file],
  });
  fs.closeSync(file);
  const printed = fs.readFileSync(log, 'utf8');
  if (name !== 'phase-screen' || status !== 0) throw new Error(`a tutorial fails at ${command}\n${printed}`);
  return printed;
}

try {
  fs.cpSync('../../examples', join(folder, 'examples'), { recursive: true });
  fs.writeFileSync(terminal, AS_TERMINAL);
  const transcripts: Record<string, string> = {};
  for (const page of fs.readdirSync('tutorials')) {
    for (const [, block] of fs.readFileSync(join('tutorials', page), 'utf8').matchAll(BLOCK)) {
      const commands = block.replaceAll('\\\n', '').trim().split('\n');
      transcripts[block] = commands.map(transcriptOf).join('').trimEnd();
    }
  }
  fs.mkdirSync('generated', { recursive: true });
  fs.writeFileSync(TRANSCRIPTS, JSON.stringify(transcripts, undefined, 1));
  for (const figure of fs.readdirSync(folder).filter((name) => /\.(svg|png)$/.test(name)))
    fs.cpSync(join(folder, figure), join('generated', figure));
} finally {
  fs.rmSync(folder, { recursive: true });
}
