// The extension's package.json, and the grammar files that it names.
import { grammarFor, type Host, HOSTS, TAGS } from './grammar/index.js';

export const LANGUAGES = ['javascript', 'javascriptreact', 'typescript', 'typescriptreact'];
export const RESTART_COMMAND = 'thunkhtml.restart';

const hosts = Object.keys(HOSTS) as Host[];
const grammarPath = (host: Host) => `grammars/${host}.json`;

export const grammarFiles = () =>
  Object.fromEntries(hosts.map((host) => [grammarPath(host), grammarFor(host)]));

const grammarEntry = (host: Host) => ({
  scopeName: grammarFor(host).scopeName,
  path: `./${grammarPath(host)}`,
  injectTo: [`source.${host}`],
  // They decide which comments and brackets the editor uses at the cursor.
  embeddedLanguages: {
    ...Object.fromEntries(
      Object.entries(TAGS).map(([tag, language]) => [`meta.embedded.block.${tag}`, language]),
    ),
    [`meta.template.expression.${host}`]: HOSTS[host],
  },
});

export const manifest = (version: string) => ({
  name: 'thunkhtml',
  displayName: 'thunkhtml',
  description: 'Highlights, checks and completes thunkhtml templates.',
  publisher: 'thunkhtml',
  version,
  license: 'MIT',
  categories: ['Programming Languages', 'Linters'],
  engines: { vscode: '^1.91.0' },
  main: './extension.js',
  extensionKind: ['workspace'],
  activationEvents: LANGUAGES.map((language) => `onLanguage:${language}`),
  capabilities: {
    untrustedWorkspaces: {
      supported: 'limited',
      description:
        "Only highlighting works in Restricted Mode, because the other features run the project's own copies of thunkhtml and TypeScript.",
    },
    virtualWorkspaces: {
      supported: 'limited',
      description: 'Only highlighting works, because the other features read files from disk.',
    },
  },
  contributes: {
    grammars: hosts.map(grammarEntry),
    commands: [{ command: RESTART_COMMAND, category: 'thunkhtml', title: 'Restart Server' }],
    configuration: {
      title: 'thunkhtml',
      properties: {
        'thunkhtml.autoClosingTags': {
          type: 'boolean',
          default: true,
          scope: 'resource',
          description: 'Insert the end tag when you type the > of a start tag, or </.',
        },
        'thunkhtml.diagnostics': {
          type: 'boolean',
          default: true,
          description:
            'Report mistakes in templates. Turn this off if ESLint or oxlint already reports them in the editor.',
        },
      },
    },
  },
});
