import { join } from 'node:path';
import ts from 'typescript';
import { emitDeclarations } from '../build/declarations';
import { libraryFolders, ROOT, readManifest } from './workspace';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** For each library, the declarations of its exports, and of the types that they mention but it does not export. */
export function libraryApi(): [library: string, declarations: string[]][] {
  const folders = libraryFolders();
  const entries = folders.map((folder) => join(folder, 'src', 'index.ts'));
  const program = declarationProgram(entries);
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  return folders.map((folder, i) => {
    const entry = program.getSourceFile(declarationPath(entries[i])) as ts.SourceFile;
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(entry) as ts.Symbol);
    const isOwn = (node: ts.Node) => join(node.getSourceFile().fileName).startsWith(join(folder, 'src'));
    const names = new Map(exported.map((symbol) => [resolve(symbol), symbol.name]));
    const reached = new Set(names.keys());
    const follow = (node: ts.Node) => {
      const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      const declaration = symbol && resolve(symbol).declarations?.[0];
      if (declaration && isOwn(declaration) && isTopLevel(declaration)) reached.add(resolve(symbol));
      ts.forEachChild(node, follow);
    };
    const listed: [name: string, text: string][] = [];
    for (const symbol of reached) {
      const own = symbol.declarations?.filter(isOwn) ?? [];
      own.forEach(follow);
      const name = names.get(symbol);
      const prefix = name === undefined ? '' : name === symbol.name ? 'export ' : `export /* as ${name} */ `;
      const text = own.map((node) => prefix + print(node)).join('\n');
      listed.push([name ?? symbol.name, text || `export { ${name} };`]);
    }
    return [
      readManifest(folder).name,
      listed.sort(([a], [b]) => a.localeCompare(b, 'en')).map(([, text]) => text),
    ];
  });
}

function isTopLevel(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) || (node.parent !== undefined && ts.isSourceFile(node.parent));
}

function print(node: ts.Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return (ts.isVariableDeclaration(node) ? `const ${text};` : text)
    .replace(/^(export )?(declare )?/, '')
    .replace(/^\s+private .*\n/gm, '')
    .replace(/import\([^)]*\)\./g, '');
}

function declarationPath(source: string): string {
  return source.replace(/\.ts$/, '.d.ts');
}

/** The libraries as their users' compilers see them: emitted to declarations, and read back. */
function declarationProgram(entries: string[]): ts.Program {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  // `npm run types` does the checking.
  const declarations = emitDeclarations(ROOT, ROOT, '--project', ROOT, '--noCheck');
  const emitted = new Map([...declarations].map(([path, text]) => [join(ROOT, path), text]));

  const paths = Object.entries(options.paths ?? {}).map(([name, files]) => [
    name,
    files.map(declarationPath),
  ]);
  const reading = { ...options, types: [], paths: Object.fromEntries(paths) };
  const host = ts.createCompilerHost(reading);
  host.fileExists = (path) =>
    emitted.has(join(path)) || (!emitted.has(declarationPath(join(path))) && ts.sys.fileExists(path));
  host.readFile = (path) => emitted.get(join(path)) ?? ts.sys.readFile(path);
  return ts.createProgram(entries.map(declarationPath), reading, host);
}
