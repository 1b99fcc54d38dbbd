import * as css from 'css-tree';

/** The tokens that give a stylesheet its structure, or nothing if css-tree would misread it. */
export function outline(code) {
  let misread = false;
  const found = [];
  css.tokenize(code, (type, start, end) => {
    const token = code.slice(start, end);
    // In a bad url(, css-tree skips the character after an escape. Browsers do not.
    misread ||= type === css.tokenTypes.BadUrl && /\\([\da-f]{1,6}\s?|[^])[)\\]/i.test(token);
    if (/^[;{}]$/.test(token)) found.push(token);
    else if (/^(url|image-set)\(/i.test(token) && !/^url\(#[\w-]+\)$/i.test(token))
      found.push('url');
  });
  return misread ? undefined : found;
}
