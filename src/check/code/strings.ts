// The strings that a hole may be given, as far as the source or the types show them.
import type { Node } from 'estree';
import { html } from '../../tags/html.js';
import { css, js, uri } from '../../tags/languages.js';
import { xml } from '../../tags/xml.js';
import type { TagName } from '../template.js';
import { origins, outcomes } from './outcomes.js';
import { type Context, isGlobalCall, isStringify } from './syntax.js';
import { stringsByType } from './by-type.js';

/** A string as its author wrote it: a literal, a template with no tag, or a sum of such and values. */
export interface Written {
  readonly node: Node;
  readonly chunks: readonly string[];
  readonly expressions: readonly Node[];
}

export function writtenAs(node: Node): Written | undefined {
  if (node.type === 'Literal')
    return typeof node.value === 'string'
      ? { node, chunks: [node.value], expressions: [] }
      : undefined;
  if (node.type === 'TemplateLiteral')
    return {
      node,
      chunks: node.quasis.map((chunk) => chunk.value.cooked ?? ''),
      expressions: node.expressions,
    };
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return;
  const sides = [node.left, node.right];
  const written = sides.map(writtenAs);
  if (!written.some(Boolean)) return;
  const [left, right] = sides.map(
    (side, index) => written[index] ?? { chunks: ['', ''], expressions: [side] },
  ) as [Written, Written];
  const seam = left.chunks.at(-1)! + right.chunks[0]!;
  return {
    node,
    chunks: [...left.chunks.slice(0, -1), seam, ...right.chunks.slice(1)],
    expressions: [...left.expressions, ...right.expressions],
  };
}

/** The text that is used for a value that the source does not show. */
export const PLACEHOLDER = 'x';

const TAGS = { html, xml, css, js, uri };

/** What a tag would make of these chunks. It throws what the tag throws. */
export function tagged(name: TagName, chunks: readonly string[], values?: unknown[]): unknown {
  const strings = Object.assign([...chunks], { raw: chunks });
  return TAGS[name](strings, ...((values ?? chunks.slice(1).map(() => PLACEHOLDER)) as string[]));
}

export interface GivenString {
  /** Where to report it. */
  readonly node: Node;
  /** Its known text, with a gap for each part that is not known. */
  readonly chunks: readonly string[];
  /** Where its text is written, which may be in another file. */
  readonly written?: Written;
  /** It comes from `JSON.stringify`. */
  readonly isJson?: boolean;
}

const ANY_STRING = ['', ''];

function stringsBehind(context: Context, node: Node): GivenString[] {
  const sources = origins(context, node);
  const written = sources.flatMap((source) => writtenAs(source) ?? []);
  if (written.length > 0) return written.map((one) => ({ node, chunks: one.chunks, written: one }));
  const isJson = sources.some(isStringify);
  if (isJson || sources.some((source) => isGlobalCall(source, 'String')))
    return [{ node, chunks: ANY_STRING, isJson }];
  return stringsByType(node).map((text) => ({
    node,
    chunks: text === undefined ? ANY_STRING : [text],
  }));
}

export const stringsGiven = (context: Context, expression: Node): GivenString[] =>
  outcomes(context, expression).flatMap((node): GivenString[] => {
    const written = writtenAs(node);
    if (written && (context.deep || node.type !== 'BinaryExpression'))
      return [{ node, chunks: written.chunks, written }];
    return context.deep ? stringsBehind(context, node) : [];
  });
