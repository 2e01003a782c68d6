// The differences that lie in a parser's own methods.

import { ArgumentError, arityOf, FLAVOUR } from '../../internal'
import type { Flavour } from '../../flavour'
import type { _SubParsersAction, Action, ArgumentParser, ArgumentParserClass } from '../../index'
import type { CheckedSubparserOptions } from '../../define/options'
import { lacksFlavour, type Class } from '../classes'
import { rename, rewordChoice } from './errors'
import type { VersionRules } from './rules'

/** Each override starts from what `Base` does, so `Base` may be a user's class too. */
export function extendParser(
  Base: ArgumentParserClass,
  rules: VersionRules,
  flavour: Flavour,
): Class<ArgumentParser> {
  return class extends Base {
    static [FLAVOUR] = flavour

    override add_subparsers(options: CheckedSubparserOptions = {}): _SubParsersAction {
      const { prog, parser_class: Given } = options
      return super.add_subparsers({
        ...options,
        prog: prog ?? commandPrefix(this, rules),
        parser_class: lacksFlavour(Given) ? extendParser(Given, rules, flavour) : Given,
      })
    }

    override _get_nargs_pattern(action: Action): string {
      const usual = super._get_nargs_pattern(action)
      const isRemainder = usual === '([AO]*)' && arityOf(action.nargs).kind === 'remainder'
      return rules.remainderKeepsDashes && isRemainder ? '(.*)' : usual
    }

    override _get_values(action: Action, arg_strings: string[]): unknown {
      try {
        return super._get_values(action, arg_strings)
      } catch (error) {
        if (isAbout(action, error) && !action.option_strings.length) rename(error, action, rules)
        throw error
      }
    }

    override _check_value(action: Action, value: unknown): void {
      try {
        super._check_value(action, value)
      } catch (error) {
        const isChoice = isAbout(action, error) && error.code === 'invalid_choice'
        if (isChoice && (rules.choicesByRepr || rules.choicesUnquoted))
          rewordChoice(error, value, this, rules)
        throw error
      }
    }
  }
}

function isAbout(action: Action, error: unknown): error is ArgumentError {
  return error instanceof ArgumentError && error.argument === action
}

/** What each subcommand's name is put after, or undefined for the usual: the program and its positionals. */
function commandPrefix(parser: ArgumentParser, rules: VersionRules): string | undefined {
  if (!rules.progFromUsage && !rules.progWithRequiredOptions) return undefined
  // A global option is in each subcommand's own usage already.
  const options = rules.progWithRequiredOptions ? parser._get_optional_actions() : []
  const shown = [
    ...options.filter(({ required, global }) => required && !global),
    ...parser._get_positional_actions(),
  ]
  const usage = rules.progFromUsage ? parser.usage : undefined
  if (usage == null && !shown.length) return undefined
  const formatter = parser._get_formatter()
  formatter._set_color(false)
  formatter.add_usage(usage, shown, parser._mutually_exclusive_groups, '')
  return formatter.format_help().trim()
}
