// `npm test` runs the workspace's tests on TypeScript 6. Version 7 has another API, so they run again.
import { typescripts } from './tools.js';

process.env.TYPESCRIPT = typescripts['TypeScript 7'];
await import('../../test/check/workspace.test.js');
