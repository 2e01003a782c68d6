import { Action, KEYWORDS } from '../actions/action'

/** A subcommand's line in help. Users know it as `_SubParsersAction._ChoicesPseudoAction`. */
export class CommandRow extends Action {
  /** @internal */
  static override [KEYWORDS] = Action[KEYWORDS]

  constructor(name: string, aliases: readonly string[] = [], help?: string) {
    const metavar = aliases.length ? `${name} (${aliases.join(', ')})` : name
    super({ option_strings: [], dest: name, help, metavar })
  }
}
