// The TextMate grammars that the extension injects into JavaScript and TypeScript.
import { CSS, JS } from './code.js';
import { ATTRIBUTES, MARKUP } from './markup.js';
import { groups, type Pattern, token } from './pattern.js';

/** The editor's language for each grammar that we inject into. `js` also covers JSX. */
export const HOSTS = { ts: 'typescript', tsx: 'typescriptreact', js: 'javascript' };
export type Host = keyof typeof HOSTS;

/** The editor's language for the content of each tag. */
export const TAGS = { html: 'html', xml: 'xml', css: 'css', js: 'javascript' };

const HOLE_SCOPE = 'meta.template.expression';
const NOT_CODE = ['string', 'comment', 'meta.embedded.block'];
const DEEPEST_HOLE = 12;

/**
 * Selects code: the top level, and the inside of holes. In a string, "index.html`" starts no template.
 * A selector cannot ask for the innermost scope, so there is one for each depth of nested holes.
 */
function codeSelector(host: Host): string {
  return Array.from({ length: DEEPEST_HOLE + 1 }, (_, depth) => {
    const path = [`source.${host}`, ...Array<string>(depth).fill(HOLE_SCOPE)].join(' ');
    const exclusions = [HOLE_SCOPE, ...NOT_CODE].map((scope) => `-(${path} ${scope})`);
    return `L:${path} ${exclusions.join(' ')}`;
  }).join(', ');
}

function template(tag: string, host: Host): Pattern {
  const backtick = `string.template.${host} punctuation.definition.string.template`;
  return {
    // With an optional namespace, as in t.html`…`.
    begin: `(?<![\\w$#.])(?:([\\w$]+)\\.)?(${tag})(\`)`,
    end: '(`)',
    beginCaptures: groups(
      `variable.other.object.${host}`,
      `entity.name.function.tagged-template.${host}`,
      `${backtick}.begin.${host}`,
    ),
    endCaptures: groups(`${backtick}.end.${host}`),
    contentName: `meta.embedded.block.${tag}`,
    patterns: [{ include: `#${tag}` }, { include: '#interpolation' }],
  };
}

export function grammarFor(host: Host) {
  const escape = token(`constant.character.escape.${host}`, /\\./);
  const hole = { include: `source.${host}#template-substitution-element` };
  return {
    scopeName: `thunkhtml.${host}`,
    injectionSelector: codeSelector(host),
    patterns: Object.keys(TAGS).map((tag) => template(tag, host)),
    repository: {
      interpolation: { patterns: [escape, hole] },
      attributes: { patterns: ATTRIBUTES },
      html: { patterns: MARKUP },
      xml: { patterns: [{ include: '#html' }] },
      css: { patterns: CSS },
      js: { patterns: JS },
    },
  };
}
