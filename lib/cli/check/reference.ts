// Builds the described parser in argrex by brute force, with none of the writer's steps. It shows what
// Python 3.14 makes of the tool's definitions, which tells a wrong port from an older Python.

import * as argrex from '../../index'
import { decode, type ArgumentModel, type ParserModel } from '../model'

const { ArgumentParser, BooleanOptionalAction, HelpFormatter } = argrex

export function buildReference(model: ParserModel): argrex.ArgumentParser {
  return fill(new ArgumentParser(settingsOf(model)), model)
}

function settingsOf({ settings, formatter }: ParserModel): argrex.ArgumentParserOptions {
  class Layout extends HelpFormatter {
    constructor(options: argrex.HelpFormatterOptions) {
      super({ ...options, ...formatter.layout })
    }
  }
  return {
    ...settings,
    add_help: false,
    formatter_class: [...formatter.classes.map((name) => argrex[name]), Layout],
  }
}

function fill(parser: argrex.ArgumentParser, model: ParserModel): argrex.ArgumentParser {
  const actions = model.arguments.map((argument) => addAction(parser, argument))
  const pick = (members: number[]): argrex.Action[] => members.map((index) => actions[index])
  for (const { required, members } of model.exclusive)
    parser.add_mutually_exclusive_group({ required })._group_actions = pick(members)
  parser._action_groups = model.groups.map(({ title, description, members }) =>
    Object.assign(parser.add_argument_group(title ?? undefined, description ?? undefined), {
      _group_actions: pick(members),
    }),
  )
  for (const [name, value] of model.defaults) parser._defaults[name] = decode(value)
  return parser
}

function addAction(parser: argrex.ArgumentParser, argument: ArgumentModel): argrex.Action {
  const { kind, flags, dest, required, type, commands } = argument
  const fields = Object.fromEntries(
    Object.entries(argument.fields).map(([name, value]) => [name, decode(value)]),
  )
  if (commands) {
    const picker = parser.add_subparsers({ prog: argument.prog ?? undefined })
    for (const { name, parser: below, ...options } of commands)
      fill(picker.add_parser(name, { ...(options as object), ...settingsOf(below) }), below)
    return Object.assign(picker, fields, { dest, required, choices: picker.choices })
  }
  const Class = (
    kind === 'boolean'
      ? BooleanOptionalAction
      : parser._registry_get('action', kind === 'custom' ? 'store' : kind)
  ) as argrex.ActionClass
  const action = new Class({ option_strings: [], dest })
  Object.assign(action, fields, {
    option_strings: flags,
    required,
    type: type && 'name' in type ? type.name : undefined,
  })
  return parser._add_action(action)
}
