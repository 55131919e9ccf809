// Writes api/*.md: a page for the main entry of each library.

import { writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { Application, Converter, type TypeDocOptions } from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { libraryFolders } from '../../../tooling/checks/workspace';

const FACADE = 'scintillation';
const published = libraryFolders().map((folder) => basename(folder));
const libraries = [FACADE, ...published.filter((name) => name !== FACADE)];

const options: TypeDocOptions & PluginOptions = {
  entryPoints: libraries.map((name) => `../../packages/${name}/src/index.ts`),
  tsconfig: '../../tsconfig.json',
  plugin: ['typedoc-plugin-markdown'],
  out: 'api',
  router: 'module',
  entryFileName: 'index',
  readme: 'none',
  logLevel: 'Warn',
  // `npm run types` does that.
  skipErrorChecking: true,
  validation: { notExported: false },
  disableSources: true,
  excludeExternals: true,
  excludePrivate: true,
  groupOrder: ['Variables', 'Functions', 'Classes', 'Interfaces', 'Type Aliases', '*'],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCustomAnchors: true,
  useCodeBlocks: true,
  useHTMLEncodedBrackets: true,
  sanitizeComments: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  propertyMembersFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
  pageTitleTemplates: { module: '@screen/{name}' },
};

const typedoc = await Application.bootstrapWithPlugins(options);
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  for (const library of project.children ?? []) library.name = library.name.replace('/src', '');
});
const project = await typedoc.convert();
if (project) await typedoc.generateOutputs(project);
if (!project || typedoc.logger.hasErrors()) process.exit(1);

const rows = await Promise.all(
  libraries.map(async (library) => {
    const { name, description } = JSON.parse(
      await readFile(`../../packages/${library}/package.json`, 'utf8'),
    );
    return `| [\`${name}\`](./${library}) | ${description} |`;
  }),
);
writeFileSync(
  'api/index.md',
  `# API reference

Most programs import only [\`@screen/${FACADE}\`](./${FACADE}). The pages are generated from the source.

| package | its job |
| --- | --- |
${rows.join('\n')}
`,
);
