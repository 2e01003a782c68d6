// The steps of a parse that a subclass may override, with CPython's names and signatures.

import type { Action } from './actions/action'
import { matchArgument, matchPositionals } from './match/allocate'
import { NEGATIVE_NUMBER, readOption, readPartialOption, type OptionTuple } from './match/classify'
import { fragmentOf } from './match/fragments'
import { arityOf } from './nargs'
import { STATE } from './state'
import { GroupHolder } from './define/groups'
import { checkValue, getValue, getValues } from './parse/values'

export abstract class ParserHooks<Facts, Flavour> extends GroupHolder<Facts, 'parser', Flavour> {
  abstract allow_abbrev: boolean

  /** What a value may look like although it starts with a dash. */
  _negative_number_matcher: RegExp = NEGATIVE_NUMBER

  /** Turns one line of an @file into arguments. An override may return an array or be a generator. */
  convert_arg_line_to_args<Args extends Iterable<string> = string[]>(arg_line: string): Args
  convert_arg_line_to_args(arg_line: string): Iterable<string>
  convert_arg_line_to_args(arg_line: string): Iterable<string> {
    return [arg_line]
  }

  /** The ways to read a token as an option, or undefined if it is a value. */
  _parse_optional(arg_string: string): OptionTuple[] | undefined {
    return readOption(this, arg_string)
  }

  /** The options that a token abbreviates, and the short option that it starts with. */
  _get_option_tuples(option_string: string): OptionTuple[] {
    return readPartialOption(this, option_string)
  }

  /** The action's regex fragment over the letters O, A and -. Its one group holds what the action takes. */
  _get_nargs_pattern(action: Action): string {
    return fragmentOf(arityOf(action.nargs), action.option_strings.length > 0).source
  }

  /** How many tokens an option takes, given the letters that follow it. */
  _match_argument(action: Action, arg_strings_pattern: string): number {
    return matchArgument(this, action, arg_strings_pattern)
  }

  /** The counts for as many of the leading positionals as the letters can satisfy. */
  _match_arguments_partial(actions: Action[], arg_strings_pattern: string): number[] {
    return matchPositionals(this, actions, arg_strings_pattern)
  }

  /** What an action receives for its tokens: one value or a list, converted and checked. */
  _get_values(action: Action, arg_strings: string[]): unknown {
    return getValues(this, action, arg_strings)
  }

  /** Converts one token with the action's type. */
  _get_value(action: Action, arg_string: string): unknown {
    return getValue(this[STATE].parser, action, arg_string)
  }

  /** Throws an `ArgumentError` if the converted value is not among the action's choices. */
  _check_value(action: Action, value: unknown): void {
    checkValue(this[STATE].parser, action, value)
  }

  _get_positional_actions(): Action[] {
    return this._actions.filter((action) => !action.option_strings.length)
  }

  _get_optional_actions(): Action[] {
    return this._actions.filter((action) => action.option_strings.length)
  }
}
