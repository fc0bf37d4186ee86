import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { noCycles } from './scripts/lint/no-cycles.mjs';

// Each layer may import only from those before it.
const LAYERS = [
  'core/base',
  'core/geometry',
  'core/color',
  'core/text',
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

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

const direction = LAYERS.slice(0, -1).map((layer, index) => {
  const above = LAYERS.slice(index + 1).map((name) =>
    layer.startsWith('core/') ? name.replace('core/', '(core/)?') : name,
  );
  return {
    files: [`${layer}/**/*.ts`],
    rules: forbid(
      `^(casement(/|$)|(\\.\\./)+(${above.join('|')})/)`,
      `${layer} may import only from the layers below it.`,
    ),
  };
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
    plugins: { casement: { rules: { 'no-cycles': noCycles } } },
    rules: {
      'casement/no-cycles': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  direction,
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
