import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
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
  // Tests are left out, since many of their templates are wrong on purpose.
  { ...thunkhtml.configs.recommended, files: ['examples/**/*.ts', 'bench/**/*.js'] },
  { files: ['types-test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
