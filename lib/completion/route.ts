// Finds the words with which a script asks the tool: those that lead a parse straight to `CompletionAction`.

import type { Action } from '../actions/action'
import { commandOf, commandsOf, lineage, repr } from '../internal'
import type { ArgumentParser } from '../argument-parser'

/** On a `CompletionAction` of any loaded copy. */
export const ANSWERS = Symbol.for('argrex.answers')

/** The words of `prog`, such as `git` and `foo`. */
export function progWords(parser: ArgumentParser): string[] {
  return parser.prog.trim().split(/\s+/)
}

/** The arguments for the program. They name no other argument, since its action would run at each Tab. */
export function routeOf(parser: ArgumentParser, shell: string): string[] {
  const root = lineage(parser).at(-1)!
  const needs = `format_completion: the ${shell} script has to ask the tool`
  // The nearest first. The map grows as it is read.
  const paths = new Map([[root, progWords(root).slice(1)]])
  for (const [level, path] of paths) {
    const [firstPositional] = level._get_positional_actions()
    const isInReach = (action: Action): boolean =>
      action.option_strings.length > 0 || action === firstPositional
    const action = level._actions.find((each) => ANSWERS in each && isInReach(each))
    if (action?._list_choices()?.includes(shell) === false)
      throw new TypeError(`${needs}; add ${repr(shell)} to the choices of its CompletionAction`)
    if (action) return [...path, ...action.option_strings.slice(-1), shell]

    const commands = commandsOf(level)
    if (!commands || commands !== firstPositional) continue
    for (const name of Object.keys(commands.choices)) {
      const command = commandOf(level, commands, name)!
      if (!paths.has(command)) paths.set(command, [...path, name])
    }
  }
  throw new TypeError(`${needs}; add .arg('--completion', { action: CompletionAction }) to the top parser`)
}
