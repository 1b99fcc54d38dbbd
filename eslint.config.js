import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import thunkhtml from 'thunkhtml/eslint';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', '**/.scratch', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      // Control characters are what an escaper is about, and NUL stands for a hole.
      'no-control-regex': 'off',
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        Object.getOwnPropertyNames(globalThis).map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'AssignmentExpression[left.type="MemberExpression"] > :function',
          message:
            'Name this function in a const first. V8 puts one that is assigned straight to a property in the old generation, where it keeps its whole render alive. That halves the speed of async pages.',
        },
      ],
    },
  },
  {
    // Every pattern must take linear time, or one long value could stall a server.
    files: ['src/**/*.ts', 'client/**/*.ts'],
    // The editor runs these patterns in its own engine, on one line of source code at a time.
    ignores: ['src/vscode/grammar/**'],
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential' }],
    },
  },
  // Tests are left out, since many of their templates are wrong on purpose.
  { ...thunkhtml.configs.recommended, files: ['examples/**/*.ts', 'bench/**/*.js'] },
  { files: ['types-test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
