// How a snippet of each language is checked, and written when it is used by itself.
import { escapeForDatastar } from '../escape/script.js';
import { BLOCKED } from '../escape/url.js';
import { cssEncoder } from '../rules/languages/css.js';
import { type Encoder, weave } from '../rules/encoder.js';
import { scriptEncoder } from '../rules/languages/script.js';
import { urlEncoder } from '../rules/languages/url.js';
import { type CssPosition, scanCss } from '../scan/css.js';
import { openAtEnd } from '../scan/script.js';
import type { Stretch } from '../scan/site.js';
import { derivedSource, HOLE, holesOf, type SnippetLanguage, type Source } from '../value/hole.js';
import { TemplateError } from '../value/template-error.js';
import type { SnippetPlan } from './snippet.js';

function refuse(source: Source, offset: number, cause: string, fix: string): never {
  throw new TemplateError(cause, fix, { source, offset });
}

/** The holes after a snippet must stay in the positions that the scanner found. */
function checkEnds(source: Source, open: string | undefined, closer: RegExp): void {
  const { text, language } = source;
  if (open)
    refuse(
      source,
      text.length,
      `this ${language} template ends inside a ${open}`,
      'Close it in this template. End a // comment with a newline.',
    );
  const [found] = closer.exec(text.replaceAll(HOLE, '')) ?? [];
  if (found)
    refuse(
      source,
      Math.max(0, text.search(closer)),
      `${found} would break the element that contains this ${language} template`,
      `Write its < as ${language === 'js' ? '\\\\x3c' : '\\\\3c'}.`,
    );
}

const BREAKS_SCRIPT = /<\/script|<!--/i;
const BREAKS_STYLE = /<\/style/i;
const OPEN_IN_CSS: Partial<Record<CssPosition, string>> = {
  string: 'string or a comment',
  url: 'url()',
};

// By itself, uri`q=${q}` is a query whose `?` is added later.
const STARTS_AS_PARAMETER = /^[\w.[\]-]+=/;

const ENCODERS: Record<SnippetLanguage, (stretch: Stretch, source: Source) => Encoder> = {
  css(stretch, source) {
    const last = scanCss(stretch.text + HOLE, 'block').at(-1)!;
    checkEnds(source, OPEN_IN_CSS[last.in], BREAKS_STYLE);
    return cssEncoder(stretch, { startsIn: 'block' });
  },
  js(stretch, source) {
    checkEnds(source, openAtEnd(stretch.text), BREAKS_SCRIPT);
    // By itself it may end up in an attribute of Alpine's or Datastar's.
    return scriptEncoder(stretch, { syntax: 'script', sparesHex: true, escape: escapeForDatastar });
  },
  uri: ({ text, holes }) =>
    urlEncoder({ text: STARTS_AS_PARAMETER.test(text) ? `?${text}` : text, holes }, 'link'),
};

// Prettier puts a css template on lines of its own, which must not part it from a `-` before it.
const OUTER_LINES = /^[^\S\n]*\n\s*|(?<!\s)[^\S\n]*\n\s*$/g;

export function planSnippet(language: SnippetLanguage, written: Source): SnippetPlan {
  const text = language === 'css' ? written.text.replace(OUTER_LINES, '') : written.text;
  const source = derivedSource(written, { text, language });
  const stretch = { text: source.text, holes: holesOf(source) };
  const chunks = source.text.split(HOLE);
  const encode = ENCODERS[language](stretch, source);
  return {
    ...stretch,
    language,
    write(values) {
      const encoded = encode(values, 0);
      return language === 'uri' && encoded.includes(BLOCKED) ? BLOCKED : weave(chunks, encoded);
    },
  };
}
