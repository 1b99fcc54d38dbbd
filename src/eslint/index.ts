import { noDoubleEncoding } from '../check/rules/no-double-encoding.js';
import { noMarkupAsText } from '../check/rules/no-markup-as-text.js';
import { noStringAsCode } from '../check/rules/no-string-as-code.js';
import { makeRule } from '../check/rules/rule.js';
import { validTemplate } from '../check/rules/valid-template.js';

type ErrorName = 'valid-template' | 'no-double-encoding' | 'no-markup-as-text';
type WarningName = 'no-string-as-code' | 'no-indirect-mistake';

// Written out, so that these declarations need none of ESLint's.
interface Rules {
  meta: { name: string };
  rules: Record<ErrorName | WarningName, { create(context: unknown): Record<string, never> }>;
}

interface Plugin extends Rules {
  configs: {
    /** Every rule, in one flat config object. */
    recommended: {
      name: string;
      plugins: { thunkhtml: Rules };
      rules: Record<`thunkhtml/${ErrorName}`, 'error'> & Record<`thunkhtml/${WarningName}`, 'warn'>;
    };
  };
}

/**
 * Finds the mistakes that the compiler cannot see, because they depend on where a hole stands.
 *
 * @example
 * import thunkhtml from 'thunkhtml/eslint';
 * export default [thunkhtml.configs.recommended];
 */
const plugin: Plugin = {
  meta: { name: 'thunkhtml' },
  rules: {
    // These are errors, so what they report must not grow: an upgrade would break its users' CI.
    'valid-template': makeRule(
      'Report the TemplateErrors that the source already shows',
      [validTemplate],
      'plain',
    ),
    'no-double-encoding': makeRule(
      'Report encoding that the position of a hole applies anyway',
      [noDoubleEncoding],
      'plain',
    ),
    'no-markup-as-text': makeRule(
      'Report markup that has become a string, and would be printed as text',
      [noMarkupAsText],
      'plain',
    ),
    'no-string-as-code': makeRule(
      'Report a string that was meant as part of a URL, a script or CSS',
      [noStringAsCode],
      'all',
    ),
    'no-indirect-mistake': makeRule(
      'Report what the first three rules do, behind a constant, a type or a re-export, and in the other tags',
      [validTemplate, noDoubleEncoding, noMarkupAsText],
      'indirect',
    ),
  } as Rules['rules'],
  configs: {
    recommended: {
      name: 'thunkhtml/recommended',
      plugins: {
        get thunkhtml() {
          return plugin;
        },
      },
      rules: {
        'thunkhtml/valid-template': 'error',
        'thunkhtml/no-double-encoding': 'error',
        'thunkhtml/no-markup-as-text': 'error',
        'thunkhtml/no-string-as-code': 'warn',
        'thunkhtml/no-indirect-mistake': 'warn',
      },
    },
  },
};

export default plugin;
