import markdownKatex from '@vscode/markdown-it-katex';
import katex from 'katex';
import type { MarkdownRenderer } from 'vitepress';

/** Pandoc's rule, which unlike the plug-in's lets maths touch a word, as in m$^2$. */
const INLINE = /\$(?![\s$])((?:\\.|[^\\$`])+?)(?<!\s)\$(?!\d)/sy;

/** At build time, so that a page needs no script for it, and a faulty formula fails the build. */
export function typesetMaths(markdown: MarkdownRenderer): void {
  markdown.use((markdownKatex as unknown as { default: (markdown: MarkdownRenderer) => void }).default);
  markdown.inline.ruler.at('math_inline', (state, silent) => {
    INLINE.lastIndex = state.pos;
    const match = INLINE.exec(state.src);
    if (!match || INLINE.lastIndex > state.posMax) return false;
    if (!silent) state.push('math_inline', 'math', 0).content = match[1];
    state.pos += match[0].length;
    return true;
  });
  // The plug-in's own renderer prints an error and goes on.
  const { rules } = markdown.renderer;
  rules.math_inline = (tokens, at) => typeset(tokens[at].content, false);
  rules.math_block = rules.math_inline_block = (tokens, at) => typeset(tokens[at].content, true);
}

function typeset(source: string, displayMode: boolean): string {
  return katex.renderToString(source, { displayMode, strict: false }).replace('<span', '<span v-pre');
}
