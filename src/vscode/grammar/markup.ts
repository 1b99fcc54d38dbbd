// Highlights HTML and XML, with the scope names that colour themes use for HTML.
import { groups, type Pattern, region, token } from './pattern.js';

const TAG_BEGIN = 'punctuation.definition.tag.begin.html';
const TAG_END = 'punctuation.definition.tag.end.html';
const TAG_NAME = 'entity.name.tag.html';

const REFERENCE = token('constant.character.entity.html', /&(?:\w+|#\d+|#[xX][\da-fA-F]+);/);

export const ATTRIBUTES: Pattern[] = [
  ...Object.entries({ double: '"', single: "'" }).map(([kind, quote]) =>
    region(quote, quote, { name: `string.quoted.${kind}.html`, patterns: [REFERENCE] }),
  ),
  token('punctuation.separator.key-value.html', /=/),
  token('string.unquoted.html', /(?<==)(?:[^\s"'<>`\\$]|\$(?!\{))+/),
  token('entity.other.attribute-name.html', /(?:[^\s"'<>/=?`\\$]|\$(?!\{))+/),
];

/** A `<script>` or `<style>`, up to its end tag. */
const codeElement = (name: string, language: string): Pattern =>
  region(`(<)((?i:${name}))(?![\\w:.-])`, `(/>)|(?=<)`, {
    beginCaptures: groups(TAG_BEGIN, TAG_NAME),
    endCaptures: groups(TAG_END),
    patterns: [
      region('(>)', `(?=</(?i:${name}))`, {
        beginCaptures: groups(TAG_END),
        contentName: `meta.embedded.block.${language}`,
        patterns: [{ include: `#${language}` }],
      }),
      { include: '#attributes' },
    ],
  });

const STARTS_WITH_ATTRIBUTE = String.raw`\G(?=\s*[\w:@.-]+=["'$])`;

export const MARKUP: Pattern[] = [
  // A fragment for the inside of a tag, as in html`id="${id}"`.
  region(STARTS_WITH_ATTRIBUTE, '(?=<)', { patterns: [{ include: '#attributes' }] }),
  region('<!--', '-->', { name: 'comment.block.html' }),
  region('<!\\[CDATA\\[', ']]>', { name: 'string.unquoted.cdata.xml' }),
  codeElement('script', 'js'),
  codeElement('style', 'css'),
  // A tag without its `>` ends where the next one starts.
  region('(<[/!?]?)([a-zA-Z][\\w:.-]*|(?=\\$\\{))', '([/?]?>)|(?=<)', {
    name: 'meta.tag.html',
    beginCaptures: groups(TAG_BEGIN, TAG_NAME),
    endCaptures: groups(TAG_END),
    patterns: [{ include: '#attributes' }],
  }),
  REFERENCE,
];
