// Turns a template's source into steps: the whole policy of which position gets which rule.
import { compact } from '../engine/compact.js';
import { type Content, WHOLE } from '../engine/place.js';
import { escapeFirst, escapeText } from '../escape/html.js';
import { numberText } from '../escape/number.js';
import { attributeRule } from './attribute.js';
import { collect } from './collect.js';
import { commentRule, elementRule, keepNewline } from './element.js';
import type { Rule } from './encoder.js';
import { countHoles, TemplateError } from './error.js';
import { scan, type Site } from './scan.js';
import { type Shortcut, shortcutFor, takeShortcut } from './shortcut.js';
import { nameRule, tagRule } from './tag.js';
import { capture, isPending, markHandled, toContent } from './values.js';

/** Writes a site from the template's values. Its first hole is `values[at]`. */
export type Write = (values: unknown[], at: number) => Content;

export interface Step {
  /** The index of its first hole, and where its site starts in the source. */
  at: number;
  start: number;
  /** Absent for a hole in plain text. */
  write: Write | undefined;
  shortcut: Shortcut | undefined;
  /** The text before the site, and the same with the shortcut's opening. */
  before: Lead;
  opening: Lead;
}

/** Text of the template: as it is, and after the close of a shortcut that the last step took. */
type Lead = [string, string];

export interface Plan {
  source: string;
  steps: Step[];
  end: Lead;
  /** If the only hole stands in plain text, the text before it. */
  lone: string | undefined;
}

const located = (error: unknown, source: string, start: number) =>
  error instanceof TemplateError ? error.at(source, start, true) : error;

function ruleFor(site: Site, source: string): Rule {
  if (site.kind === 'attribute')
    return attributeRule(site, compileDocument, /[^\t\n\f\r >]/.test(source[site.end]!));
  return { comment: commentRule, element: elementRule, name: nameRule, tag: tagRule }[
    site.kind as 'tag'
  ](site);
}

/** Applies a rule now, or once the values have resolved. */
function ruleWriter(site: Site, source: string): Write {
  const rule = ruleFor(site, source);
  const count = countHoles(site.text);
  // A lone boolean has two outcomes, and this saves working them out again.
  const outcomes: string[] = [];
  return (all, at) => {
    const first = all[at];
    if (count === 1 && typeof first === 'boolean') return (outcomes[+first] ??= rule([first]));
    const values: unknown[] = [];
    for (let hole = 0; hole < count; hole++) values.push(capture(all[at + hole]));
    if (!isPending(values)) return rule(values);
    return (place) => {
      place.pace = WHOLE;
      collect(place, values, (resolved) => {
        try {
          place.write(rule(resolved as unknown[]));
        } catch (error) {
          throw located(error, source, site.start);
        }
      });
    };
  };
}

/** Text needs a writer only where what stands before it matters. */
function textWriter({ text, first, afterAmpersand, inert }: Site): Write | undefined {
  const fix = first ? keepNewline : afterAmpersand ? escapeFirst : undefined;
  if (!fix && !inert) return;
  return (values, at) => {
    const content = toContent(values.slice(at, at + text.length));
    if (typeof content === 'string') return fix?.(content) ?? content;
    return (place) => {
      if (inert) place.pace = WHOLE;
      if (fix) place.items.push((reader) => (reader.fix = fix));
      place.write(content);
      if (fix) place.items.push((reader) => (reader.fix = undefined));
    };
  };
}

export function makePlan(source: string): Plan {
  let holes = 0;
  let from = 0;
  let close = '';
  // `join` gives a flat string, where `+` would leave pieces for every render to walk again.
  const lead = (to?: number, open = ''): Lead => {
    const text = source.slice(from, to);
    return [[text, open].join(''), [close, text, open].join('')];
  };
  const steps = scan(source).map((site): Step => {
    const { start } = site;
    try {
      const write = (site.kind === 'text' ? textWriter : ruleWriter)(site, source);
      const shortcut = shortcutFor(site);
      const step = {
        at: holes,
        start,
        write,
        shortcut,
        before: lead(start),
        opening: lead(start, shortcut?.open),
      };
      holes += countHoles(site.text);
      from = site.end;
      close = shortcut?.close ?? '';
      return step;
    } catch (error) {
      throw located(error, source, start);
    }
  });
  const lone = steps.length === 1 && !steps[0]!.write ? steps[0]!.before[0] : undefined;
  return { source, steps, end: lead(), lone };
}

/** The fast path for a cell or a list item: one string or number in text. It saves the loop of `fill`. */
export function fillLone({ lone, end }: Plan, value: unknown): string | undefined {
  if (lone === undefined) return;
  if (typeof value === 'string') return lone + escapeText(value) + end[0];
  if (typeof value === 'number') return lone + numberText(value) + end[0];
}

/** Plain concatenation, until a value turns out to be pending. */
export function fill({ source, steps, end }: Plan, values: unknown[]): Content {
  let out = '';
  let parts: Content[] | undefined;
  let took: 0 | 1 = 0;
  let index = 0;
  try {
    for (; index < steps.length; index++) {
      const step = steps[index]!;
      const quick = step.shortcut && takeShortcut(step.shortcut, values, step.at);
      if (quick !== undefined) {
        out = out + step.opening[took] + quick;
        took = 1;
        continue;
      }
      const content = step.write ? step.write(values, step.at) : toContent(values[step.at]);
      out += step.before[took];
      took = 0;
      if (typeof content === 'string') out += content;
      else {
        (parts ??= []).push(out, content);
        out = '';
      }
    }
  } catch (error) {
    markHandled(values);
    throw located(error, source, steps[index]!.start);
  }
  out += end[took];
  parts?.push(out);
  return parts ?? compact(out);
}

export function compileDocument(source: string): Rule {
  const plan = makePlan(source);
  return (values) => fill(plan, values) as string;
}
