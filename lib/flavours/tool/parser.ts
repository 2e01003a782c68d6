// The parser of argrex/tool, and its list of differences.

import { findOption } from '../../actions/option-table'
import type { CheckedSubparserOptions, SubArgumentParserOptions } from '../../define/options'
import { FLAVOUR, type Flavour, type Flavoured } from '../../flavour'
import { ArgumentParser, type _SubParsersAction, type ArgumentParserClass } from '../../index'
import { say, type Draft } from '../../messages'
import { isPlainObject } from '../../python/repr'
import { STATE } from '../../state'
import { flavoured, lacksFlavour, type Class } from '../classes'
import { adjust, camelDest } from './arguments'
import { ToolFormatter } from './formatter'
import { CONVENTIONS, follows, switchesOf, type Switches } from './settings'

const TOOL: Flavour = {
  defaults: { allow_abbrev: false, suggest_on_error: 'all', formatter_class: ToolFormatter },
  keywords: CONVENTIONS,
  dest: camelDest,
  defined: adjust,
  commandOptions: withHelp,
  afterError: pointToHelp,
  amend: usePlainWords,
}

function extendParser(Base: ArgumentParserClass): Class<ArgumentParser> {
  return class extends Base {
    static [FLAVOUR] = TOOL

    constructor(...args: [object?]) {
      super(...args)
      const given: Switches = (this[STATE].settings as Switches | undefined) ?? {}
      for (const name of CONVENTIONS) switchesOf(this)[name] = given[name]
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

/** A parser with no help option has only its usage to show. */
function pointToHelp(parser: ArgumentParser): string | undefined {
  const option = ['--help', '-h'].find((name) => findOption(parser, name)?.nargs === 0)
  if (!option || !follows(parser, 'brief_errors')) return undefined
  return say("Try '%(prog)s %(option)s'.\n", { prog: parser.prog.replace(/\n +/g, ' '), option }, parser)
}

function usePlainWords(draft: Draft, speaker: Flavoured): void {
  const { id, text, values } = draft
  if (!isPlainObject(values) || !follows(speaker, 'brief_errors')) return
  if (id === '[Errno %(number)s] %(reason)s: %(file)r' && text === id) draft.text = '%(reason)s: %(file)r'
  if (id === 'invalid %(type)s value: %(value)r' && /^(<lambda>|type)$/.test(String(values.type)))
    draft.text = say('invalid value: %(value)r', undefined, speaker)
  // The reason ends with the file's name, which this message has just given.
  if (id === "can't open '%(filename)s': %(error)s")
    values.error = String(values.error).replace(/: ['"].*/s, '')
}
