// Edits that use one of thunkhtml's exports, and import it if the file has not. Each function gives
// `undefined` where it cannot write the fix: if the name is taken, or the code is in another file.
import type { Node } from 'estree';
import type { Edit, Fix } from '../finding.js';
import { escapeForTemplate } from '../template.js';
import { codeOf, fileOf, lineBreakOf, parentOf, rangeOf } from './file.js';
import { type Definition, definitionOf, definitionsAt, lookUp } from './scope.js';
import type { Written } from './strings.js';
import { DEEP, exportOf, isNamespace, isPackage, PACKAGE } from './syntax.js';
import type { TemplateInCode } from './templates.js';

export type Edits = readonly Edit[] | undefined;

export const fixWith = (title: string, edits: Edits): Fix | undefined => edits && { title, edits };

/** The same as a list, for `suggestions`. */
export const suggest = (title: string, edits: Edits): Fix[] => (edits ? [{ title, edits }] : []);

export const replace = (node: Node, text: string): Edit => ({ range: rangeOf(node), text });

function insertAfter(node: Node, text: string): Edit {
  const [, end] = rangeOf(node);
  return { range: [end, end], text };
}

const importsValue = (definition: Definition) =>
  definition.kind === 'import' &&
  ![definition.node, definition.parent].some(
    (node) => (node as { importKind?: string }).importKind === 'type',
  );

/** The name under which the export is in scope at a node, if it is. */
function nameInScope(exported: string, at: Node): string | undefined {
  for (const definition of definitionsAt(at)) {
    const isCandidate = importsValue(definition) || definition.kind === 'variable';
    if (isCandidate && exportOf(DEEP, definition.name) === exported) return definition.name.name;
  }
}

/** Names from other modules that an export is likely to meet, and what it is then called. */
const ALIASES: Record<string, string> = {
  css: 'cssSnippet',
  join: 'joinHtml',
  js: 'jsSnippet',
  segment: 'pathSegment',
  uri: 'uriSnippet',
};

function importOf(tag: Node, exported: string, name: string): Edit | undefined {
  const definition = definitionOf(tag.type === 'MemberExpression' ? tag.object : tag);
  const isDestructured =
    definition?.kind === 'variable' &&
    definition.node.id.type === 'ObjectPattern' &&
    isNamespace(definition.node.init);
  if (isDestructured) {
    const property = name === exported ? name : `${exported}: ${name}`;
    return insertAfter(parentOf(definition.name), `, ${property}`);
  }
  const specifier = name === exported ? name : `${exported} as ${name}`;
  if (definition?.kind === 'import' && isPackage(definition.parent.source))
    return insertAfter(definition.node, `, ${specifier}`);
  // The tag came through a module of the user's, which may not export the rest.
  const { program, text } = fileOf(tag);
  const last = program.body.findLast((node) => node.type === 'ImportDeclaration');
  const statement = `import { ${specifier} } from '${PACKAGE}';`;
  return last && insertAfter(last, lineBreakOf(text) + statement);
}

/** Replaces a node with the text that `write` makes from the export's name there. */
export function usingExport(
  { node: { tag } }: TemplateInCode,
  exported: string,
  node: Node,
  write: (name: string) => string,
): Edits {
  if (fileOf(node) !== fileOf(tag)) return;
  if (tag.type === 'MemberExpression' && isNamespace(tag.object))
    return [replace(node, write(`${codeOf(tag.object)}.${exported}`))];
  const known = nameInScope(exported, node);
  if (known) return [replace(node, write(known))];
  const name = [exported, ALIASES[exported] ?? exported].find(
    (name) => !lookUp(name, node) && !lookUp(name, tag),
  );
  const addition = name && importOf(tag, exported, name);
  return addition ? [addition, replace(node, write(name))] : undefined;
}

/** The source of a template literal that says what a written string does. */
export function asTemplate({ node, chunks, expressions }: Written): string {
  if (node.type === 'TemplateLiteral') return codeOf(node);
  const holes = expressions.map((expression) => `\${${codeOf(expression)}}`);
  const texts = chunks.map((chunk) =>
    escapeForTemplate(chunk).replaceAll('\r', '\\r').replaceAll('\n', '\\n'),
  );
  return `\`${texts.map((text, index) => text + (holes[index] ?? '')).join('')}\``;
}

/** Puts a tag on a written string. */
export const withTag = (template: TemplateInCode, tag: string, written: Written): Edits =>
  usingExport(template, tag, written.node, (name) => name + asTemplate(written));

/** Makes a node the argument of an export. */
export const inCallOf = (template: TemplateInCode, exported: string, node: Node): Edits =>
  usingExport(template, exported, node, (name) => `${name}(${codeOf(node)})`);

/** Calls an export where a call had another function. */
export const withCallee = (template: TemplateInCode, exported: string, callee: Node): Edits =>
  usingExport(template, exported, callee, (name) => name);
