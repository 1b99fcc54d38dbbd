import fc from 'fast-check';
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import type { Edit } from '../../../src/check/finding.js';
import { checkMarkup, holesOf, parseMarkup } from '../../../src/check/markup/index.js';
import { holeSites } from '../../../src/check/markup/holes.js';
import { createTemplate } from '../../../src/check/template.js';
import { scanMarkup } from '../../../src/scan/markup.js';
import { TemplateError } from '../../../src/value/template-error.js';

const options = (numRuns: number) => ({ seed: 21, numRuns });

/** Checks a file that is one template. Each NUL in `text` is a hole. */
function checkText(text: string) {
  const source = `\`${text.replaceAll('\0', '${x}')}\``;
  let start = 1;
  const chunks = text.split('\0').map((chunk) => {
    const range = [start, start + chunk.length] as const;
    start = range[1] + '${x}'.length;
    return range;
  });
  const template = createTemplate(source, 'html', chunks);
  return { source, template, problems: checkMarkup([template], source) };
}

const pieces = (...choices: string[]) =>
  fc.array(fc.constantFrom(...choices), { maxLength: 14, size: 'max' }).map((all) => all.join(''));

const soup = pieces(
  ...['\0', '\0', '\0', ' ', '\n', 'a', '=', '"', "'", '<', '>', '/', '/>', '</', '&', ','],
  ...['<p', '<p>', '</p>', '<a ', '<a href="', '">', ' id=', '<h', '<br>', '</br>', '<td>', '<tr>'],
  ...[
    '<!--',
    '-->',
    '<!',
    '<?',
    '<![CDATA[',
    ']]>',
    '<svg>',
    '</svg>',
    '<math>',
    '<div>',
    '</div>',
  ],
  ...['<script>', '</script>', '<style', '</style>', '<title>', '</title>', '<textarea>'],
  ...['</textarea>', '<template>', '</template>'],
  ...[
    '<a href="\0">',
    '<p \0>',
    '<b id=\0/>',
    '<style>\0</style>',
    '<!--\0-->',
    '<i a:\0>',
    '<g>',
    '<foreignObject>',
  ],
);

test('any text is covered by its tokens, and each report and edit lies inside the template', () => {
  fc.assert(
    fc.property(soup, (text) => {
      const { tokens } = parseMarkup(text);
      expect(tokens.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text);
      const { source, template, problems } = checkText(text);
      expect(holesOf(template)).toHaveLength(template.holes.length);
      for (const { range, message, fix, suggestions = [] } of problems) {
        expect(message).not.toMatch(/[\0\n]|undefined/);
        expect(range[0]).toBeLessThan(range[1]);
        const edits: Edit[] = [fix ?? [], suggestions].flat().flatMap(({ edits }) => edits);
        for (const [start, end] of [range, ...edits.map((edit) => edit.range)])
          expect(1 <= start && start <= end && end < source.length).toBe(true);
      }
    }),
    options(1500),
  );
});

const POSITIONS = {
  text: 'text',
  'raw text': 'element',
  comment: 'comment',
  // Until it has the value, the run time reads the hole of `<p${…}>` as part of the name.
  'tag name': 'tag',
  tag: 'tag',
  'attribute name': 'attribute',
  'attribute value': 'attribute',
};

const COARSER = { 'in tag': 'tag', 'tag name': 'tag', 'attribute name': 'attribute' };

function atRunTime(text: string) {
  try {
    return scanMarkup({ text }).flatMap(({ site }) =>
      site.holes.map(() => COARSER[site.position] ?? site.position),
    );
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }
}

test('the parser puts each hole where the run-time scanner does, unless it reports the tag', () => {
  let compared = 0;
  fc.assert(
    fc.property(soup, (text) => {
      const expected = atRunTime(text);
      if (!expected?.length) return;
      const markup = parseMarkup(text);
      // A `<` inside a tag ends it here, and is part of a name at run time.
      const isUnfinished = markup.tokens.some((token) => 'finished' in token && !token.finished);
      // The run time stays in a drawing until that drawing's own end tag.
      const cutsDrawing = markup.elements.some(
        ({ name, endedBy }) => endedBy && (name === 'svg' || name === 'math'),
      );
      if (isUnfinished || cutsDrawing) {
        expect(checkText(text).problems).not.toEqual([]);
        return;
      }
      compared++;
      expect(holeSites(markup).map((site) => POSITIONS[site.in])).toEqual(expected);
    }),
    options(8000),
  );
  expect(compared).toBeGreaterThan(1000);
});

interface Tree {
  name: string;
  children: Tree[];
}

const VOID = ['br', 'col', 'hr', 'input', '#text'];
const NAMES = `a b span div p ul li dl dt dd h1 h2 section button form label pre address table
  caption colgroup tbody thead tr td th object template`.split(/\s+/);

const { tree } = fc.letrec<{ tree: Tree }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...VOID).map((name) => ({ name, children: [] })),
    {
      weight: 5,
      arbitrary: fc.record({
        name: fc.constantFrom(...NAMES),
        children: fc.array(tie('tree'), { maxLength: 2 }),
      }),
    },
  ),
}));

function write({ name, children }: Tree): string {
  if (name === '#text') return 'x';
  const startTag = `<${name} id="written">`;
  return VOID.includes(name) ? startTag : `${startTag}${children.map(write).join('')}</${name}>`;
}

/** The tree that parse5 built, without the rows and groups that it adds to a table. */
function read(node: DefaultTreeAdapterTypes.ChildNode): string {
  if (!('tagName' in node)) return 'value' in node ? node.value : '';
  const { childNodes } = 'content' in node ? node.content : node;
  const content = childNodes.map(read).join('');
  if (node.attrs.length === 0 && node.tagName !== 'p') return content;
  const startTag = `<${node.tagName} id="written">`;
  return VOID.includes(node.tagName) ? startTag : `${startTag}${content}</${node.tagName}>`;
}

/** A template's first child decides how the rest is parsed, which the checker does not follow. */
const isJudged = ({ name, children }: Tree): boolean =>
  (name !== 'template' || children.length < 2) && children.every(isJudged);

test('nesting is reported exactly when parse5 builds another tree than the one written', () => {
  const seen = { same: 0, rearranged: 0 };
  fc.assert(
    fc.property(tree.filter(isJudged), (root) => {
      const text = `<main id="written">${write(root)}</main>`;
      const isSame = parseFragment(text).childNodes.map(read).join('') === text;
      seen[isSame ? 'same' : 'rearranged']++;
      const { problems } = checkText(text);
      expect(problems.length === 0, text).toBe(isSame);
    }),
    options(4000),
  );
  expect(Math.min(seen.same, seen.rearranged)).toBeGreaterThan(500);
});
