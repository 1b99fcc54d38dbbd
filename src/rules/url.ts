// The rule for a URL. A value cannot give it a scheme that runs script, move it off a host that the
// template names, or add a parameter from inside another. A URL that is a value from its start can
// lead anywhere, a value that is a whole parameter can be several, and one in a path can climb with `..`.
import { BLOCKED, type DataUrls, isUnsafe, schemeOf, startsSafely } from '../escape/url.js';
import type { Stretch } from '../scan/site.js';
import { withoutSkipped } from '../scan/url.js';
import { tellBlocked } from '../value/blocked.js';
import { HOLE, type Spot } from '../value/hole.js';
import { isRaw } from '../value/kind.js';
import { segmentOf } from '../value/piece.js';
import { TemplateError } from '../value/template-error.js';
import { textOf } from '../value/text.js';
import { type Encoder, joints, refuseFragment, weave } from './encoder.js';
import type { Values } from './rule.js';
import { withPieces } from './splice.js';
import { encodePart, holesIn, offRoot } from './url-parts.js';

const FIXES = {
  scheme: 'This URL could run script. If you trust it, pass raw(url).',
  host: 'This value would move the link to another host. Pass the whole URL as one value, or start the value with a slash.',
  segment:
    'A path segment cannot be . or .., which would climb. Refuse such a name where it is entered.',
};

const allBlocked = (pieces: string[]) => pieces.map((_, hole) => (hole === 0 ? BLOCKED : ''));

/** The pieces of a URL that could run script. If all its values are `raw`, it is the author's own. */
export function blockUnsafe(
  pieces: string[],
  { holes }: Stretch,
  values: Values,
  at: number,
): string[] {
  const others = holes.flatMap((_, hole) => (isRaw(values[at + hole]) ? [] : hole));
  if (others.length === 0) return pieces;
  const blamed = others.find((hole) => pieces[hole]) ?? others[0]!;
  tellBlocked(holes[blamed]!, pieces[blamed]!, FIXES.scheme);
  return allBlocked(pieces);
}

function blockPart(pieces: string[], value: unknown, spot: Spot): string[] {
  const segment = segmentOf(value);
  tellBlocked(spot, segment ?? textOf(value), segment === undefined ? FIXES.host : FIXES.segment);
  return allBlocked(pieces.fill(''));
}

const DATA_URL = /^data:/i;
const SETTLES_SCHEME = /[/?#:]/;
const HAS_SCHEME = /^[^/?#]*:/;
const STARTS_QUERY = /[?#]/;

function valuesEncoder(stretch: Stretch, data: DataUrls): Encoder {
  const template = withoutSkipped(stretch.text);
  const start = template.slice(0, template.indexOf(HOLE));
  const isData = DATA_URL.test(template);
  if (!isData && isUnsafe(start, 'none'))
    throw new TemplateError(
      'a hole cannot stand in a javascript: URL',
      'Use an event attribute, as in onclick="save(${id})".',
      stretch.holes[0],
    );
  const holes = holesIn(template, stretch.holes);
  const schemeIsOpen = !SETTLES_SCHEME.test(start);
  const isRelative = start !== '' && !HAS_SCHEME.test(template);

  return (values, at) => {
    const pieces = new Array<string>(holes.length);
    let url = start;
    let inQuery = false;
    for (let index = 0; index < holes.length; index++) {
      const hole = holes[index]!;
      const value = values[at + index];
      refuseFragment(value, 'a URL', hole.spot);
      let piece = isRaw(value) ? textOf(value) : encodePart(value, hole, url, inQuery);
      if (piece === undefined) return blockPart(pieces, value, hole.spot);
      if (!isRaw(value)) piece = offRoot(piece, hole, url);
      if (hole.mayStartQuery && !isData) inQuery ||= STARTS_QUERY.test(piece);
      pieces[index] = piece;
      url += piece + hole.after;
    }
    if (!schemeIsOpen || (!start && startsSafely(pieces[0]!))) return pieces;
    const unsafe = isUnsafe(url, data) || (isRelative && schemeOf(url) !== undefined);
    return unsafe ? blockUnsafe(pieces, stretch, values, at) : pieces;
  };
}

const IN_PARAMETER = /[?&#][^&#]*=[^&#]*$/;
const LEAVES_PARAMETER = /^[&#]/;

/** One URL. If it may not stand, its first piece is `BLOCKED`. */
export function urlEncoder(stretch: Stretch, data: DataUrls): Encoder {
  if (stretch.holes.length === 0) return () => [];
  const chunks = stretch.text.split(HOLE);
  const inParameter = joints(chunks, IN_PARAMETER, Infinity);
  const isData = DATA_URL.test(withoutSkipped(stretch.text));
  return withPieces(stretch, valuesEncoder(stretch, data), {
    language: 'uri',
    // After `name=` a URL is that parameter's value.
    takes: (hole, { text, values }) =>
      !inParameter[hole] || LEAVES_PARAMETER.test(text) || segmentOf(values[0]) !== undefined,
    encoder: (spliced) => urlEncoder(spliced, data),
    review(pieces, inner) {
      if (inner.includes(BLOCKED)) return allBlocked(pieces);
      const isSafe = isData || !isUnsafe(weave(chunks, pieces), data);
      return isSafe ? pieces : blockUnsafe(pieces, stretch, [], 0);
    },
  });
}
