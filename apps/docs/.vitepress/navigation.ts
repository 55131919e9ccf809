import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { DefaultTheme } from 'vitepress';
import { TASKS } from '../reference/tasks';

const MANUAL: Record<string, string[]> = {
  Start: ['getting-started', 'conventions', 'glossary'],
  Tasks: [
    'cli',
    'batch',
    'models',
    'links',
    'layers',
    'apertures',
    'two-carriers',
    'coherence',
    'phase',
    'sky',
    'simulation',
    'fade-margins',
    'indices',
    'invert',
    'fit',
    'files',
  ],
  'From other tools': ['python-and-matlab', 'ispectrum'],
  'Theory and method': ['theory', 'solvers'],
  Measured: ['accuracy', 'benchmark'],
  Extending: ['writing-a-model', 'writing-a-solver', 'architecture'],
};

const pathOf = (path: string) => new URL(`../${path}`, import.meta.url);

function pagesIn(folder: string): string[] {
  if (!existsSync(pathOf(folder))) return [];
  return readdirSync(pathOf(folder)).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
}

/** A page goes by its own first heading. */
function entry(folder: string, page: string): DefaultTheme.SidebarItem {
  const heading = /^# (.*)/m.exec(readFileSync(pathOf(`${folder}/${page}.md`), 'utf8'))?.[1] ?? page;
  return { text: heading.replace(/[`$\\]/g, ''), link: `/${folder}/${page}` };
}

/** A page that no section names, such as each `method-*`, follows the theory. */
function manual(): DefaultTheme.SidebarItem[] {
  const pages = pagesIn('manual');
  const others = pages.filter((page) => !Object.values(MANUAL).flat().includes(page));
  return Object.entries(MANUAL).map(([text, named]) => ({
    text,
    items: [...named.filter((page) => pages.includes(page)), ...(named.includes('theory') ? others : [])].map(
      (page) => entry('manual', page),
    ),
  }));
}

function reference(): DefaultTheme.SidebarItem[] {
  const packages = pagesIn('api')
    .filter((page) => page !== 'index')
    .sort((a, b) => Number(b === 'scintillation') - Number(a === 'scintillation'));
  const tasks = TASKS.map(({ title, page }) => ({ text: title, link: `/api/tasks/${page}` }));
  return [
    { text: 'API reference', link: '/api/', items: tasks },
    { text: 'Every export', items: packages.map((page) => entry('api', page)) },
  ];
}

export const nav: DefaultTheme.NavItem[] = [
  { text: 'Manual', link: '/manual/getting-started', activeMatch: '^/manual/' },
  { text: 'Explorer', link: '/explorer/', activeMatch: '^/explorer/' },
  { text: 'Gallery', link: '/gallery' },
  { text: 'API', link: '/api/', activeMatch: '^/api/' },
];

export const sidebar: DefaultTheme.Sidebar = { '/manual/': manual(), '/api/': reference() };
