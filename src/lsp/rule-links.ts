// Links a rule to its section of the manual that is installed with the package.
import { existsSync, readFileSync } from 'node:fs';

// This file and the bundled command are both two folders below the package's root.
const PAGE = new URL('../../docs/rules.md', import.meta.url);

let lines: string[] | undefined;

/** It names a line, because an editor opens the page as text and does not follow a heading's anchor. */
export function linkTo(rule: string): { href: string } | undefined {
  // Tools that shrink node_modules delete the manual.
  lines ??= existsSync(PAGE) ? readFileSync(PAGE, 'utf8').split(/\r?\n/) : [];
  const index = lines.findIndex((line) => line.endsWith(`# ${rule}`));
  return index < 0 ? undefined : { href: `${PAGE.href}#L${index + 1}` };
}
