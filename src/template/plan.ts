// Turns a template's source into steps: the whole policy of which position gets which rule.
import { type Content, WHOLE } from '../engine/place.js';
import { escapeFirst } from '../escape/html.js';
import { attributeRule } from './attribute.js';
import { collect } from './collect.js';
import { commentRule, elementRule, keepNewline } from './element.js';
import type { Rule } from './encoder.js';
import { countHoles, TemplateError } from './error.js';
import { scan, type Site } from './scan.js';
import { nameRule, tagRule } from './tag.js';
import { capture, isPending, markHandled, toContent } from './values.js';

/** Writes a site from the template's values. Its first hole is `values[at]`. */
export type Write = (values: unknown[], at: number) => Content;

export interface Step {
  at: number;
  /** Absent for a hole in plain text. */
  write: Write | undefined;
  /** The template's text up to the next step. */
  after: string;
  start: number;
}

export interface Plan {
  source: string;
  head: string;
  steps: Step[];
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
  return (all, at) => {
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
  const sites = scan(source);
  let holes = 0;
  const steps = sites.map((site, index): Step => {
    const { start, end, text, kind } = site;
    const at = holes;
    holes += countHoles(text);
    try {
      const write = (kind === 'text' ? textWriter : ruleWriter)(site, source);
      return { at, write, after: source.slice(end, sites[index + 1]?.start), start };
    } catch (error) {
      throw located(error, source, start);
    }
  });
  return { source, head: source.slice(0, sites[0]?.start), steps };
}

/** Plain concatenation, until a value turns out to be pending. */
export function fill({ source, head, steps }: Plan, values: unknown[]): Content {
  let out = head;
  let parts: Content[] | undefined;
  let index = 0;
  try {
    for (; index < steps.length; index++) {
      const step = steps[index]!;
      const content = step.write ? step.write(values, step.at) : toContent(values[step.at]);
      if (typeof content === 'string') out += content + step.after;
      else {
        (parts ??= []).push(out, content);
        out = step.after;
      }
    }
  } catch (error) {
    markHandled(values);
    throw located(error, source, steps[index]!.start);
  }
  parts?.push(out);
  return parts ?? out;
}

export function compileDocument(source: string): Rule {
  const plan = makePlan(source);
  return (values) => fill(plan, values) as string;
}
