// Values made of two to six whole tokens of a language. A fault that needs several exact tokens in a
// row is out of reach for random characters, and these find it in seconds.
import fc from 'fast-check';

/** Picks a kind of token first, so that a long list of one kind does not crowd out the others. */
const sequenceOf = (...kinds: string[][]) =>
  fc
    .array(fc.oneof(...kinds.map((tokens) => fc.constantFrom(...tokens))), {
      minLength: 2,
      maxLength: 6,
    })
    .map((tokens) => tokens.join(''));

const cssTokens = sequenceOf(
  ['"', "'", ' '],
  [" url('\n') ", ' url("\n") '],
  ['url(/hit)', 'url("/hit")', 'url(#a)', 'url(javascript:hit)'],
  ['</style><b>', '</style><b>', '<!--', '-->', ']]>', '&quot;', '<b>'],
  [';top:0;', '}a{', ' url(";top:0;") ', '@import ', 'mask-image:', '!important'],
  ['\\', '\\\n', '\\22', '/*', '*/', '\n', 'url(', 'u\\72l(', 'image-set(', '(', ')', ' ', 'red'],
);

/** Most values with an odd quote are blocked at once, so half of these are in a pair of quotes. */
export const cssValue = fc
  .tuple(fc.constantFrom('', '', '"', "'"), cssTokens)
  .map(([quote, tokens]) => quote + tokens + quote);

export const urlValue = sequenceOf(
  ['javascript:', 'java', 'script:', 'data:', 'text/html,', 'https:', 'JS:'],
  ['/', '//', '\\', 'evil.test', '@', ':', '..', '.'],
  ['?', '#', '&', '=', '&z=1', ';', ',', '+', '%', '%2F'],
  [' ', '\t', '\n', '\x01', '"', "'", ')', ' 2x, ', 'é'],
);

export const scriptValue = sequenceOf(
  ['"', "'", '`', '\\', '${', '}', '/', '\n', '\u2028'],
  [';hit();', '+hit()+', 'hit()', ');hit(', ';hit``;'],
  ['//', '/*', '*/', '<!--', '-->', ']]>'],
  ['</script>', '<script>', '</', 'script ', '<b>', '&quot;', 'quot;', '#39;', '&'],
);
