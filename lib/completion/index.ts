// The exports of `argrex/completion`. Everything here is kept in every later release.

import { describe_parser } from '../docs/describe'
import { stdout } from '../host'
import {
  Action,
  SUPPRESS,
  type ActionConstructorOptions,
  type ArgumentParser,
  type Namespace,
} from '../index'
import { repr } from '../python/repr'
import { lineage, NOTES } from '../state'
import { renderScript, SHELLS, type Shell } from './script'

export * as default from './index'
export type { Shell }

/** A static completion script for the command named by the parser's `prog`. A Tab never starts Node. */
export function format_completion(parser: ArgumentParser, shell: Shell): string {
  if (!SHELLS.includes(shell))
    throw new TypeError(`unknown shell ${repr(shell)}; use one of ${SHELLS.join(', ')}`)
  return renderScript(describe_parser(parser), shell)
}

/** Prints the whole program's completion script and exits: `.arg('--completion', { action: CompletionAction })`. */
export class CompletionAction extends Action {
  /** Only in the types: this action leaves nothing in the result. */
  declare readonly '~stores': never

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
    const root = lineage(parser).at(-1)!
    parser._print_message(format_completion(root, shell as Shell), stdout())
    parser.exit()
  }
}
