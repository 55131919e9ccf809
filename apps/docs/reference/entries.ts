// Reads what the libraries export, as the compiler sees it: `s4` is a function, however it is declared.
import { basename, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { libraryFolders, ROOT } from '../../../tooling/checks/workspace';

export interface Member {
  name: string;
  type: string;
  optional: boolean;
  doc: string;
}

export interface Signature {
  /** Its type parameters, with their brackets. */
  generics: string;
  parameters: Member[];
  returns: string;
  doc: string;
}

export interface Entry {
  name: string;
  kind: 'function' | 'class' | 'constant' | 'type';
  doc: string;
  /** The library that declares it, and the file there, without `src/` and `.ts`. */
  library: string;
  file: string;
  /** None for a type that is only mentioned by an export. */
  exportedBy: string[];
  /** Of a call, or of a class's constructor. */
  signatures: Signature[];
  members: Member[];
  /** For a constant, or a type that is no list of members. */
  type?: string;
  /** The types that it names. */
  mentions: Map<string, Entry>;
}

const LIBRARY_FILE = /^packages\/([^/]+)\/src\/(.*)\.ts$/;
const STYLE = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;

const folders = libraryFolders();
const indexOf = (folder: string) => join(folder, 'src/index.ts');
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
const program = ts.createProgram(folders.map(indexOf), { ...options, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

export function readEntries(): Entry[] {
  const entries = new Map<ts.Symbol, Entry>();
  const entryOf = (symbol: ts.Symbol): Entry => {
    const known = entries.get(symbol);
    if (known) return known;
    const named = new Set<ts.Symbol>();
    const entry = describe(symbol, named);
    entries.set(symbol, entry);
    const shown = JSON.stringify([entry.signatures, entry.members, entry.type]);
    for (const type of named) if (shown.includes(type.name)) entry.mentions.set(type.name, entryOf(type));
    return entry;
  };
  for (const folder of folders) {
    const index = checker.getSymbolAtLocation(program.getSourceFile(indexOf(folder)) as ts.Node) as ts.Symbol;
    for (const symbol of checker.getExportsOfModule(index))
      entryOf(target(symbol)).exportedBy.push(basename(folder));
  }
  return [...entries.values()];
}

/** Adds to `named` the libraries' types that the entry's declarations name. */
function describe(symbol: ts.Symbol, named: Set<ts.Symbol>): Entry {
  const [node] = symbol.declarations as ts.Declaration[];
  const [, library, file] = placeOf(node) as string[];
  const isClass = ts.isClassDeclaration(node);
  const isType = !(symbol.flags & ts.SymbolFlags.Value);
  const type = isType || isClass ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
  const signatures = isClass
    ? checker.getTypeOfSymbol(symbol).getConstructSignatures()
    : type.getCallSignatures();
  const kind = isClass ? 'class' : isType ? 'type' : signatures.length ? 'function' : 'constant';
  const isList = isClass || ts.isInterfaceDeclaration(node);
  const members = isList ? type.getProperties().filter(isPublic) : [];

  const sources = [...signatures.map(({ declaration }) => declaration), ...members.map(declarationOf)];
  for (const source of [node, ...sources]) if (source) findTypes(source, named);
  const definition = ts.isTypeAliasDeclaration(node) ? print(node.type) : typeText(type, node);
  return {
    name: symbol.name,
    kind,
    // An overloaded function's comments are its signatures'.
    doc: (kind === 'function' && ts.isFunctionDeclaration(node) ? docOf(signatures[0]) : docOf(symbol)) || '',
    library,
    file,
    exportedBy: [],
    signatures: signatures.map(describeSignature),
    members: members.map(describeMember),
    type: isList || signatures.length ? undefined : definition,
    mentions: new Map(),
  };
}

function describeSignature(signature: ts.Signature): Signature {
  const { typeParameters, parameters, type } = checker.signatureToSignatureDeclaration(
    signature,
    ts.SyntaxKind.CallSignature,
    signature.declaration,
    STYLE,
  ) as ts.SignatureDeclaration;
  return {
    generics: typeParameters?.length ? `<${typeParameters.map(print).join(', ')}>` : '',
    parameters: parameters.map(({ name, type, questionToken, dotDotDotToken }, i) => ({
      name: (dotDotDotToken ? '...' : '') + (ts.isIdentifier(name) ? name.text : nameFromType(type)),
      type: type ? print(type).replace(/ \| undefined$/, questionToken ? '' : '$&') : 'unknown',
      optional: questionToken !== undefined,
      doc: signature.parameters[i] ? docOf(signature.parameters[i]) : '',
    })),
    returns: type ? print(type) : 'void',
    doc: docOf(signature),
  };
}

/** For a parameter that is destructured: `estimate` for an `Estimate`, and `options` for `SvgOptions`. */
function nameFromType(type: ts.Node | undefined): string {
  return /[A-Z][a-z]+$/.exec(type ? print(type) : '')?.[0].toLowerCase() ?? 'options';
}

function describeMember(member: ts.Symbol): Member {
  const node = declarationOf(member) as ts.Declaration;
  const written = (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) && node.type;
  const optional = (member.flags & ts.SymbolFlags.Optional) !== 0;
  const type = checker.getTypeOfSymbol(member);
  return {
    name: member.name,
    type: written ? print(written) : typeText(optional ? type.getNonNullableType() : type, node),
    optional,
    doc: docOf(member),
  };
}

function findTypes(node: ts.Node, found: Set<ts.Symbol>): void {
  if (ts.isBlock(node) || ts.isHeritageClause(node)) return;
  const symbol = ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName);
  const declaration = symbol && declarationOf(target(symbol));
  if (declaration && ts.isSourceFile(declaration.parent) && placeOf(declaration)) found.add(target(symbol));
  ts.forEachChild(node, (child) => findTypes(child, found));
}

function isPublic(member: ts.Symbol): boolean {
  const node = declarationOf(member);
  if (!node || !placeOf(node) || /^(#|__@)/.test(member.name)) return false;
  return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

function placeOf(node: ts.Node) {
  return LIBRARY_FILE.exec(relative(ROOT, node.getSourceFile().fileName).replaceAll(sep, '/'));
}

function target(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function declarationOf(symbol: ts.Symbol): ts.Declaration | undefined {
  return symbol.declarations?.[0];
}

function docOf(item: ts.Symbol | ts.Signature): string {
  return ts
    .displayPartsToString(item.getDocumentationComment(checker))
    .replace(/\{@link (\S+?)\s*\}/g, '`$1`');
}

function typeText(type: ts.Type, at: ts.Node): string {
  return print(checker.typeToTypeNode(type, at, STYLE) as ts.Node);
}

/** On one line. */
function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile() ?? program.getSourceFiles()[0])
    .replace(/import\([^)]*\)\./g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('; }', ' }');
}
