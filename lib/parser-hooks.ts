// The steps of a parse that a subclass may override, with CPython's names and signatures.

import type { Action } from './actions/action'
import type { Namespace } from './actions/namespace'
import { matchArgument, matchPositionals } from './match/allocate'
import { NEGATIVE_NUMBER, readOption, readPartialOption, type OptionTuple } from './match/classify'
import { fragmentOf } from './match/fragments'
import { arityFor } from './nargs'
import { STATE } from './state'
import { GroupHolder } from './define/groups'
import { parseKnown, parseWithinHook } from './parse/entry'
import { readArgumentFiles } from './sources/argument-files'
import { checkValue, getValue } from './parse/convert'
import { getValues } from './parse/values'

export abstract class ParserHooks<Facts, Flavour> extends GroupHolder<Facts, 'parser', Flavour> {
  abstract allow_abbrev: boolean

  /** What a value may look like although it starts with a dash. */
  _negative_number_matcher: RegExp = NEGATIVE_NUMBER

  /** What `parse_known_args` and `parse_known_intermixed_args` both do. */
  _parse_known_args2(
    args: readonly string[] | undefined,
    namespace: object | undefined,
    intermixed: boolean,
  ): [Namespace, string[]] {
    return parseKnown(this[STATE].parser, intermixed ? 'intermixed' : 'plain', args, namespace)
  }

  /** Parses the tokens into a namespace that holds the defaults. A bad line throws an `ArgumentError`. */
  _parse_known_args(
    arg_strings: string[],
    namespace: Namespace,
    intermixed?: boolean,
  ): [Namespace, string[]] {
    return parseWithinHook(this[STATE].parser, arg_strings, namespace, intermixed)
  }

  /** Replaces each @file with its arguments. It is called for the command line, and for the arguments of each file. */
  _read_args_from_files(arg_strings: string[]): string[] {
    const isOverridden = this._read_args_from_files !== ParserHooks.prototype._read_args_from_files
    return readArgumentFiles(this[STATE].parser, arg_strings, isOverridden)
  }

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
    return fragmentOf(arityFor(action), action.option_strings.length > 0).source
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
