// Run this after updating one of the HTML data packages, or after editing additions.js.
import { writeFileSync } from 'node:fs';
import { generate } from './generate.js';

for (const [path, text] of await generate()) writeFileSync(path, text);
