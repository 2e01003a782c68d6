// `explain`: the real parse loop, with steps recorded instead of actions run.

import type { Action } from '../actions/action'
import { _AppendAction } from '../actions/built-in'
import { commandOf } from '../actions/commands'
import { BUILT_IN_TYPES } from '../actions/types'
import type { ArgumentParser } from '../argument-parser'
import { offscreen } from '../help/parser-help'
import { isUsageError, nameOf, type ArgumentError, type Source } from '../errors'
import { formatExplanation, type Explanation, type ExplanationStep } from '../help/explanation'
import type { Occurrence } from '../sources/source-value'
import { NOTES } from '../state'
import { refuseExtras } from './entry'
import { annotate, unrecognized } from './failure'
import { Parse } from './parse'
import { isSecret } from './secret-options'
import { findSecrets, type Masks } from './secrets'
import { converterOf, convertText, getValues } from './values'

const CLASSES = { O: 'option', A: 'value', '-': 'separator' } as const
/** Thrown at help or version, where a real parse would exit. */
const EXIT = Symbol()

export function explain(parser: ArgumentParser, tokens: readonly string[]): Explanation {
  return offscreen((context) => {
    refuseExtras(context)
    const rehearsal = new Rehearsal(parser, 'plain', undefined, context)
    let failure: ArgumentError | undefined
    try {
      rehearsal.run(tokens)
      const extras = rehearsal.allExtras()
      if (extras.length) throw unrecognized(parser, extras)
    } catch (error) {
      if (isUsageError(error)) failure = error
      else if (error !== EXIT) throw error
    }
    rehearsal.noteOwedSecrets()
    if (failure) annotate(context, failure)
    return rehearsal.report(findSecrets(context), failure)
  })
}

class Rehearsal extends Parse {
  declare below: Rehearsal | undefined
  private readonly steps: ExplanationStep[] = []
  /** The lists that stand for what `append` would have gathered. */
  private readonly lists = new Map<string, string[]>()

  protected override take(
    action: Action,
    tokens: string[],
    name: string | undefined,
    start: number,
    end: number,
  ): void {
    this.addStep(action, tokens, name, start, end)
    super.take(action, tokens, name, start, end)
  }

  override takeSourceValue(
    action: Action,
    { tokens, name }: Occurrence,
    source: Source,
    isGiven: boolean,
  ): void {
    const end = this.line.tokens.length
    this.addStep(action, tokens, name, end, end).source = source
    this.perform(action, tokens, name, isGiven)
  }

  protected override perform(
    action: Action,
    tokens: string[],
    name: string | undefined,
    isGiven = name !== undefined || tokens.length > 0,
  ): void {
    const { parser, lists } = this
    const { dest } = action
    this.noteSecrets(action, tokens)
    if (this.isHarmless(action)) getValues(parser, action, tokens)
    this.seen.record(action, isGiven)
    if (action[NOTES]?.exits) throw EXIT

    // The tokens stand for the value: they may name config files, and are no default to convert.
    const list = (action instanceof _AppendAction && lists.get(dest)) || []
    for (const token of tokens) list.push(token)
    if (!tokens.length && typeof action.const === 'string') list.push(action.const)
    lists.set(dest, list)
    this.namespace[dest] = list

    const command = commandOf(parser, action, tokens[0])
    if (!command) return
    const below = new Rehearsal(command, 'plain', undefined, this.context)
    below.run(tokens.slice(1))
    Object.assign(this.namespace, below.namespace)
  }

  /** The option that names a config file does run its type, or another file would be read than in a parse. */
  override valueSoFar(dest: string): unknown {
    const action = this.parser._actions.findLast((each) => each.dest === dest)
    const convert = (text: unknown): unknown =>
      action && typeof text === 'string' ? convertText(this.parser, action, text) : (text ?? [])
    const held: unknown = this.namespace[dest]
    return Array.isArray(held) && held === action?.default ? held : [held].flat().flatMap(convert)
  }

  allExtras(): string[] {
    return this.extras.concat(this.below?.allExtras() ?? [])
  }

  protected override convertDefault(action: Action, value: string): void {
    if (this.isHarmless(action)) super.convertDefault(action, value)
  }

  /** Any type but a built-in one may open files or have other effects. */
  private isHarmless(action: Action): boolean {
    const type = converterOf(this.parser, action)
    return type == null || BUILT_IN_TYPES.has(type)
  }

  protected override takeOption(index: number): number {
    try {
      return super.takeOption(index)
    } catch (error) {
      const refused = isUsageError(error) && ['wrong_count', 'unexpected_value'].includes(error.code)
      if (refused && error.argument) this.addStep(error.argument, [], undefined, index, index + 1)
      throw error
    }
  }

  private addStep(
    action: Action,
    tokens: string[],
    name: string | undefined,
    start: number,
    end: number,
  ): ExplanationStep {
    const fragment = this.parser._get_nargs_pattern(action)
    const step = { action: name ?? nameOf(action) ?? '', dest: action.dest, fragment, tokens, start, end }
    this.steps.push(step)
    return step
  }

  /** If the parse ended before a secret positional had its turn, any later value may have been meant for it. */
  noteOwedSecrets(): void {
    const { tokens = [], pattern = '' } = this.line ?? {}
    const owed = this.positionals.find(isSecret)
    const reached = this.steps.findLast((step) => !step.source)?.end ?? 0
    if (owed)
      this.noteSecrets(
        owed,
        tokens.filter((_, index) => index >= reached && pattern[index] === 'A'),
      )
    this.below?.noteOwedSecrets()
  }

  report(masks: Masks, error?: ArgumentError): Explanation {
    const show = (token: string): string => masks.get(token) ?? token
    const { tokens = [], pattern = '' } = this.line ?? {} // An unreadable @file leaves no line.
    const explanation: Explanation = {
      prog: this.parser.prog,
      pattern,
      tokens: tokens.map((text, index) => {
        const letter = pattern[index] as keyof typeof CLASSES
        return { text: show(text), letter, class: CLASSES[letter] }
      }),
      steps: masks.size ? this.steps.map((step) => ({ ...step, tokens: step.tokens.map(show) })) : this.steps,
      extras: this.allExtras().map(show),
      ...(this.below && { subcommand: this.below.report(masks) }),
      ...(error && { error: { code: error.code, message: error.message } }),
    }
    return Object.defineProperty(explanation, 'toString', { value: () => formatExplanation(explanation) })
  }
}
