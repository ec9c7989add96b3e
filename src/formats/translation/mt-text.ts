// Turns drafts into block 4: completes them, leaves out what cannot stand, and puts the rest in the layout's order.
import { warsawDay } from '../../basics/dates.ts';
import { fitsTag, type Rule, ruleIn } from '../fin/layouts.ts';
import { isSequence } from '../fin/sequences.ts';
import type { Loss } from '../mapping/codec.ts';
import { parsePath, type Step } from '../mapping/path.ts';
import { SUBFUNCTION } from './from-mt.ts';
import { lossOf, Untranslatable } from './report.ts';
import { type Draft, draft, fieldValue } from './shapes/shape.ts';
import { openSequence } from './to-mt.ts';
import { leavesOf } from './tree.ts';

const fieldsOf = (sequence: Draft): Draft[] =>
  leavesOf(sequence).filter((each) => each.name && !isSequence(each));

function sequenceAt(from: Draft, steps: readonly Step[]): Draft | undefined {
  return steps.reduce<Draft | undefined>(
    (reached, { name, occurrence }) =>
      reached?.children.find((each) => each.name === name && each.qualifier === occurrence),
    from,
  );
}

export function hasSequence(message: Draft, path: string): boolean {
  return sequenceAt(message, parsePath(path)) !== undefined;
}

/** Writes a field that the source does not give, in every occurrence of its sequence, but opens no optional one for it. */
function assumeIn(
  sequence: Draft,
  layout: Rule | undefined,
  [step, ...rest]: readonly Step[],
  text: string,
): void {
  if (!step) return;
  if (rest.length === 0) {
    const isGiven = sequence.children.some(
      ({ name, qualifier }) => qualifier === step.qualifier && name.slice(0, 2) === step.name.slice(0, 2),
    );
    const notes = [{ kind: 'assumed' as const, text: `${text}; the source does not give one` }];
    if (!isGiven) sequence.children.push(draft(step.name, { qualifier: step.qualifier, text, notes }));
    return;
  }
  const rule = ruleIn(layout, step.name);
  const isNeeded = rule?.mandatory === true || step.occurrence !== '';
  const given = sequence.children.filter(
    (each) => each.name === step.name && each.qualifier === step.occurrence && fieldsOf(each).length > 0,
  );
  const occurrences = given.length === 0 && isNeeded ? [openSequence(sequence, [step])] : given;
  for (const each of occurrences) assumeIn(each, rule, rest, text);
}

export function assumeField(message: Draft, layout: Rule, path: string, text: string): void {
  const today = (): string => warsawDay(Date.now()).replaceAll('-', '');
  assumeIn(message, layout, parsePath(path), text.replaceAll('TODAY', today));
}

function firstMissing({ qualifier: selector, children }: Draft, layout: Rule): string | undefined {
  if (selector && !children.some(({ qualifier }) => qualifier === selector)) return `its ${selector}`;
  const missing = layout
    .children()
    .find(
      (rule) =>
        rule.mandatory &&
        !children.some(
          (each) => fitsTag(rule.name, each.name) && (rule.qualifier || each.qualifier) === each.qualifier,
        ),
    );
  if (!missing) return undefined;
  return isSequence(missing)
    ? `the sequence ${missing.name}`
    : `the field ${missing.name}${missing.qualifier && `::${missing.qualifier}`}`;
}

/** Takes out each sequence that lacks something mandatory. Says what, if the message then cannot do without it. */
function prune(sequence: Draft, layout: Rule): string | undefined {
  let cause: string | undefined;
  for (const inner of sequence.children.filter(isSequence)) {
    const rule = ruleIn(layout, inner.name);
    const fault = rule && prune(inner, rule);
    const isEmpty = inner.children.length === 0;
    if (!fault && !isEmpty) continue;
    sequence.children.splice(sequence.children.indexOf(inner), 1);
    for (const field of fieldsOf(inner))
      for (const source of field.sources) source.why = `cannot stand without ${fault ?? ''}`;
    if (rule?.mandatory && !sequence.children.some(({ name }) => name === inner.name)) cause ??= fault;
  }
  const missing = firstMissing(sequence, layout);
  return missing && (cause ?? `${missing}${sequence.name && ` in ${sequence.name}`}`);
}

export function pruneMt(message: Draft, layout: Rule, type: string): void {
  const missing = prune(message, layout);
  if (missing)
    throw new Untranslatable(`${type} needs ${missing}, and the source has no value that fits there.`);
}

function inOrder({ children }: Draft, layout: Rule): Draft[] {
  const rank = ({ name, qualifier }: Draft): number => {
    const rule = ruleIn(layout, name, qualifier);
    const position = layout.children().findIndex((each) => each === rule);
    const isSubfunction = qualifier === SUBFUNCTION && name === '23G';
    return position * 100 + (isSubfunction ? 1 : [...(rule?.usages?.keys() ?? [])].indexOf(qualifier));
  };
  return children
    .map((each) => ({ each, rank: rank(each) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ each }) => each);
}

/** Marks what it writes as used, and reports what was changed on the way. */
export function mtText(sequence: Draft, layout: Rule, losses: Loss[], path = ''): string {
  let text = '';
  for (const each of inOrder(sequence, layout)) {
    const rule = ruleIn(layout, each.name) ?? layout;
    for (const source of each.sources) source.used = true;
    if (isSequence(each)) {
      text += `:16R:${each.name}\r\n${mtText(each, rule, losses, `${path}${each.name}/`)}:16S:${each.name}\r\n`;
      continue;
    }
    const field = each.sources[0]?.origin ?? `${path}${each.name}${each.qualifier && `::${each.qualifier}`}`;
    losses.push(...each.notes.map((note) => lossOf(note, field)));
    if (each.name === '23G' && each.qualifier) text = `${text.trimEnd()}/${each.text}\r\n`;
    else text += `:${each.name}:${fieldValue(each).replaceAll('\n', '\r\n')}\r\n`;
  }
  return text;
}
