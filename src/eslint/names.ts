// The names of the rules. They are written out so that the plugin's declarations need none of the
// checker's. The compiler holds the two lists together where `index.ts` makes the rules.

export type ErrorRule = 'valid-template' | 'no-double-encoding' | 'no-markup-as-text';

export type WarningRule =
  | 'no-indirect-mistake'
  | 'no-string-as-code'
  | 'no-wrong-type'
  | 'no-leaked-zero'
  | 'no-promise-as-string'
  | 'no-promise-as-condition'
  | 'no-fragment-as-json'
  | 'no-unused-slot-entry'
  | 'no-function-as-handler'
  | 'no-overridden-attribute'
  | 'no-unmatched-tag'
  | 'no-self-closing'
  | 'no-malformed-tag'
  | 'no-duplicate-attribute'
  | 'no-invalid-nesting'
  | 'no-unknown-element'
  | 'no-unknown-attribute'
  | 'no-jsx-syntax'
  | 'no-invalid-value'
  | 'no-missing-id'
  | 'no-missing-alt'
  | 'no-ignored-value'
  | 'no-dropped-backslash';
