import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

/** A library may import only those before it. */
const LAYERS = [
  'special-functions',
  'numerics',
  'quadrature',
  'structure',
  'core',
  'solvers-asymptotic',
  'solvers-quadrature',
  'solvers-wasm',
  'solvers-fft',
  'registry',
  'link',
  'estimate',
  'plot',
  'formats',
  'sky',
  'scintillation',
  'presentation',
];

const NODE_GLOBALS = ['process', 'Buffer', 'require', 'global', '__dirname', '__filename', 'setImmediate'];

export function importsOf(text: string): string[] {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
}

export function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** What one source file of a library does against the rules. Its path starts at the library's folder. */
export function libraryFaults(library: string, path: string, text: string, dependencies: string[]): string[] {
  if (!LAYERS.includes(library))
    return ['its package has no place in the order of tooling/checks/import-rules.ts'];
  const imports = importsOf(text).flatMap((specifier) => {
    const fault = importFault(library, path, specifier, dependencies);
    return fault ? `imports ${specifier}, ${fault}` : [];
  });
  return [...imports, ...nodeGlobals(text).map((name) => `uses ${name}, which a browser does not have`)];
}

function importFault(library: string, path: string, specifier: string, dependencies: string[]) {
  if (specifier.startsWith('.')) {
    return posix.join(posix.dirname(path), specifier).startsWith('..') && 'which is outside its package';
  }
  if (isBuiltin(specifier)) return 'which a browser does not have';
  const name = packageOf(specifier);
  if (name.startsWith('@screen/')) {
    const target = name.slice('@screen/'.length);
    if (!LAYERS.slice(0, LAYERS.indexOf(library)).includes(target)) return `which is not below ${library}`;
    if (library === 'registry' && target.startsWith('solvers-')) return 'but the registry knows no solver';
  }
  return !dependencies.includes(name) && 'which is not among its dependencies';
}

function nodeGlobals(text: string): string[] {
  const used = new Set<string>();
  const declared = new Set<string>();
  const visit = (node: ts.Node) => {
    if (ts.isIdentifier(node) && NODE_GLOBALS.includes(node.text)) {
      const { parent } = node;
      if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
        if (parent.expression.getText() === 'globalThis') used.add(node.text);
      } else ((parent as ts.NamedDeclaration).name === node ? declared : used).add(node.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true));
  return [...used].filter((name) => !declared.has(name));
}

/** The circles among the imports of one package's files, types included: each as the way from a file back to it. */
export function importCircles(files: readonly { path: string; text: string }[]): string[][] {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const circles: string[][] = [];
  const finished = new Set<string>();
  const visit = (path: string, way: string[]) => {
    if (way.includes(path)) circles.push([...way.slice(way.indexOf(path)), path]);
    if (way.includes(path) || finished.has(path)) return;
    for (const specifier of new Set(importsOf(texts.get(path) as string))) {
      const stem = posix.join(posix.dirname(path), specifier);
      const target = [stem, `${stem}.ts`, posix.join(stem, 'index.ts')].find((each) => texts.has(each));
      if (target && specifier.startsWith('.')) visit(target, [...way, path]);
    }
    finished.add(path);
  };
  for (const path of texts.keys()) visit(path, []);
  return circles;
}
