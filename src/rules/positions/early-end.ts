// The last check on a script, a style, another raw-text element or a comment. It reads the assembled
// text as the HTML parser will, and relies on no rule. So even if a rule has a fault, no value but
// `raw` can move the end: neither with a `</style>`, nor with a `<!--<script>` that hides a `</script>`.
import { endOfContent } from '../../scan/elements.js';
import type { ElementSite, Stretch } from '../../scan/site.js';
import { COMMENT } from '../../scan/tokens.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isRaw } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { textOf } from '../../value/text.js';
import { block, type Encoder, weave } from '../encoder.js';
import type { Values } from '../rule.js';

const BLOCKED = 'blocked';

interface Container {
  /** For the report: `<script>` or `comment`. */
  name: string;
  /** Where the parser ends it. If all is well, that is the text's length. */
  endIn(text: string): number | undefined;
}

/** The text of each `raw` in a value, in order. */
export function rawTextsIn(value: unknown): string[] {
  if (isRaw(value)) return [textOf(value)];
  return (isArray(value) ? value : (snippetOf(value)?.values ?? [])).flatMap(rawTextsIn);
}

/** An encoded value with `_` for each character that did not come from `raw`. */
function mask(encoded: string, value: unknown): string {
  let masked = '';
  for (const text of rawTextsIn(value)) {
    const index = encoded.indexOf(text, masked.length);
    if (index >= 0) masked = masked.padEnd(index, '_') + text;
  }
  return masked.padEnd(encoded.length, '_');
}

/** Returns the text as it is, or with its values blocked if they have moved its end. */
function checkEnd(
  { text, holes }: Stretch,
  container: Container,
  { encoded, values }: { encoded: string[]; values: Values },
): string {
  const chunks = text.split(HOLE);
  const endWith = (texts: string[]) => container.endIn(weave(chunks, texts));
  const masked = encoded.map((each, hole) => mask(each, values[hole]));
  const end = endWith(encoded);
  if (end === endWith(masked)) return weave(chunks, encoded);
  const isData = (hole: number) => masked[hole] !== encoded[hole];
  const suspects = [...holes.keys()].filter(isData);
  const blamed =
    suspects.find((hole) => endWith(encoded.with(hole, masked[hole]!)) !== end) ?? suspects[0]!;
  const fix = `This value would change where the ${container.name} ends. Check for a raw() or a < right before it.`;
  block(encoded[blamed]!, holes[blamed]!, fix, BLOCKED);
  return weave(
    chunks,
    encoded.map((each, hole) => (isData(hole) ? BLOCKED : each)),
  );
}

export type Assemble = (values: Values, at: number) => string;

function assembler(stretch: Stretch, encode: Encoder, container: Container): Assemble {
  const chunks = stretch.text.split(HOLE);
  return (all, at) => {
    const encoded = encode(all, at);
    const text = weave(chunks, encoded);
    if (container.endIn(text) === text.length) return text;
    return checkEnd(stretch, container, { encoded, values: all.slice(at) });
  };
}

/** Puts the encoded values into the content of an element, and checks where it ends. */
export function elementAssembler(site: ElementSite, encode: Encoder): Assemble {
  const { name } = site.tag;
  const endTag = `</${name}>`;
  return assembler(site, encode, {
    name: `<${name}>`,
    // Everything that moves the end has a `<`, and most content has none.
    endIn: (text) => (text.includes('<') ? endOfContent(text + endTag, 0, name) : text.length),
  });
}

/** The same for a comment, whose text includes its delimiters. */
export const commentAssembler = (comment: Stretch, encode: Encoder): Assemble =>
  assembler(comment, encode, {
    name: 'comment',
    endIn(text) {
      COMMENT.lastIndex = 0;
      return COMMENT.test(text) ? COMMENT.lastIndex : undefined;
    },
  });
