// Highlights CSS and JavaScript token by token, so that an incomplete snippet looks right too.
import { type Pattern, region, token } from './pattern.js';

const END_OF_ELEMENT = '(?=</(?i:script|style))';

// In a template's source, the embedded language's backslash is written as two.
const ESCAPE = token('constant.character.escape', /\\\\(?:\\\\|['"])/);

const strings = (language: string): Pattern[] =>
  Object.entries({ double: '"', single: "'" }).map(([kind, quote]) =>
    region(quote, `${quote}|$|${END_OF_ELEMENT}`, {
      name: `string.quoted.${kind}.${language}`,
      patterns: [ESCAPE],
    }),
  );

const blockComment = (language: string): Pattern =>
  region('/\\*', `\\*/|${END_OF_ELEMENT}`, { name: `comment.block.${language}` });

// The text up to the next `{`, skipping holes. If there is such a brace, this is a selector.
const BLOCK_FOLLOWS = /(?:[^;{}`$<]|\$\{[^{}`]*\})*\{/.source;

const CSS_VALUE: Pattern[] = [
  region('(?<=url\\()(?!\\s*["\'])', `(?=\\))|$|${END_OF_ELEMENT}`, {
    name: 'variable.parameter.url.css',
  }),
  blockComment('css'),
  ...strings('css'),
  token('keyword.other.important.css', /!important\b/),
  token('constant.other.color.rgb-value.hex.css', /#[\da-fA-F]{3,8}\b/),
  token('support.function.css', /[a-zA-Z-][\w-]*(?=\()/),
  token('variable.css', /--[\w-]+/),
  token('constant.numeric.css', /[-+]?(?:\d*\.)?\d+(?:%|[a-zA-Z]+)?/),
  token('support.constant.property-value.css', /[a-zA-Z-][\w-]*/),
];

export const CSS: Pattern[] = [
  blockComment('css'),
  ...strings('css'),
  region('@[\\w-]+', `(?=[;{])|${END_OF_ELEMENT}`, {
    beginCaptures: { 0: { name: 'keyword.control.at-rule.css' } },
    patterns: CSS_VALUE,
  }),
  region(`([\\w-]+|(?<=\\}))\\s*:(?!${BLOCK_FOLLOWS})`, `(?=[;{}])|${END_OF_ELEMENT}`, {
    beginCaptures: { 1: { name: 'support.type.property-name.css' } },
    patterns: CSS_VALUE,
  }),
  token('entity.other.attribute-name.class.css', /\.[a-zA-Z_-][\w-]*/),
  token('entity.other.attribute-name.id.css', /#[\w-]+/),
  token('entity.other.attribute-name.pseudo-class.css', /::?[\w-]+/),
  token('constant.numeric.css', /(?:\d*\.)?\d+(?:%|[a-zA-Z]+)?/),
  token('entity.name.tag.css', /[a-zA-Z][\w-]*/),
];

const NAME_CHARACTER = /(?:\w|\$(?!\{))/.source;

/** Whole words that are not the name of a property. */
const keywords = (name: string, words: string): Pattern => ({
  name,
  match: `(?<![\\w$.])(?:${words.trim().split(/\s+/).join('|')})(?!${NAME_CHARACTER})`,
});

// A slash starts a regular expression where an operand is expected.
const REGEX = /(?<=[(,=:!&|?])\s*\/(?![*/])(?:\\\\(?:\\\\|[^`\\$])|\$(?!\{)|[^/`\\$<])+\/[a-z]*/;

export const JS: Pattern[] = [
  blockComment('js'),
  region('//', `$|${END_OF_ELEMENT}`, { name: 'comment.line.double-slash.js' }),
  ...strings('js'),
  region('\\\\`', `\\\\\`|${END_OF_ELEMENT}`, { name: 'string.template.js' }),
  token('string.regexp.js', REGEX),
  keywords(
    'keyword.control.js',
    `await break case catch continue default do else export finally for from if import return
     switch throw try while yield`,
  ),
  keywords('storage.type.js', 'async class const extends function let static var'),
  keywords('keyword.operator.expression.js', 'delete in instanceof new of typeof void'),
  keywords('constant.language.js', 'false Infinity NaN null true undefined'),
  keywords('variable.language.js', 'super this'),
  token('constant.numeric.js', /\d[\w.]*/),
  { name: 'entity.name.function.js', match: `${NAME_CHARACTER}+(?=\\s*\\()` },
  { name: 'variable.other.readwrite.js', match: `${NAME_CHARACTER}+` },
  token('storage.type.function.arrow.js', /=>/),
  token('keyword.operator.js', /[-+*/%=!<>&|?^~]/),
];
