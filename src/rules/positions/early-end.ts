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

// Everything that moves an element's end starts with `</`, `<!` or, after those, `<script`.
const MAY_START_MARK = /<[/!\0]/;
const hasLessThan = (text: string) => text.includes('<');

/** Puts the encoded values into the content of an element, and checks where it ends. */
export function elementAssembler(site: ElementSite, encode: Encoder): Assemble {
  const { name } = site.tag;
  const chunks = site.text.split(HOLE);
  const endIn = (text: string) => endOfContent(`${text}</${name}>`, 0, name);
  const templateHasMark = MAY_START_MARK.test(site.text);
  return (values, at) => {
    const encoded = encode(values, at);
    const text = weave(chunks, encoded);
    const isWhole = !(templateHasMark || encoded.some(hasLessThan)) || endIn(text) === text.length;
    if (isWhole) return text;
    return checkEnd(site, { name: `<${name}>`, endIn }, { encoded, values: values.slice(at) });
  };
}

function endOfComment(text: string): number | undefined {
  COMMENT.lastIndex = 0;
  return COMMENT.test(text) ? COMMENT.lastIndex : undefined;
}

/** The same for a comment, whose text includes its delimiters. */
export function commentAssembler(comment: Stretch, encode: Encoder): Assemble {
  const chunks = comment.text.split(HOLE);
  const container = { name: 'comment', endIn: endOfComment };
  return (values, at) => {
    const encoded = encode(values, at);
    const text = weave(chunks, encoded);
    if (endOfComment(text) === text.length) return text;
    return checkEnd(comment, container, { encoded, values: values.slice(at) });
  };
}
