import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Keeps a folder from importing what the architecture does not allow it. */
function layer(files, forbidden, typesOnly) {
  const patterns = [{ regex: forbidden, message: 'This layer may not import that. See docs/architecture.md.' }];
  if (typesOnly)
    patterns.push({
      regex: typesOnly,
      allowTypeImports: true,
      message: 'This layer may import only types from there.',
    });
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: ['test/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  { files: ['test/**'], rules: { 'no-empty-pattern': 'off' } },
  layer(['railml/**'], '/(db|service|electron|cli|renderer|build)/|^(electron|better-sqlite3|node:(fs|path|os|http))'),
  layer(['db/**'], '/(service|electron|cli|renderer|build)/|^electron$'),
  layer(['service/**'], '/(electron|cli|renderer|build)/|^(electron|better-sqlite3)$'),
  layer(
    ['electron/main/**', 'electron/preload/**'],
    '/(railml|db|cli|renderer|build)/|^better-sqlite3$',
    '\\.\\./service/(?!api/(hosting|pages)|files/(failures|folders))',
  ),
  layer(['cli/**/*.ts'], '/(db|renderer|electron)/|^(electron|better-sqlite3)$'),
  layer(
    ['renderer/**'],
    '/(db|cli|main)/|^(node:|electron$)',
    '/electron/|/service/(?!api/hosting)|/railml/(?!catalogue/|fields/input|plan/(geometry|scene|picture/)|version)',
  ),
);
