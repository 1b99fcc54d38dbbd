// How each kind of TypeScript's nodes is written in ESTree. The names of kinds and of fields that are
// used here are the same in TypeScript 5, 6 and 7.
import type { Node } from 'estree';
import type { TsNode } from './api.js';

type Child =
  | 'asteriskToken'
  | 'block'
  | 'body'
  | 'caseBlock'
  | 'catchClause'
  | 'condition'
  | 'declarationList'
  | 'dotDotDotToken'
  | 'elseStatement'
  | 'expression'
  | 'finallyBlock'
  | 'head'
  | 'importClause'
  | 'incrementor'
  | 'initializer'
  | 'argumentExpression'
  | 'left'
  | 'literal'
  | 'moduleSpecifier'
  | 'name'
  | 'namedBindings'
  | 'operand'
  | 'operatorToken'
  | 'propertyName'
  | 'questionDotToken'
  | 'right'
  | 'statement'
  | 'tag'
  | 'template'
  | 'thenStatement'
  | 'tryBlock'
  | 'variableDeclaration'
  | 'whenFalse'
  | 'whenTrue';
type Children =
  | 'arguments'
  | 'clauses'
  | 'declarations'
  | 'elements'
  | 'heritageClauses'
  | 'members'
  | 'modifiers'
  | 'parameters'
  | 'properties'
  | 'statements'
  | 'templateSpans';

/** Any node. Each kind has only some of these fields. */
export type Syntax = TsNode & { [K in Child]: Syntax } & { [K in Children]: Iterable<Syntax> } & {
  text: string;
  isTypeOnly: boolean;
};

export type Fields = { type: string } & Record<string, unknown>;

export interface Convert {
  one(node: TsNode): Node;
  optional(node: TsNode | undefined): Node | null;
  all(nodes: Iterable<TsNode> | undefined): Node[];
  /** A node of ESTree that TypeScript has none for, with the range of `original`. */
  make(original: TsNode, fields: Fields): Node;
  is(node: TsNode | undefined, kind: string): boolean;
  start(node: TsNode): number;
  code(node: TsNode): string;
  readonly text: string;
}

type Conversion = (node: Syntax, to: Convert) => Fields | Node;

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|0(?!\d)|[^ux\d]|([^]))/g;
const ENDS_WITH_BACKTICK = /(?<!\\)(?:\\\\)*`$/;

/** While it is being typed, a chunk may lack its `}` or its backtick. Its range pretends to have them. */
function chunk(node: Syntax, to: Convert, tail: boolean): Node {
  const isMissing = node.pos === node.end;
  const start = isMissing ? node.end - 1 : to.start(node);
  const isClosed = !tail || ENDS_WITH_BACKTICK.test(to.text.slice(start + 1, node.end));
  const end = isClosed ? node.end : node.end + 1;
  const raw = to.text.slice(start + 1, end - (tail ? 1 : 2));
  const isValid = ![...raw.matchAll(ESCAPE)].some(([, invalid]) => invalid);
  const value = { raw, cooked: isValid ? (node.text ?? '') : null };
  return to.make(node, { type: 'TemplateElement', range: [start, end], value, tail });
}

const template: Conversion = (node, to) => {
  const spans = [...(node.templateSpans ?? [])];
  const chunks = [node.head ?? node, ...spans.map(({ literal }) => literal)];
  return {
    type: 'TemplateLiteral',
    quasis: chunks.map((each, index) => chunk(each, to, index === spans.length)),
    expressions: spans.map(({ expression }) => to.one(expression)),
  };
};

/** ESTree wraps the whole of `a?.b.c()` in one `ChainExpression`. */
const chained =
  (fields: (inner: Node, node: Syntax, to: Convert) => Fields): Conversion =>
  (node, to) => {
    const inner = to.one(node.expression);
    const continues =
      inner.type === 'ChainExpression' && !to.is(node.expression, 'ParenthesizedExpression');
    const own = fields(continues ? inner.expression : inner, node, to);
    if (!continues && !node.questionDotToken) return own;
    return { type: 'ChainExpression', expression: to.make(node, own) };
  };

const call = chained((callee, node, to) => ({
  type: 'CallExpression',
  callee,
  arguments: to.all(node.arguments),
}));

const LOGICAL = /^(?:&&|\|\||\?\?)$/;
const ASSIGNMENT = /^(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=$/;

const binary: Conversion = (node, to) => {
  const operator = to.code(node.operatorToken);
  const other = ASSIGNMENT.test(operator) ? 'AssignmentExpression' : 'BinaryExpression';
  const type = LOGICAL.test(operator) ? 'LogicalExpression' : other;
  return { type, operator, left: to.one(node.left), right: to.one(node.right) };
};

const decoratorsOf = (node: Syntax, to: Convert) =>
  to.all([...(node.modifiers ?? [])].filter((modifier) => to.is(modifier, 'Decorator')));

const functionOf =
  (type: string, isNamed = false): Conversion =>
  (node, to) => ({
    // An overload, or a method of an abstract class, has no body.
    type: node.body ? type : 'TSDeclareFunction',
    id: isNamed ? to.optional(node.name) : null,
    async: [...(node.modifiers ?? [])].some((modifier) => to.is(modifier, 'AsyncKeyword')),
    generator: !!node.asteriskToken,
    decorators: decoratorsOf(node, to),
    params: to.all(node.parameters),
    body: to.optional(node.body),
  });

function property(name: Syntax, value: Node, to: Convert): Fields {
  const computed = to.is(name, 'ComputedPropertyName');
  return { type: 'Property', computed, key: to.one(computed ? name.expression : name), value };
}

const method: Conversion = (node, to) => {
  const value = to.make(node, functionOf('FunctionExpression')(node, to) as Fields);
  return node.name ? property(node.name, value, to) : value;
};

/** A parameter, or a part of a pattern: `a`, `a = 1` or `...a`. */
const binding: Conversion = (node, to) => {
  if (!node.name) return { type: 'Other', body: [] };
  const left = to.one(node.name);
  if (node.dotDotDotToken) return { type: 'RestElement', argument: left };
  if (!node.initializer) return left;
  return { type: 'AssignmentPattern', left, right: to.one(node.initializer) };
};

const objectPattern: Conversion = (node, to) => ({
  type: 'ObjectPattern',
  properties: Array.from(node.elements, (element) => {
    if (element.dotDotDotToken) return to.one(element);
    return to.make(element, property(element.propertyName ?? element.name, to.one(element), to));
  }),
});

const importDeclaration: Conversion = (node, to) => {
  const { name, namedBindings: named } = node.importClause ?? {};
  const whole = (type: string, local: Syntax) => to.make(local, { type, local: to.one(local) });
  const specifiers = name ? [whole('ImportDefaultSpecifier', name)] : [];
  if (to.is(named, 'NamespaceImport'))
    specifiers.push(whole('ImportNamespaceSpecifier', named.name));
  else specifiers.push(...to.all(named?.elements));
  return {
    type: 'ImportDeclaration',
    importKind: /^import\s+type\s*[{*]/.test(to.code(node)) ? 'type' : 'value',
    specifiers,
    source: to.one(node.moduleSpecifier),
  };
};

const literal =
  (value: unknown): Conversion =>
  () => ({ type: 'Literal', value });

const around =
  (type: string, key: string): Conversion =>
  (node, to) => ({ type, [key]: to.optional(node.expression) });

const block =
  (type: string): Conversion =>
  (node, to) => ({ type, body: to.all(node.statements) });

const declaration =
  (type: string): Conversion =>
  (node, to) => ({
    type,
    id: to.optional(node.name),
    decorators: decoratorsOf(node, to),
    heritage: to.all(node.heritageClauses),
    body: node.body ? [to.one(node.body)] : to.all(node.members),
  });

const forEach =
  (type: string): Conversion =>
  (node, to) => ({
    type,
    left: to.one(node.initializer),
    right: to.one(node.expression),
    body: to.one(node.statement),
  });

const switchCase: Conversion = (node, to) => ({
  type: 'SwitchCase',
  test: to.is(node, 'CaseClause') ? to.one(node.expression) : null,
  consequent: to.all(node.statements),
});

const EXPRESSIONS: Record<string, Conversion> = {
  Identifier: (node) => ({ type: 'Identifier', name: node.text }),
  ThisKeyword: () => ({ type: 'ThisExpression' }),
  StringLiteral: (node) => ({ type: 'Literal', value: node.text }),
  NumericLiteral: (node) => ({ type: 'Literal', value: Number(node.text) }),
  TrueKeyword: literal(true),
  FalseKeyword: literal(false),
  NullKeyword: literal(null),
  NoSubstitutionTemplateLiteral: template,
  TemplateExpression: template,
  TaggedTemplateExpression: (node, to) => ({
    type: 'TaggedTemplateExpression',
    tag: to.one(node.tag),
    quasi: to.one(node.template),
  }),
  ParenthesizedExpression: (node, to) => to.one(node.expression),
  CallExpression: (node, to) =>
    to.is(node.expression, 'ImportKeyword')
      ? { type: 'ImportExpression', source: to.all(node.arguments)[0] }
      : call(node, to),
  NewExpression: (node, to) => ({
    type: 'NewExpression',
    callee: to.one(node.expression),
    arguments: to.all(node.arguments),
  }),
  PropertyAccessExpression: chained((object, node, to) => ({
    type: 'MemberExpression',
    object,
    property: to.one(node.name),
    computed: false,
  })),
  ElementAccessExpression: chained((object, node, to) => ({
    type: 'MemberExpression',
    object,
    property: to.one(node.argumentExpression),
    computed: true,
  })),
  NonNullExpression: chained((expression) => ({ type: 'TSNonNullExpression', expression })),
  AsExpression: around('TSAsExpression', 'expression'),
  SatisfiesExpression: around('TSSatisfiesExpression', 'expression'),
  AwaitExpression: around('AwaitExpression', 'argument'),
  SpreadElement: around('SpreadElement', 'argument'),
  SpreadAssignment: around('SpreadElement', 'argument'),
  BinaryExpression: binary,
  PrefixUnaryExpression: (node, to) => ({
    type: 'UnaryExpression',
    operator: to.text.slice(to.start(node), node.operand.pos),
    argument: to.one(node.operand),
  }),
  ConditionalExpression: (node, to) => ({
    type: 'ConditionalExpression',
    test: to.one(node.condition),
    consequent: to.one(node.whenTrue),
    alternate: to.one(node.whenFalse),
  }),
  ArrayLiteralExpression: (node, to) => ({
    type: 'ArrayExpression',
    elements: to.all(node.elements),
  }),
  ObjectLiteralExpression: (node, to) => ({
    type: 'ObjectExpression',
    properties: to.all(node.properties),
  }),
  PropertyAssignment: (node, to) => property(node.name, to.one(node.initializer), to),
  ShorthandPropertyAssignment: (node, to) => ({
    ...property(node.name, to.one(node.name), to),
    shorthand: true,
  }),
  ArrowFunction: functionOf('ArrowFunctionExpression'),
  FunctionExpression: functionOf('FunctionExpression', true),
};

const DECLARATIONS: Record<string, Conversion> = {
  FunctionDeclaration: functionOf('FunctionDeclaration', true),
  MethodDeclaration: method,
  Constructor: method,
  GetAccessor: method,
  SetAccessor: method,
  Parameter: binding,
  BindingElement: binding,
  ObjectBindingPattern: objectPattern,
  ArrayBindingPattern: (node, to) => ({ type: 'ArrayPattern', elements: to.all(node.elements) }),
  VariableStatement: (node, to) => to.one(node.declarationList),
  VariableDeclarationList: (node, to) => ({
    type: 'VariableDeclaration',
    kind: /^\w*/.exec(to.code(node))![0],
    declarations: to.all(node.declarations),
  }),
  VariableDeclaration: (node, to) => ({
    type: 'VariableDeclarator',
    id: to.one(node.name),
    init: to.optional(node.initializer),
  }),
  ImportDeclaration: importDeclaration,
  ImportSpecifier: (node, to) => ({
    type: 'ImportSpecifier',
    importKind: node.isTypeOnly ? 'type' : 'value',
    imported: to.one(node.propertyName ?? node.name),
    local: to.one(node.name),
  }),
  ClassDeclaration: declaration('ClassDeclaration'),
  EnumDeclaration: declaration('TSEnumDeclaration'),
  ModuleDeclaration: declaration('TSModuleDeclaration'),
};

const STATEMENTS: Record<string, Conversion> = {
  SourceFile: block('Program'),
  Block: block('BlockStatement'),
  ModuleBlock: block('TSModuleBlock'),
  ExpressionStatement: around('ExpressionStatement', 'expression'),
  ReturnStatement: around('ReturnStatement', 'argument'),
  IfStatement: (node, to) => ({
    type: 'IfStatement',
    test: to.one(node.expression),
    consequent: to.one(node.thenStatement),
    alternate: to.optional(node.elseStatement),
  }),
  SwitchStatement: (node, to) => ({
    type: 'SwitchStatement',
    discriminant: to.one(node.expression),
    cases: to.all(node.caseBlock.clauses),
  }),
  CaseClause: switchCase,
  DefaultClause: switchCase,
  TryStatement: (node, to) => ({
    type: 'TryStatement',
    block: to.one(node.tryBlock),
    handler: to.optional(node.catchClause),
    finalizer: to.optional(node.finallyBlock),
  }),
  CatchClause: (node, to) => ({
    type: 'CatchClause',
    param: to.optional(node.variableDeclaration?.name),
    body: to.one(node.block),
  }),
  ForStatement: (node, to) => ({
    type: 'ForStatement',
    init: to.optional(node.initializer),
    test: to.optional(node.condition),
    update: to.optional(node.incrementor),
    body: to.one(node.statement),
  }),
  ForInStatement: forEach('ForInStatement'),
  ForOfStatement: forEach('ForOfStatement'),
};

export const CONVERSIONS = { ...EXPRESSIONS, ...DECLARATIONS, ...STATEMENTS };
