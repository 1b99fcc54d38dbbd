import thunkhtml from 'thunkhtml/eslint';

const { recommended } = thunkhtml.configs;
const NAMES = /valid-template|double-encoding|markup-as-text|string-as-code|indirect-mistake/;

/** The recommended config with only the rules on values, so that a test may leave out end tags. */
export const VALUE_RULES = {
  ...recommended,
  rules: Object.fromEntries(Object.entries(recommended.rules).filter(([name]) => NAMES.test(name))),
};
