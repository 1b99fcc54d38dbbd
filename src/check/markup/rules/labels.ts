// no-missing-id: a label whose `for` names no element does nothing when it is clicked, and its control
// has no name for a screen reader.
import { HOLE } from '../../../value/hole.js';
import { nearMiss } from '../../html/spelling.js';
import { type Element, findAttribute, isSpread } from '../tree.js';
import { change, type ParsedTemplate, type Report, span } from './report.js';

const CONTROLS = ['button', 'input', 'meter', 'output', 'progress', 'select', 'textarea'];
const QUOTED_WORD = /(?<!\b(?!id=)[\w-]+=)(["'`])([^\s"'`]+)\1/g;
const BOUND_ID = /(?:[:.]|^data-attr-)id$/i;

const valueOf = ({ startTag }: Element, name: string) => findAttribute(startTag, name)?.value;

/** The ids that a file's templates may give to their elements. */
export interface Ids {
  /** Those that are written out. */
  readonly written: ReadonlySet<string>;
  /** The text before the first hole and after the last, of those that have both text and holes. */
  readonly patterns: readonly (readonly [prefix: string, suffix: string])[];
  /** The file's strings, apart from other attributes' values. A component may use one as an id. */
  readonly strings: () => ReadonlySet<string>;
}

export function idsOf(file: readonly ParsedTemplate[], source: string): Ids {
  const ids = file.flatMap(({ markup }) =>
    markup.elements.flatMap((element) => valueOf(element, 'id')?.text ?? []),
  );
  const patterns = ids
    .filter((id) => id.includes(HOLE))
    .map((id) => [id.slice(0, id.indexOf(HOLE)), id.slice(id.lastIndexOf(HOLE) + 1)] as const)
    .filter(([prefix, suffix]) => prefix || suffix);
  let strings: Set<string> | undefined;
  return {
    written: new Set(ids.filter((id) => !id.includes(HOLE))),
    patterns,
    strings: () => (strings ??= new Set([...source.matchAll(QUOTED_WORD)].map(([, , id]) => id!))),
  };
}

const isControl = ({ name }: Element) => CONTROLS.includes(name) || name.includes('-');

/** A control whose id comes from a hole, from `attrs` or from a client library. */
function hasUnknownId(element: Element): boolean {
  if (!isControl(element)) return false;
  const id = valueOf(element, 'id');
  if (id) return id.text === HOLE;
  return element.startTag.attributes.some((each) => isSpread(each) || BOUND_ID.test(each.name));
}

export function checkLabels({ markup: { elements } }: ParsedTemplate, ids: Ids): Report[] {
  if (elements.some(hasUnknownId)) return [];
  const withoutId = elements.filter((element) => isControl(element) && !valueOf(element, 'id'));
  const byName = new Map(withoutId.map((control) => [valueOf(control, 'name')?.text, control]));
  return elements.flatMap((label): Report[] => {
    const target = label.name === 'label' ? valueOf(label, 'for') : undefined;
    const id = target?.text;
    if (!id || id.includes(HOLE) || ids.written.has(id)) return [];
    if (ids.patterns.some(([prefix, suffix]) => id.startsWith(prefix) && id.endsWith(suffix)))
      return [];
    if (ids.strings().has(id)) return [];

    const report = { rule: 'no-missing-id', at: target } as const;
    const cause = `No element in this file has id="${id}", so this label belongs to no control.`;
    const named = byName.get(id);
    if (named) {
      const add = change(`Add id="${id}".`, [span(named.startTag.nameEnd), ` id="${id}"`]);
      const message = `${cause} Add the id to the <${named.name}>, because its name does not count.`;
      return [{ ...report, message, suggestions: [add] }];
    }
    const meant = nearMiss(id, ids.written);
    if (!meant) return [{ ...report, message: `${cause} Give its control that id.` }];
    const suggestions = [change(`Change it to ${meant}.`, [target, meant])];
    return [{ ...report, message: `${cause} Did you mean "${meant}"?`, suggestions }];
  });
}
