// Takes out of a port what Python cannot be asked about: argrex's own features, and what stands for the tool's parts.

import { ArgumentParser, commandsOf, exportedName, FileType, NOTES, STATE, SUPPRESS } from '../../internal'
import type { Action } from '../../index'
import type { CapturedTool } from '../capture/captured'
import { parsersIn } from '../model'
import { everyParser, ownTypeOf } from './pairs'

/** Returns what has been taken out and is not the tool's, in the report's words. */
export function makePlain(root: ArgumentParser, tool: CapturedTool, handPorted: Set<string>): string[] {
  const models = parsersIn(tool.parser)
  const dests = new Set(models.flatMap((model) => model.arguments.map(({ dest }) => dest)))
  const hasSources = models.some(({ config }) => config)
  const read = [...tool.variablesRead, ...Object.keys(tool.environment)]
  const dropped = new Set<string>()
  for (const parser of everyParser(root)) {
    const state = parser[STATE]
    if (state.related) dropped.add('relations')
    if (!hasSources && state.config) dropped.add('config')
    if (!hasSources && state.envPrefix !== undefined) dropped.add('env_prefix')
    state.related = undefined
    if (!hasSources) Object.assign(state, { hasSources: false, envPrefix: undefined, config: undefined })
    for (const action of parser._actions) {
      const { env } = action[NOTES] ?? {}
      const keepsVariable = hasSources && !(env && read.includes(env))
      if (env && read.includes(env)) takeVariable(action, env)
      else if (env && !hasSources) dropped.add(`$${env}`)
      const notes = { secret: undefined, requires: undefined, conflicts: undefined }
      if (action[NOTES]) action[NOTES] = { ...action[NOTES], ...notes, env: keepsVariable ? env : false }
      if (handPorted.has(action.dest) && !dests.has(action.dest)) action.help = SUPPRESS
      // No file is opened, whichever argument has the type.
      if (ownTypeOf(parser, action) instanceof FileType) action.type = undefined
    }
    if (tool.parts.some(({ kind }) => kind === 'override')) dropOverrides(parser)
    const commands = commandsOf(parser)
    if (commands) Object.setPrototypeOf(commands, stockPrototype(commands))
    // Python prints the marker, where argrex hides the command.
    for (const entry of commands?._choices_actions ?? []) if (entry.help === SUPPRESS) entry.help = 'hidden'
  }
  return [...dropped]
}

/** `env: 'TOKEN'` stands for the tool's `default=os.environ.get('TOKEN')`, and is turned back into that. */
function takeVariable(action: Action, name: string): void {
  const value = process.env[name]
  if (!value) return
  action.default = action.nargs === 0 ? action.const : value
  if (action.option_strings.length) action.required = false
}

function dropOverrides(parser: ArgumentParser): void {
  for (const name of Object.keys(parser))
    if (typeof Reflect.get(ArgumentParser.prototype, name, parser) === 'function')
      Reflect.deleteProperty(parser, name)
  Object.setPrototypeOf(parser, stockPrototype(parser))
}

function stockPrototype(value: object): object {
  const prototype: object = Object.getPrototypeOf(value)
  return exportedName(prototype) ? prototype : stockPrototype(prototype)
}

/** Without the names of variables, which argparse alone does not print. */
export function plainHelp(parser: ArgumentParser): string {
  const notes = parser._actions.map((action) => action[NOTES])
  for (const action of parser._actions) action[NOTES] = { ...action[NOTES], env: false }
  try {
    return parser.format_help()
  } finally {
    parser._actions.forEach((action, index) => (action[NOTES] = notes[index]))
  }
}
