// VitePress builds for one path on a host. This makes the built site find its own path, so that one build serves anywhere.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { parseAst } from 'vite';

/** The path that the site is built for. */
export const PLACEHOLDER = '/path-of-the-site/';

/** The router changes the address and keeps the page's frame, whose relative links would then point elsewhere. */
const PIN_LINKS = `<script>for (const key of ['href', 'src'])
for (const node of document.querySelectorAll(\`:is(a, img, [rel=icon])[\${key}^="."]\`)) node.setAttribute(key, new URL(node.getAttribute(key), location.href))</script>`;

export function relocate(site: string): void {
  for (const name of readdirSync(site, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(html|css|js)$/.test(name)) continue;
    const text = readFileSync(join(site, name), 'utf8');
    if (!text.includes(PLACEHOLDER)) continue;
    const top = '../'.repeat(name.split(sep).length - 1) || './';
    const relocated = name.endsWith('.js') ? inScript(text, top, 'import.meta.url') : inPage(text, top);
    writeFileSync(join(site, name), relocated);
  }
}

/** In HTML or CSS. `top` is the way from the file up to the top of the site. */
function inPage(text: string, top: string): string {
  return text
    .split(/(<script>)(.*?)(?=<\/script>)/s)
    .map((part, i) =>
      i % 3 === 2 ? inScript(part, top, 'location.href') : part.replaceAll(PLACEHOLDER, top),
    )
    .join('')
    .replace('</body>', () => `${PIN_LINKS}</body>`);
}

interface SyntaxNode {
  type: string;
  start: number;
  end: number;
}

/** Has each string with the placeholder work the path out when it runs, from `from`, the address of the script. */
function inScript(code: string, top: string, from: string): string {
  if (!code.includes(PLACEHOLDER)) return code;
  const strings: SyntaxNode[] = [];
  const visit = (node: SyntaxNode) => {
    const isString = node.type === 'Literal' || node.type === 'TemplateLiteral';
    if (isString && code.slice(node.start, node.end).includes(PLACEHOLDER)) strings.push(node);
    else for (const child of Object.values(node).flat()) if (child?.type) visit(child);
  };
  visit(parseAst(code) as unknown as SyntaxNode);
  const call = `.replaceAll('${PLACEHOLDER}',new URL('${top}',${from}).pathname)`;
  return strings
    .sort((a, b) => b.end - a.end)
    .reduce((text, { end }) => text.slice(0, end) + call + text.slice(end), code);
}
