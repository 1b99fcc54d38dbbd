// A template's plan: all that its text decides, decided once. A render only runs the rules in it.
import { compact } from '../engine/compact.js';
import { type Content, type Part, SequenceBuilder, WHOLE } from '../engine/place.js';
import { escapeText } from '../escape/html.js';
import { numberText } from '../escape/number.js';
import { Gap } from '../rules/gap.js';
import { ruleFor } from '../rules/policy.js';
import {
  type Compile,
  type Rule,
  type StreamingRule,
  Unframed,
  type Values,
  writeFramed,
  type WritePrimitive,
} from '../rules/rule.js';
import { groupTags } from '../rules/positions/tag-groups.js';
import { PLAIN_TEXT } from '../rules/positions/text.js';
import { scanMarkup } from '../scan/markup.js';
import type { Found, Site, WholeTagSite } from '../scan/site.js';
import { collect, whenResolved } from '../value/collect.js';
import { capture, type Explain, isPending, toContent } from '../value/content.js';
import type { Source } from '../value/hole.js';
import { Finished, isPrimitive, isStringOrNumber } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import { locate, locateAmong } from '../value/template-error.js';

export interface Step {
  readonly before: Gap;
  readonly site: Site | WholeTagSite;
  readonly rule: Rule | StreamingRule;
  readonly writePrimitive: WritePrimitive | undefined;
  /** The index of its first hole, and of the one after its last. */
  readonly at: number;
  readonly end: number;
  readonly explain: Explain;
}

export interface Plan {
  readonly steps: readonly Step[];
  readonly last: Gap;
  /** If the only hole is in plain text, the text before it. */
  readonly lone: string | undefined;
}

export const compile: Compile = (source, tag) => {
  const plan = makePlan(source, scanMarkup(source, tag));
  return (values, called) =>
    fill(plan, called ? checkResults(plan, values, called) : values) as string;
};

function checkResults({ steps }: Plan, values: Values, called: readonly number[]): Values {
  const checked = [...values];
  for (const hole of called) {
    const { rule, at } = steps.find(({ end }) => hole < end)!;
    if ('checkResult' in rule && rule.checkResult)
      checked[hole] = rule.checkResult(values[hole], hole - at);
  }
  return checked;
}

export function makePlan(source: Source, sites: readonly Found[]): Plan {
  const steps: Step[] = [];
  let from = 0;
  let at = 0;
  let close = '';
  for (const { site, start, end } of groupTags(source, sites)) {
    const rule = ruleFor(site, compile);
    const explain = (error: unknown) => locate(error, site.holes[0]!);
    const before = new Gap(close, source.text.slice(from, start), rule.open);
    const writePrimitive = 'streams' in rule ? undefined : rule.writePrimitive;
    steps.push({ before, site, rule, writePrimitive, at, end: at + site.holes.length, explain });
    from = end;
    at += site.holes.length;
    close = rule.close;
  }
  const isLone = steps.length === 1 && steps[0]!.rule === PLAIN_TEXT;
  return {
    steps,
    last: new Gap(close, source.text.slice(from), ''),
    lone: isLone ? steps[0]!.before.text : undefined,
  };
}

/** Applies a rule once its values have resolved. */
function writeLater({ site, explain }: Step, rule: Rule, captured: Values): Part {
  return (place) => {
    place.slowTo(WHOLE);
    place.explainErrors(explain);
    collect(place, captured, (resolved) => {
      try {
        place.write(writeFramed(rule, resolved as Values, 0));
      } catch (error) {
        throw locateAmong(error, site, resolved as Values);
      }
    });
  };
}

function writeCaptured(step: Step, rule: Rule, values: Values): Content | Unframed {
  const { at, end } = step;
  const { checkResult } = rule;
  const captured = new Array<unknown>(end - at);
  let pending = false;
  for (let hole = at; hole < end; hole++) {
    const given = values[hole];
    const value = (captured[hole - at] =
      checkResult && typeof given === 'function'
        ? whenResolved(given, (result) => checkResult(result, hole - at))
        : capture(given));
    pending ||= isPending(value);
  }
  return pending ? writeLater(step, rule, captured) : rule.write(captured, 0);
}

const isFixed = (value: unknown) => isPrimitive(value) || value instanceof Finished;

export function writeStep(step: Step, values: Values): Content | Unframed {
  const { rule, at, end } = step;
  for (let hole = at; hole < end; hole++)
    if (!isFixed(values[hole]) && !('streams' in rule)) return writeCaptured(step, rule, values);
  return rule.write(values, at);
}

/** For a cell or a list item: one string or number in text. It saves the loop of `fill`. */
export function fillLone({ lone, last }: Plan, value: unknown): string | undefined {
  if (lone === undefined) return;
  if (typeof value === 'string') return lone + escapeText(value) + last.text;
  if (typeof value === 'number') return lone + numberText(value) + last.text;
}

/** Plain concatenation, until a value turns out to be pending. */
export function fill({ steps, last }: Plan, values: Values): Content {
  let out = '';
  let sequence: SequenceBuilder | undefined;
  /** Whether the frame of the last site has yet to be closed. */
  let framed = false;
  let index = 0;
  try {
    for (; index < steps.length; index++) {
      const step = steps[index]!;
      const { before, writePrimitive } = step;
      const value = values[step.at];
      let written: Content | Unframed;
      // Called by name, the commonest rule is inlined.
      if (step.rule === PLAIN_TEXT) written = toContent(value, step.explain);
      else if (writePrimitive && isStringOrNumber(value)) written = writePrimitive(value);
      else written = writeStep(step, values);
      if (typeof written === 'string') {
        out = out + before.beforeFrame(framed) + written;
        framed = true;
        continue;
      }
      out += before.beforeOther(framed);
      framed = false;
      if (written instanceof Unframed) out += written.text;
      else {
        const explain = step.rule === PLAIN_TEXT ? step.explain : undefined;
        (sequence ??= new SequenceBuilder()).add(out, written, explain);
        out = '';
      }
    }
  } catch (error) {
    markHandled(values);
    const { site, at, end } = steps[index]!;
    throw locateAmong(error, site, values.slice(at, end));
  }
  out += last.beforeOther(framed);
  return sequence ? sequence.end(out) : compact(out);
}
