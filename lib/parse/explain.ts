// `explain`: the real parse loop, with steps recorded instead of actions run.

import type { Action } from '../actions/action'
import { _HelpAction, _VersionAction } from '../actions/built-in'
import { Namespace } from '../actions/namespace'
import { transact } from '../context'
import { BUILT_IN_TYPES } from '../actions/types'
import { ArgumentError, nameOf } from '../errors'
import { formatExplanation, type Explanation, type ExplanationStep } from '../help/explanation'
import type { ArgumentParser } from '../argument-parser'
import { addHints, unrecognized } from './failure'
import { Parse } from './parse'
import { commandOf } from '../define/subcommands'
import { converterOf, getValues } from './values'

const CLASSES = { O: 'option', A: 'value', '-': 'separator' } as const
/** Thrown at help or version, where a real parse would exit. */
const EXIT = Symbol()

export function explain(parser: ArgumentParser, tokens: readonly string[]): Explanation {
  return transact(() => {
    const rehearsal = new Rehearsal(parser, 'plain', new Namespace(), undefined)
    let failure: ArgumentError | undefined
    try {
      rehearsal.run(tokens)
      if (rehearsal.extras.length) throw unrecognized(rehearsal.extras)
    } catch (error) {
      if (error instanceof ArgumentError) addHints((failure = error))
      else if (error !== EXIT) throw error
    }
    return rehearsal.report(failure)
  })
}

class Rehearsal extends Parse {
  private readonly steps: ExplanationStep[] = []
  private below: Rehearsal | undefined

  protected override take(
    action: Action,
    tokens: string[],
    name: string | undefined,
    start: number,
    end: number,
  ): void {
    const { parser } = this
    this.addStep(action, tokens, name, start, end)
    if (this.isHarmless(action)) getValues(parser, action, tokens)
    this.tally.record(action, name !== undefined || tokens.length > 0)
    this.namespace[action.dest] = undefined // Whatever it would hold, it is no longer a default to convert.
    if (action instanceof _HelpAction || action instanceof _VersionAction) throw EXIT

    const command = commandOf(parser, action, tokens[0])
    if (!command) return
    this.below = new Rehearsal(command, 'plain', new Namespace(), this)
    this.below.run(tokens.slice(1))
    this.extras = this.extras.concat(this.below.extras)
    Object.assign(this.namespace, this.below.namespace)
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
      const refused =
        error instanceof ArgumentError && ['wrong_count', 'unexpected_value'].includes(error.code)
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
  ): void {
    const fragment = this.parser._get_nargs_pattern(action)
    this.steps.push({ action: name ?? nameOf(action) ?? '', dest: action.dest, fragment, tokens, start, end })
  }

  report(error?: ArgumentError): Explanation {
    const { tokens = [], pattern = '' } = this.line ?? {} // An unreadable @file leaves no line.
    const explanation: Explanation = {
      prog: this.parser.prog,
      pattern,
      tokens: tokens.map((text, index) => {
        const letter = pattern[index] as keyof typeof CLASSES
        return { text, letter, class: CLASSES[letter] }
      }),
      steps: this.steps,
      extras: this.extras,
      ...(this.below && { subcommand: this.below.report() }),
      ...(error && { error: { code: error.code, message: error.message } }),
    }
    return Object.defineProperty(explanation, 'toString', { value: () => formatExplanation(explanation) })
  }
}
