import { describeValue } from '../value/describe.js';
import { findNonJson, memberPath } from '../value/json-check.js';
import { markHandled } from '../value/promise.js';
import { DataError } from './data-error.js';
import { findDifference } from './difference.js';
import { findJsonFault } from './json-syntax.js';
import type { Serializer } from './serializer.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Outcome<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** The part of Standard Schema 1 that is needed here. zod, valibot and ArkType implement it. */
interface Schema<T> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Outcome<unknown> | Promise<Outcome<unknown>>;
    readonly types?: { readonly output: T } | undefined;
  };
}

type Check<T> = Schema<T> | ((data: unknown) => T);

const MAX_ISSUES = 5;

function schemaError(issues: readonly Issue[], cause: unknown): DataError {
  const lines = issues.slice(0, MAX_ISSUES).map(({ message, path = [] }) => {
    const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
    return `${keys.reduce(memberPath, '') || 'the whole value'}: ${message}`;
  });
  if (issues.length > MAX_ISSUES) lines.push(`and ${issues.length - MAX_ISSUES} more`);
  return new DataError('SCHEMA', `the data does not match its schema: ${lines.join('; ')}`, {
    cause,
  });
}

function applyCheck<T>(check: Check<T>, data: unknown): T {
  let outcome;
  try {
    outcome = '~standard' in check ? check['~standard'].validate(data) : { value: check(data) };
  } catch (cause) {
    const { issues, message = String(cause) } = Object(cause) as {
      issues?: Issue[];
      message?: string;
    };
    throw schemaError(Array.isArray(issues) ? issues : [{ message }], cause);
  }
  const value = 'value' in outcome ? outcome.value : undefined;
  if (outcome instanceof Promise || value instanceof Promise) {
    markHandled([outcome, value]);
    throw new TypeError(
      'jsonSerializer needs a schema that validates synchronously. Run async checks after read().',
    );
  }
  if (outcome.issues) throw schemaError(outcome.issues, outcome.issues);
  return value as T;
}

function parse(text: string): unknown {
  let data: unknown;
  let cause;
  try {
    data = JSON.parse(text);
  } catch (error) {
    cause = error;
  }
  if (!text.trim())
    throw new DataError(
      'EMPTY',
      'the text is empty, which is not JSON. Write a value, such as {}.',
      { cause },
    );
  const fault = findJsonFault(text);
  if (!fault) return data;
  const message = `bad JSON at line ${fault.line}, column ${fault.column}: ${fault.problem}`;
  throw new DataError('SYNTAX', message, { cause: cause ?? new SyntaxError(fault.problem) });
}

/**
 * A serializer for indented JSON, which is read as `unknown`. It refuses to write a value that would be
 * different when it is read back.
 *
 * @example
 * const settings = fileHandler(jsonSerializer(), 'settings.json');
 */
export function jsonSerializer(): Serializer<unknown>;
/**
 * A serializer for indented JSON, which a Standard Schema (zod, valibot) or a parse function validates
 * and types. It refuses to write a value that would be different when it is read back.
 *
 * @example
 * const article = fileHandler(jsonSerializer(z.object({ title: z.string() })), 'article.json');
 */
export function jsonSerializer<T>(schema: Schema<T> | ((data: unknown) => T)): Serializer<T>;
export function jsonSerializer<T>(check: Check<T> = (data) => data as T): Serializer<T> {
  if (typeof check !== 'function' && !('~standard' in Object(check)))
    throw new TypeError(
      `jsonSerializer takes a Standard Schema or a parse function, not ${describeValue(check)}`,
    );
  const refuse = (problem: string) =>
    new DataError(
      'UNSTORABLE',
      `${problem}. Store plain JSON data that the schema, if any, reads unchanged.`,
    );
  return {
    serialize(value) {
      const problem = findNonJson(value);
      if (problem) throw refuse(`${problem}, which JSON cannot hold`);
      const text = `${JSON.stringify(value, null, 2)}\n`;
      const difference = findDifference(value, applyCheck(check, JSON.parse(text)));
      if (difference) throw refuse(difference);
      return text;
    },
    unserialize: (text) => applyCheck(check, parse(text)),
  };
}
