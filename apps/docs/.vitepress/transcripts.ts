import { readFileSync } from 'node:fs';
import type { MarkdownRenderer } from 'vitepress';

/** A shell block with this word after its language is run by `scripts/tutorials.ts`, which writes the file. */
export const RUN_MARK = 'run';
export const TRANSCRIPTS = new URL('../generated/transcripts.json', import.meta.url);

/** Puts what each such block printed below it. */
export function showTranscripts(markdown: MarkdownRenderer): void {
  const { rules } = markdown.renderer;
  const { fence } = rules;
  rules.fence = (tokens, at, ...rest) => {
    const token = tokens[at];
    const isRun = token.info === `sh ${RUN_MARK}`;
    if (isRun) token.info = 'sh';
    const commands = fence?.(tokens, at, ...rest) ?? '';
    if (!isRun) return commands;
    const printed: string | undefined = JSON.parse(readFileSync(TRANSCRIPTS, 'utf8'))[token.content];
    if (printed === undefined) throw new Error(`these commands have not been run: ${token.content}`);
    if (!printed) return commands;
    return `${commands}<pre v-pre class="transcript" aria-label="What it prints">${markdown.utils.escapeHtml(printed)}</pre>`;
  };
}
