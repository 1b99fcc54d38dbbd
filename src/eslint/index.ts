import { noDoubleEncoding } from './no-double-encoding.js';
import { noMarkupAsText } from './no-markup-as-text.js';
import { validTemplate } from './valid-template.js';

type RuleName = 'valid-template' | 'no-double-encoding' | 'no-markup-as-text';

// Written out, so that these declarations need none of ESLint's.
interface Rules {
  meta: { name: string };
  rules: Record<RuleName, { create(context: unknown): Record<string, never> }>;
}

interface Plugin extends Rules {
  configs: {
    /** Every rule as an error, in one flat config object. */
    recommended: {
      name: string;
      plugins: { thunkhtml: Rules };
      rules: Record<`thunkhtml/${RuleName}`, 'error'>;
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
    'valid-template': validTemplate,
    'no-double-encoding': noDoubleEncoding,
    'no-markup-as-text': noMarkupAsText,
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
      },
    },
  },
};

export default plugin;
