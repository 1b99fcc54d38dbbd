// Reads output as a browser would: parse5 for markup, a JavaScript engine for scripts.
import { runInNewContext } from 'node:vm';
import { parse } from 'parse5';
import { html } from 'thunkhtml';

/** A template with `§` for each hole, so that a table can hold it. */
export function template(source, tag = html) {
  const strings = source.split('§');
  Object.assign(strings, { raw: strings });
  return (...values) => tag(strings, ...values);
}

const childrenOf = (node) => (node.content ?? node).childNodes ?? [];
const descend = (node) => [node, ...childrenOf(node).flatMap(descend)];
const tree = (markup) => parse(`<!doctype html><body>${markup}`, { scriptingEnabled: false });

export const nodes = (markup) => descend(tree(markup));
export const elements = (markup, name) => nodes(markup).filter((node) => node.tagName === name);
export const textIn = (node) =>
  descend(node)
    .map((child) => child.value ?? '')
    .join('');
export const text = (markup, name = 'body') => textIn(elements(markup, name)[0]);
export const attributesOf = (node) =>
  Object.fromEntries(
    node.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
  );

/** The attributes of the last element that has any. */
export function attributes(markup) {
  const node = nodes(markup).findLast((candidate) => candidate.attrs?.length);
  return node ? attributesOf(node) : {};
}

/** The offsets at which the parser found an attribute for the second time in a tag. */
export function duplicateAttributes(markup) {
  const offsets = [];
  const onParseError = ({ code, startOffset }) =>
    code === 'duplicate-attribute' && offsets.push(startOffset);
  parse(markup, { onParseError });
  return offsets;
}

/** Elements, attribute names and comments, without any text. */
export function shape(markup, keepAttribute = () => true) {
  const describe = (node) =>
    node.nodeName === '#text'
      ? ''
      : `${node.nodeName}[${node.attrs?.filter(keepAttribute).map(({ name }) => name) ?? ''}](${childrenOf(node).map(describe).join('')})`;
  return describe(tree(markup));
}

/** Runs code. `got` is what it passed to `out`, and `hit` says whether anything called `hit`. */
export function run(code) {
  const result = { got: [], hit: false };
  runInNewContext(code, {
    a: 4,
    out: (value) => result.got.push(structuredClone(value)),
    hit: () => (result.hit = true),
  });
  return result;
}

export const runScript = (markup) => run(text(markup, 'script'));
