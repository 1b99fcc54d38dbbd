// Fixes that use one of thunkhtml's exports, and import it if the file has not.
import type { Rule, Scope } from 'eslint';
import type { ImportDeclaration, Node } from 'estree';
import type { Written } from './strings.js';
import {
  type Context,
  definitionOf,
  exportOf,
  isNamespace,
  isPackage,
  PACKAGE,
  parentOf,
} from './syntax.js';
import type { Template } from './holes.js';

/** A name as it would be read at a node. */
const nameAt = (name: string, at: Node) => ({ type: 'Identifier', name, parent: at }) as Node;

/** The name under which the export is in reach at a node, if it is. */
function nameInReach(context: Context, exported: string, at: Node): string | undefined {
  const { sourceCode } = context;
  for (let scope: Scope.Scope | null = sourceCode.getScope(at); scope; scope = scope.upper)
    for (const {
      name,
      defs: [definition],
    } of scope.variables) {
      if (!definition || isTypeOnly(definition)) continue;
      const isInReach = definitionOf(context, nameAt(name, at)) === definition;
      if (isInReach && exportOf(context, definition.name) === exported) return name;
    }
}

const isTypeOnly = ({ node, parent }: Scope.Definition) =>
  [node, parent].some((one) => (one as { importKind?: string } | null)?.importKind === 'type');

/** Names from other modules that an export is likely to meet, and what it is then called. */
const ALIASES: Record<string, string> = {
  css: 'cssPiece',
  join: 'joinHtml',
  js: 'jsPiece',
  segment: 'pathSegment',
  uri: 'uriPiece',
};

type Addition = (fixer: Rule.RuleFixer) => Rule.Fix;

function importOf(
  context: Context,
  tag: Node,
  exported: string,
  name: string,
): Addition | undefined {
  const definition = definitionOf(context, tag.type === 'MemberExpression' ? tag.object : tag);
  if (definition?.type === 'Variable' && isNamespace(context, definition.node.init)) {
    const property = name === exported ? name : `${exported}: ${name}`;
    return (fixer) => fixer.insertTextAfter(parentOf(definition.name), `, ${property}`);
  }
  const specifier = name === exported ? name : `${exported} as ${name}`;
  if (definition?.type === 'ImportBinding' && isPackage(definition.parent.source))
    return (fixer) => fixer.insertTextAfter(definition.node, `, ${specifier}`);
  // The tag came through a module of the user's, which may not export the rest.
  const last = context.sourceCode.ast.body.findLast(
    (node): node is ImportDeclaration => node.type === 'ImportDeclaration',
  );
  return (
    last && ((fixer) => fixer.insertTextAfter(last, `\nimport { ${specifier} } from '${PACKAGE}';`))
  );
}

/** Replaces a node with the text that `write` makes from the export's name there. */
export function usingExport(
  context: Context,
  { tag }: Template,
  exported: string,
  node: Node,
  write: (name: string) => string,
): Rule.ReportFixer {
  return (fixer) => {
    const replace = (name: string) => fixer.replaceText(node, write(name));
    if (tag.type === 'MemberExpression' && isNamespace(context, tag.object))
      return replace(`${context.sourceCode.getText(tag.object)}.${exported}`);
    const known = nameInReach(context, exported, node);
    if (known) return replace(known);
    const name = [exported, ALIASES[exported] ?? exported].find(
      (name) => ![node, tag].some((at) => definitionOf(context, nameAt(name, at))),
    );
    const add = name && importOf(context, tag, exported, name);
    return add ? [add(fixer), replace(name)] : null;
  };
}

const SPECIAL_IN_TEMPLATE = /[\\`]|\$(?=\{)/g;

/** The source of a template literal that says what a written string does. */
export function asTemplate(
  { sourceCode }: Context,
  { node, chunks, expressions }: Written,
): string {
  if (node.type === 'TemplateLiteral') return sourceCode.getText(node);
  const holes = expressions.map((expression) => `\${${sourceCode.getText(expression)}}`);
  const texts = chunks.map((chunk) =>
    chunk.replace(SPECIAL_IN_TEMPLATE, '\\$&').replaceAll('\r', '\\r').replaceAll('\n', '\\n'),
  );
  return `\`${texts.map((text, index) => text + (holes[index] ?? '')).join('')}\``;
}

/** Puts a tag on a written string. */
export const withTag = (
  context: Context,
  template: Template,
  tag: string,
  written: Written,
): Rule.ReportFixer =>
  usingExport(context, template, tag, written.node, (name) => name + asTemplate(context, written));

/** Makes a node the argument of an export. */
export const inCallOf = (
  context: Context,
  template: Template,
  exported: string,
  node: Node,
): Rule.ReportFixer =>
  usingExport(
    context,
    template,
    exported,
    node,
    (name) => `${name}(${context.sourceCode.getText(node)})`,
  );

/** Calls an export where a call had another function. */
export const withCallee = (
  context: Context,
  template: Template,
  exported: string,
  callee: Node,
): Rule.ReportFixer => usingExport(context, template, exported, callee, (name) => name);
