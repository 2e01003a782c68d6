// The parser of argrex/tool, and its list of differences.

import { ArgumentParser, FLAVOUR, results, RETURNS_EXTRAS, say, STATE } from '../../internal'
import type { CheckedSubparserOptions, SubArgumentParserOptions, WrapperOptions } from '../../define/options'
import type { Flavour, Flavoured } from '../../flavour'
import type { _SubParsersAction, ArgumentParserClass, Namespace } from '../../index'
import { flavoured, lacksFlavour, type Class } from '../classes'
import { adjust, camelDest } from './arguments'
import { reword } from './errors'
import { copyDefaults, indexFields } from './fields'
import { ToolFormatter } from './formatter'
import { warnOfLostDashes } from './tips'
import { listType, readType } from './types'
import { amend, pointToHelp } from './words'
import { CONVENTIONS, follows, switchesOf, type Switches } from './settings'

const TOOL: Flavour = {
  name: 'tool',
  omitsEmptyProg: true,
  defaults: {
    allow_abbrev: false,
    intermixed: true,
    suggest_on_error: 'all',
    formatter_class: ToolFormatter,
  },
  keywords: CONVENTIONS,
  dest: camelDest,
  defined: adjust,
  readType,
  listType,
  commandOptions: withHelp,
  afterError: pointToHelp,
  reword,
  amend,
}

function extendParser(Base: ArgumentParserClass): Class<ArgumentParser> {
  return class extends Base {
    static [FLAVOUR] = TOOL

    static {
      if (RETURNS_EXTRAS in Base.prototype.parse_known_args)
        Object.assign(this.prototype.parse_known_args, { [RETURNS_EXTRAS]: true })
    }

    constructor(...args: [object?]) {
      super(...args)
      const given: Switches = (this[STATE].settings as Switches | undefined) ?? {}
      for (const name of CONVENTIONS) switchesOf(this)[name] = given[name]
    }

    override parse_known_args(args?: readonly string[], namespace?: object): never {
      return parseFields(this, () => super.parse_known_args(args, namespace))
    }

    override parse_known_intermixed_args(args?: readonly string[], namespace?: object): never {
      return parseFields(this, () => super.parse_known_intermixed_args(args, namespace))
    }

    override parse_wrapper_args(args?: readonly string[], options?: WrapperOptions<object>): never {
      return parseFields(this, () => super.parse_wrapper_args(args, options))
    }

    override add_subparsers(options: CheckedSubparserOptions = {}): _SubParsersAction {
      const { parser_class: Given, inherit, help_command, metavar } = options
      switchesOf(this).help_command = help_command
      const listing = { title: say('commands', undefined, this), metavar: metavar ?? 'COMMAND' }
      return super.add_subparsers({
        ...(follows(this, 'list_commands') && listing),
        ...options,
        parser_class: lacksFlavour(Given) ? extendParser(Given) : Given,
        inherit: inherit ?? (this[STATE].parent ? undefined : true),
        help_command: follows(this, 'help_command'),
      })
    }
  }
}

export const ToolParser = flavoured('ArgumentParser', extendParser(ArgumentParser), TOOL)

/** The result is typed `never` only so that it suits every signature of the methods above. */
function parseFields(parser: ArgumentParser, parse: () => [object, string[]]): never {
  indexFields(parser)
  const result = parse()
  warnOfLostDashes(results().get(result[0]))
  copyDefaults(parser, result[0] as Namespace)
  return result as never
}

/** A subcommand is listed even if it has no help, with the first sentence of its description. */
function withHelp(options: SubArgumentParserOptions, above: Flavoured): SubArgumentParserOptions {
  if (options.help != null || !follows(above, 'list_commands')) return options
  const [paragraph] = (options.description ?? '').trim().split(/\n\s*\n/)
  const [sentence] = paragraph.replace(/\s+/g, ' ').split(/(?<!\b(?:e\.g|i\.e|vs|etc))\.(?: |$)/)
  // Help is always filled in, and a description only if it has `%(prog)s`.
  return {
    ...options,
    help: options.description?.includes('%(prog)') ? sentence : sentence.replaceAll('%', '%%'),
  }
}
