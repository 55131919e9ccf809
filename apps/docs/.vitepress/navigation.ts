import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { DefaultTheme } from 'vitepress';
import { TASKS } from '../reference/tasks';

const TUTORIALS = ['receiver-night', 'uhf-link', 'test-signal', 'laser-link', 'pulsar', 'own-model'];

const MANUAL: Record<string, string[]> = {
  Start: ['getting-started', 'conventions', 'glossary'],
  'Screens and the program': ['cli', 'models', 'batch', 'solvers'],
  Links: ['links', 'sky', 'layers', 'apertures', 'two-carriers', 'coherence', 'phase'],
  Simulating: ['simulation', 'fade-margins'],
  Measurements: ['files', 'indices', 'invert', 'fit'],
  'From other tools': ['python-and-matlab', 'ispectrum'],
  Methods: [
    'theory',
    'method-limits',
    'method-power-law',
    'method-one-dimension',
    'method-two-dimensions',
    'method-correlation',
    'method-two-carriers',
    'method-field',
    'method-link',
    'method-simulation',
    'method-propagation',
    'method-files',
    'method-indices',
    'method-invert',
    'method-fit',
  ],
  Measured: ['accuracy', 'validation', 'benchmark'],
  Extending: ['writing-a-model', 'writing-a-solver', 'architecture'],
};

const pathOf = (path: string) => new URL(`../${path}`, import.meta.url);

function pagesIn(folder: string): string[] {
  if (!existsSync(pathOf(folder))) return [];
  return readdirSync(pathOf(folder)).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
}

/** A page goes by its own first heading, less the "Method:" that its section says already. */
function entry(folder: string, page: string): DefaultTheme.SidebarItem {
  const heading = /^# (.*)/m.exec(readFileSync(pathOf(`${folder}/${page}.md`), 'utf8'))?.[1] ?? page;
  const text = heading.replace(/[`$\\]/g, '').replace(/^Method: (.)/, (_, first) => first.toUpperCase());
  return { text, link: `/${folder}/${page}` };
}

function section(text: string, folder: string, pages: string[]): DefaultTheme.SidebarItem[] {
  const present = pagesIn(folder);
  const items = pages.filter((page) => present.includes(page)).map((page) => entry(folder, page));
  return items.length > 0 ? [{ text, items }] : [];
}

/** The tutorials, then the manual. A page that no section names follows the methods. */
function manual(): DefaultTheme.SidebarItem[] {
  const others = pagesIn('manual').filter((page) => !Object.values(MANUAL).flat().includes(page));
  return [
    ...section('Tutorials', 'tutorials', TUTORIALS),
    ...Object.entries(MANUAL).flatMap(([text, pages]) =>
      section(text, 'manual', text === 'Methods' ? [...pages, ...others] : pages),
    ),
  ];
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
  { text: 'Manual', link: '/manual/getting-started', activeMatch: '^/(manual|tutorials)/' },
  { text: 'Explorer', link: '/explorer/', activeMatch: '^/explorer/' },
  { text: 'Gallery', link: '/gallery' },
  { text: 'API', link: '/api/', activeMatch: '^/api/' },
];

export const sidebar: DefaultTheme.Sidebar = {
  '/tutorials/': manual(),
  '/manual/': manual(),
  '/api/': reference(),
};
