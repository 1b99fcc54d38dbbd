// What the hover says about each position of a hole. The tables are keyed by the types of the scanners
// and of the attribute tables, so a new position does not compile until it has a description here.
import type { Language } from '../../rules/attributes/table.js';
import type { CssPosition } from '../../scan/css.js';
import type { ScriptPosition } from '../../scan/script.js';
import type { Site } from '../../scan/site.js';
import type { UrlPosition } from '../../scan/url.js';

export interface Description {
  /** Names the position. */
  readonly title: string;
  /** Says how a value is escaped there. */
  readonly rule: string;
  /** Values that show the rule at work. The hover runs the real rule on them. */
  readonly samples: readonly unknown[];
}

const describe = (title: string, rule: string, ...samples: unknown[]): Description => ({
  title,
  rule,
  samples,
});

const MARKUP = '<b>Tom & Jerry</b>';
const QUOTES = 'Tom & "Jerry"';
const SCRIPT_URL = 'javascript:go()';

/** These positions hold another language, whose own table describes the hole. */
export type NestedPosition = 'attribute' | 'element' | 'xml code' | 'xml attributes';

export const POSITIONS: Record<Exclude<Site['position'], NestedPosition>, Description> = {
  text: describe(
    'Text',
    'A string is HTML-escaped, so it cannot add a tag. An `html` fragment is inserted as markup.',
    MARKUP,
    null,
  ),
  comment: describe(
    'Comment',
    'The value is escaped, so it cannot end the comment. In `<!--[if mso]>…<![endif]-->`, which Outlook reads as markup, it gets the usual rule for its position there.',
    'a --> b',
  ),
  'tag name': describe(
    'Element name',
    'The finished name must be a plain one, and cannot be an element with rules of its own, such as `script`. At the end of the name, `attrs({…})` adds attributes instead.',
    'section',
    'a b',
  ),
  'attribute name': describe(
    'Part of an attribute name',
    'The value must be letters, digits, hyphens, underscores, dots or colons.',
    'email',
    'a b',
  ),
  'in tag': describe(
    'Between attributes',
    'Pass `attrs({…})` or an `html` fragment of whole attributes. A `class` or a `style` is merged with the rest of the tag, and for any other name the first one wins. A string can only name attributes that have no value and hold no code.',
    'hidden',
    'id="a"',
  ),
  'xml text': describe(
    'XML text',
    'A string is XML-escaped, and so is an `html` fragment. An `xml` fragment is inserted as markup.',
    MARKUP,
  ),
  'xml comment': describe('XML comment', 'The value cannot end the comment.', 'a --> b'),
  'xml cdata': describe(
    'CDATA section',
    'The value cannot end the section. A section that contains `<` is written as escaped text, which an XML parser reads the same way.',
    'a ]]> <b>',
  ),
  'xml name': describe('XML element name', 'The value must be a valid XML name.', 'item', 'a b'),
};

export const IN_XML_TAG = describe(
  'Between attributes',
  'Pass `attrs({…})` or an `xml` fragment of whole attributes. In XML, a name that the tag already has is an error.',
  'id="a"',
);

export const RAW_TEXT = describe(
  'Text',
  'A string is HTML-escaped, so it cannot end the element.',
  MARKUP,
);

export const BOOLEAN_ATTRIBUTE = describe(
  'Boolean attribute',
  'The attribute is written if the value is truthy, and left out otherwise.',
  true,
  false,
  'false',
);

export const IN_URL: Record<UrlPosition | 'whole', Description> = {
  whole: describe(
    'URL',
    'The value is not percent-encoded. A URL that could run script is blocked, but any host is allowed.',
    '/search?q=a&page=2',
    SCRIPT_URL,
  ),
  other: describe(
    'Part of a URL',
    'The value is not percent-encoded, so it can add a path or a query. The finished URL is blocked if it could run script.',
    '/a?b=c',
  ),
  scheme: describe(
    'URL scheme',
    'The value can only be a scheme, and not one that could run script.',
    'https',
    'javascript',
  ),
  'in host': describe(
    'URL host',
    'The value is part of the host name. It is blocked if it would end the host.',
    'eu',
    'other.example/',
  ),
  'end of host': describe(
    'URL host',
    'The value decides the host, and may go on with a path. It is blocked if it contains a user name.',
    'example.com',
    'user@other.example',
  ),
  'after host': describe(
    'After the host of a URL',
    'The value must start with `/`, `?` or `#`. Otherwise it is blocked, because it would change the host.',
    '/docs',
    '.other.example',
  ),
  path: describe(
    'URL path',
    'The value is percent-encoded, but keeps its slashes, so it can lead to a parent folder. For exactly one segment, use `segment(value)`.',
    'a/b c?',
  ),
  query: describe(
    'URL query',
    'The value is percent-encoded. Where a whole parameter can go, a `URLSearchParams` or a string that contains `=` is used as parameters.',
    'R&D costs',
    'a=1&b=2',
  ),
  fragment: describe(
    'URL fragment',
    'Only the characters that a fragment cannot contain are percent-encoded.',
    '/users/Ann Lee',
  ),
  data: describe(
    'Data URL',
    'In text, `#` and line breaks are percent-encoded so that they are not lost. The value is not escaped for the type of the data, even if that is HTML.',
    'Flat #2',
  ),
};

export const IN_CSS: Record<CssPosition, Description> = {
  value: describe(
    'CSS value',
    'The value is blocked if it could end the declaration. It can load a URL only in a property that takes nothing but images.',
    'red',
    'red; top: 0',
  ),
  declarations: describe(
    'CSS declarations',
    'A string can hold whole declarations. One that opens a block is blocked. Use `` css`…` `` for anything more.',
    'color: red',
    'a { top: 0 }',
  ),
  prelude: describe(
    'CSS selector or condition',
    'The value is blocked if it opens a block or holds a declaration.',
    'a:hover',
    'a {} b',
  ),
  string: describe(
    'CSS string or comment',
    'The value is escaped, so it cannot end the string or the comment.',
    QUOTES,
  ),
  url: describe(
    'CSS `url()`',
    'The value is encoded for its part of the URL, and escaped so that it cannot end the `url()`.',
    'photo (1).png',
  ),
};

export const IN_SCRIPT: Record<ScriptPosition['in'], Description> = {
  code: describe(
    'JavaScript',
    'The value is written as a literal, so a string gets its own quotes and does not run. Use `json(value)` for an object and `` js`…` `` for code.',
    'go()',
    42,
  ),
  string: describe(
    'JavaScript string',
    'The value is escaped as characters of the string, so it cannot end the string.',
    QUOTES,
  ),
  regex: describe(
    'Regular expression',
    'The value is escaped so that it matches itself literally.',
    '1+1.txt',
  ),
  comment: describe('JavaScript comment', 'The value cannot end the comment.', 'a */ b'),
};

export const WHOLE_SCRIPT = describe(
  'JavaScript',
  'The hole is all of the code, so a string could be meant as code or as data, and is an error. Pass `` js`…` `` or `json(value)`.',
  'go()',
);

export const ON_HANDLER = 'A function here runs on the server, not in the browser.';

export const ON_LIST = { rule: 'The items of an array are joined.', sample: ['a', false, 'b'] };

export const WHOLE_STYLESHEET = describe(
  'Stylesheet',
  'The hole is all of the stylesheet, so a string is an error. Pass `` css`…` ``, or `raw(text)` for CSS that you trust.',
  'a { top: 0 }',
);

export const SCRIPT_NAME = describe(
  'JavaScript name',
  'The value becomes part of a name. It is blocked unless it has only letters, digits, `_` and `$`.',
  'email',
  'a; go()',
);

export const UNESCAPED_CODE = describe(
  'Code that is not escaped',
  '**A string here runs as code.** Pass `json(value)` for data or `` js`…` `` for code, or put the hole inside quotes.',
  'go()',
);

export const TEXT_OR_DATASTAR = describe(
  'Text',
  'The value is only HTML-escaped, because any page can have an attribute of this name. **If Datastar runs it, a string here runs as code.** Pass `` js`…` `` or `json(value)` in that case.',
  'go()',
);

/** The languages of attributes that have one description, wherever the hole is in them. */
export const IN_ATTRIBUTE = {
  text: describe(
    'Text',
    'The value is HTML-escaped, so it cannot end the attribute. It is not treated as a URL or as code.',
    QUOTES,
  ),
  'url list': describe(
    'List of URLs',
    'The value is not percent-encoded. The list is blocked if one of its URLs could run script.',
    '/a /b',
    SCRIPT_URL,
  ),
  srcset: describe(
    'Image candidates',
    'The value is encoded for its part of the list. The list is blocked if one of its URLs could run script.',
    'a.png',
    SCRIPT_URL,
  ),
  refresh: describe(
    'Refresh delay or URL',
    'The value is encoded for its part. The attribute is blocked if its URL could run script.',
    5,
    SCRIPT_URL,
  ),
  document: describe(
    'HTML document',
    'The value is escaped for its position in the inner document, and then again for the attribute.',
    MARKUP,
  ),
  model: describe(
    'Property path',
    'A string must be a dotted path, and is blocked otherwise.',
    'form.email',
    'go()',
  ),
  'htmx trigger': describe(
    'htmx trigger',
    'A string can name events, but cannot start a filter, which htmx would run. Inside a filter the value is escaped as JavaScript.',
    'click',
    'click[go()]',
  ),
  'htmx question': describe(
    'htmx question',
    'The value is HTML-escaped, and cannot make htmx run the question as code.',
    QUOTES,
  ),
} satisfies Partial<Record<Language, Description>>;
