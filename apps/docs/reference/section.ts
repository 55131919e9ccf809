// One export, as Markdown.
import type { Entry, Member, Signature } from './entries';

export type LinkTo = (entry: Entry) => string;

export const FACADE = 'scintillation';
const LINE_WIDTH = 76;
const MOST_NAMES = 8;

export function section(entry: Entry, linkTo: LinkTo): string {
  const { name, kind, doc, signatures, members, type } = entry;
  const typed = (text: string) => linkedType(text, entry, linkTo);
  const row = (member: Member, about = member.doc) => [
    `\`${label(member)}\``,
    typed(member.type),
    prose(about),
  ];
  /** What a type says of itself, or else the names of its members, stands in for a comment that is missing. */
  const aboutType = (text: string) => {
    const type = entry.mentions.get(/(?:Omit<)?(\w+)/.exec(text)?.[1] ?? '');
    const names =
      type?.members.map((member) => member.name).filter((key) => !text.includes(`'${key}'`)) ?? [];
    const listed = names
      .slice(0, MOST_NAMES)
      .map((key) => `\`${key}\``)
      .concat(names.length > MOST_NAMES ? '…' : []);
    return [
      summary(type?.doc ?? ''),
      listed.length ? `With ${listed.join(', ')}${names.length > MOST_NAMES ? '' : '.'}` : '',
    ]
      .join(' ')
      .trim();
  };

  const parameters = merged(signatures.flatMap((signature) => signature.parameters));
  const rows = parameters.map((parameter) => row(parameter, parameter.doc || aboutType(parameter.type)));
  const result = [...new Set(signatures.map(({ returns }) => returns))].join(' | ');
  if (result && kind !== 'class') rows.push(['*returns*', typed(result), prose(aboutType(result))]);
  return [
    `## ${name} {#${anchor(entry)}}`,
    `<p class="note">${origin(entry)}</p>`,
    prose(doc),
    signatures.length > 0 && code(signatures.map((signature) => signatureText(entry, signature)).join('\n')),
    table(['parameter', 'type', 'meaning'], rows),
    type && typed(type),
    table(
      ['member', 'type', 'meaning'],
      members.map((member) => row(member)),
    ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A type and a function may differ only in case, as `Fit` and `fit` do. */
export function anchor({ name, kind }: Entry): string {
  return `${kind === 'type' ? 'type-' : ''}${name.toLowerCase()}`;
}

/** The first sentence. */
export function summary(doc: string): string {
  return doc.split(/(?<!\b(?:al|eq|[A-Z]))(?<=\.)\s+(?=[A-Z`])/)[0];
}

/** A comment's text stays text, but for its `code`. */
export function prose(text: string): string {
  return text
    .split(/(`[^`]*`)/)
    .map((part, i) => (i % 2 ? part : plain(part)))
    .join('');
}

/** Without its last column if that is empty, and nothing at all without rows. */
export function table(heads: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const width = rows.some((cells) => cells.at(-1)) ? heads.length : heads.length - 1;
  const cell = (text: string) => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
  return [heads, heads.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.slice(0, width).map(cell).join(' | ')} |`)
    .join('\n');
}

export function code(text: string, language = 'ts'): string {
  return `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
}

function origin({ kind, library, exportedBy }: Entry): string {
  if (exportedBy.length === 0) return 'A type that is not exported by name';
  const names = [FACADE, library].filter(
    (name, i, all) => exportedBy.includes(name) && all.indexOf(name) === i,
  );
  return `A ${kind} of ${(names.length ? names : exportedBy).map((name) => `@screen/${name}`).join(' and ')}`;
}

function signatureText({ name, kind, doc }: Entry, signature: Signature): string {
  const head = `${kind === 'class' ? 'new ' : kind === 'function' ? 'function ' : ''}${kind === 'type' ? '' : name}${signature.generics}`;
  const parameters = signature.parameters.map((parameter) => `${label(parameter)}: ${parameter.type}`);
  const tail = kind === 'class' ? '' : `: ${signature.returns}`;
  const comment = signature.doc && signature.doc !== doc ? `${signature.doc.replace(/^/gm, '// ')}\n` : '';
  const line = `${head}(${parameters.join(', ')})${tail}`;
  return comment + (line.length <= LINE_WIDTH ? line : `${head}(\n  ${parameters.join(',\n  ')},\n)${tail}`);
}

/** One row for a parameter that several overloads have. */
function merged(parameters: Member[]): Member[] {
  const byName = new Map<string, Member>();
  for (const parameter of parameters) {
    const first = byName.get(parameter.name) ?? parameter;
    const type = [...new Set([first.type, parameter.type].flatMap((text) => text.split(' | ')))].join(' | ');
    byName.set(parameter.name, { ...first, type: first.type === parameter.type ? first.type : type });
  }
  return [...byName.values()];
}

function label({ name, optional }: Member): string {
  return optional ? `${name}?` : name;
}

function linkedType(text: string, { mentions }: Entry, linkTo: LinkTo): string {
  const parts = text.split(/(\w+)/).map((part) => {
    const entry = mentions.get(part);
    return entry ? `[${part}](${linkTo(entry)})` : plain(part);
  });
  return `<span class="type">${parts.join('')}</span>`;
}

function plain(text: string): string {
  return text.replace(/[<>{}*_$[\]\\&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
