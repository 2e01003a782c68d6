// The exports of `argrex/completion`. Everything here is kept in every later release.

import { Action, currentContext, lineage, NOTES, repr, stdout, SUPPRESS } from '../internal'
import type { ActionConstructorOptions, ArgumentParser, Namespace } from '../index'
import { ANSWERS } from './route'
import { renderScript, SHELLS, type Shell } from './script'
import { answerTab, takeLine } from './tab/answer'

export * as default from './index'
export type { Shell }

/**
 * A completion script for the command named by the parser's `prog`. In bash, zsh and fish a Tab starts the tool only
 * for a value whose `complete` is a function. That, and any Tab in the other shells, needs a `CompletionAction`.
 */
export function format_completion(parser: ArgumentParser, shell: Shell): string {
  if (!SHELLS.includes(shell))
    throw new TypeError(`unknown shell ${repr(shell)}; use one of ${SHELLS.join(', ')}`)
  if (!parser?._action_groups) throw new TypeError(`pass an ArgumentParser, not ${repr(parser)}`)
  return renderScript(parser, shell)
}

/**
 * Prints the whole program's completion script and exits: `.arg('--completion', { action: CompletionAction })`.
 * It also answers that script's questions at a Tab.
 */
export class CompletionAction extends Action {
  /** Only in the types: this action leaves nothing in the result. */
  declare readonly '~stores': never
  /** @internal */
  readonly [ANSWERS] = true

  constructor(options: ActionConstructorOptions) {
    super({
      metavar: 'SHELL',
      help: 'print the completion script for a shell (%(choices)s) and exit',
      choices: [...SHELLS],
      ...options,
      default: SUPPRESS,
    })
    this[NOTES] = { ...this[NOTES], exits: true }
  }

  override call(
    parser: ArgumentParser,
    _namespace: Namespace,
    shell: unknown,
    _option_string?: string,
  ): void {
    const context = currentContext()
    const line = takeLine()
    if (line && context?.parse) return answerTab(context, line, shell as Shell)
    const root = lineage(parser).at(-1)!
    parser._print_message(format_completion(root, shell as Shell), stdout())
    parser.exit()
  }
}
