import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import tseslint from 'typescript-eslint';

// Each layer may import only from those before it.
const LAYERS = [
  'core/base',
  'core/reactive',
  'core/geometry',
  'core/color',
  'core/text',
  'core/language',
  'core/screen',
  'core/input',
  'core/terminal',
  'core/css',
  'core/layout',
  'core/tree',
  'core/runtime',
  'widgets',
  'toolkit',
  'examples',
];

// The rooms of a folder depend one way too, and for types as well.
const ROOMS = {
  'core/text': ['characters', 'style', 'spans', 'notation'],
  'core/screen': ['cells', 'borders', 'output', 'export'],
  'core/css': ['syntax', 'selectors', 'sheets', 'values', 'properties', 'variables', 'cascade'],
  'core/tree': ['model', 'style', 'placement', 'paint', 'events', 'widget', 'screen-stack.ts'],
};

const oneWay = (folders) =>
  folders.slice(0, -1).map((target, index) => ({
    target,
    from: folders.slice(index + 1),
    message: `${target} may import only from what is below it.`,
  }));

const zones = [
  ...oneWay(LAYERS),
  ...Object.entries(ROOMS).flatMap(([folder, rooms]) => oneWay(rooms.map((room) => `${folder}/${room}`))),
  {
    target: 'widgets',
    from: ['core/reactive', 'core/terminal', 'core/layout', 'core/tree', 'core/runtime'],
    message: 'Widgets reach the engine only through core/authoring.ts.',
  },
];

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  { ignores: ['dist', '**/*.built.mjs'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      // Escape sequences are this project's subject.
      'no-control-regex': 'off',
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{core,widgets,toolkit,themes}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      ...forbid('^casement(/|$)', 'The source imports its own files by their paths.'),
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**/*.ts'],
    ignores: ['**/*.isolated.test.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['mock', 'doMock', 'resetModules'].map((property) => ({
          object: 'vi',
          property,
          message: 'Test files share their modules. Move this test to a file named *.isolated.test.ts.',
        })),
      ],
    },
  },
  {
    files: ['examples/**/*.ts'],
    rules: forbid(
      '^(\\.\\./)+(core|widgets|toolkit|themes)/',
      "Examples import only 'casement' and its subpaths.",
    ),
  },
);
