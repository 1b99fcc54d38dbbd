// Finds the place of a fault in JSON text, which `JSON.parse` does not always give. It also finds
// what `JSON.parse` would misread in silence: a repeated key, and a number that does not fit.

export interface JsonFault {
  line: number;
  column: number;
  problem: string;
}

const SPACE = /[ \t\n\r]*/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
const PLAIN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

function fits(literal: string): boolean {
  const number = Number(literal);
  if (!Number.isFinite(number)) return false;
  if (Number.isSafeInteger(number) || !/^-?\d+$/.test(literal)) return true;
  return `${number}` === literal || BigInt(number) === BigInt(literal);
}

export function findJsonFault(text: string): JsonFault | undefined {
  let at = 0;
  /** The keys of each open object, and `null` for each open array. */
  const open: (Set<string> | null)[] = [];

  const skip = (pattern: RegExp) => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const eat = (char: string) => skip(SPACE) && text[at] === char && ++at > 0;
  const expected = (what: string) => {
    const found =
      at < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(at)!)) : 'the end';
    return `expected ${what} but found ${found}`;
  };

  function restOfString(): string | undefined {
    while (skip(PLAIN) && skip(ESCAPE));
    if (text[at] === '\\') return 'this is not a valid escape sequence: write a backslash as \\\\';
    if (text[at] !== '"') return expected('the closing quote');
    at++;
  }

  function key(seen: Set<string>): string | undefined {
    if (!eat('"')) return expected('a key in straight double quotes');
    const start = at - 1;
    const problem = restOfString();
    if (problem) return problem;
    const literal = text.slice(start, at);
    const name = literal.includes('\\') ? (JSON.parse(literal) as string) : literal.slice(1, -1);
    if (seen.has(name)) {
      at = start;
      return `the key ${literal} appears twice: remove one of them`;
    }
    seen.add(name);
    if (!eat(':')) return expected('a colon');
  }

  function scalar(): string | undefined {
    if (eat('"')) return restOfString();
    const start = at;
    if (skip(WORD)) return;
    if (!skip(NUMBER)) return expected('a value');
    if (fits(text.slice(start, at))) return;
    at = start;
    return 'this number is too large to be read exactly: put it in quotes';
  }

  function check(): string | undefined {
    for (;;) {
      const keys = open.at(-1);
      let problem = keys ? key(keys) : undefined;
      if (problem) return problem;
      const closer = eat('{') ? '}' : eat('[') ? ']' : '';
      if (closer && !eat(closer)) {
        open.push(closer === '}' ? new Set() : null);
        continue;
      }
      if (!closer && (problem = scalar())) return problem;
      while (open.length && eat(open.at(-1) ? '}' : ']')) open.pop();
      if (!open.length) return skip(SPACE) && at < text.length ? expected('the end') : undefined;
      if (!eat(',')) return expected(`a comma or ${open.at(-1) ? '}' : ']'}`);
    }
  }

  const problem = check();
  if (!problem) return;
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1, problem };
}
