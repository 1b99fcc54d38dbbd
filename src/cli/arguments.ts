// Reads the command line.
import { parseArgs } from 'node:util';
import { nearMiss } from '../check/html/spelling.js';
import { SetupError } from '../check/workspace.js';

export const HELP = `Usage: thunkhtml check [paths] [options]
       thunkhtml lsp [--stdio]

thunkhtml check finds mistakes in html\`…\` templates. It checks the TypeScript and JavaScript files
in the given files and folders, or else in the current folder.

  -p, --project <file>   Use this tsconfig instead of the nearest one of each file.
                         Without paths, check the files that it includes.
      --fix              Apply the fixes that are certain, and report the rest.
      --format <format>  text (the default) or json.
  -h, --help             Show this help.
  -v, --version          Show the version of thunkhtml.

It exits with 0 if there are no findings, 1 if there are any, and 2 if it could not run.

To turn a rule off, write one of these comments:
  // thunkhtml-disable-next-line no-missing-alt
  // thunkhtml-disable no-missing-alt

thunkhtml lsp starts the language server, for an editor.`;

export interface CheckOptions {
  readonly paths: readonly string[];
  readonly project: string | undefined;
  readonly fix: boolean;
  readonly format: 'text' | 'json';
}

type Request = { command: 'help' | 'version' | 'lsp' } | ({ command: 'check' } & CheckOptions);

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  fix: { type: 'boolean' },
  format: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  // Editors add these two when they start the server.
  stdio: { type: 'boolean' },
  clientProcessId: { type: 'string' },
} as const;

const OPTIONS_OF: Record<string, readonly string[]> = {
  check: ['project', 'fix', 'format'],
  lsp: ['stdio', 'clientProcessId'],
};

const misuse = (cause: string) => new SetupError(`${cause} Run "thunkhtml --help" for the usage.`);

function didYouMean(word: string, known: readonly string[], prefix = ''): string {
  const meant = nearMiss(word, known);
  return meant ? ` Did you mean ${prefix}${meant}?` : '';
}

export function readArguments(args: string[]): Request {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const [command, ...paths] = positionals;
  if (values.help || command === 'help') return { command: 'help' };
  if (values.version) return { command: 'version' };
  if (command === undefined) throw misuse('Give a command, as in "thunkhtml check".');
  if (command !== 'check' && command !== 'lsp')
    throw misuse(`There is no command "${command}".${didYouMean(command, ['check', 'lsp'])}`);

  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const known = OPTIONS_OF[command]!;
    if (!known.includes(name))
      throw misuse(`${command} has no option ${rawName}.${didYouMean(name, known, '--')}`);
    const takesValue = OPTIONS[name as keyof typeof OPTIONS].type === 'string';
    if (takesValue && (!value || (!inlineValue && value.startsWith('-'))))
      throw misuse(`${rawName} needs a value.`);
    if (!takesValue && value !== undefined) throw misuse(`${rawName} takes no value.`);
  }
  if (command === 'lsp') {
    if (paths.length > 0) throw misuse('lsp takes no paths, because the editor sends the files.');
    return { command };
  }
  const { format = 'text', project } = values as { format?: string; project?: string };
  if (format !== 'text' && format !== 'json')
    throw misuse(`There is no format "${format}". Use text or json.`);
  return { command, paths, project, fix: values.fix === true, format };
}
