// Keeps count of the arguments that a command line has used, to find conflicts and what is missing.

import type { Action } from '../actions/action'
import { ArgumentError, nameOf } from '../errors'
import { SUPPRESS } from '../nargs'
import type { ArgumentParser } from './argument-parser'

export class Tally {
  /** Each matched action. It is `false` for a positional that matched no token, and so was not given. */
  readonly matched = new Map<Action, boolean>()

  /** `above` is the tally of the command that this parser is a subcommand of. */
  constructor(
    private readonly parser: ArgumentParser,
    private readonly above: Tally | undefined,
  ) {
    above?.matched.forEach((_, action) => action.global && this.matched.set(action, true))
  }

  record(action: Action, isGiven: boolean): void {
    this.matched.set(action, isGiven)
    if (!isGiven) return
    for (const { _group_actions: members } of this.parser._mutually_exclusive_groups) {
      const rival =
        members.includes(action) && members.find((other) => other !== action && this.matched.get(other))
      if (!rival) continue
      const facts = { code: 'exclusive_conflict' as const, related: [rival] }
      throw new ArgumentError(action, `not allowed with argument ${nameOf(rival)}`, facts)
    }
    if (action.global) this.above?.record(action, true)
  }

  /** `missing` holds the required arguments that were not matched. */
  checkRequired(missing: Action[]): void {
    if (missing.length) {
      const message = `the following arguments are required: ${missing.map(nameOf).join(', ')}`
      throw Object.assign(
        new ArgumentError(undefined, message, { code: 'missing_required', related: missing }),
        {
          argument: missing[0],
          argument_name: nameOf(missing[0]),
        },
      )
    }
    for (const { required, _group_actions: members } of this.parser._mutually_exclusive_groups) {
      if (!required || members.some((member) => this.matched.get(member))) continue
      const names = members.filter((member) => member.help !== SUPPRESS).map(nameOf)
      const facts = { code: 'missing_one_of' as const, related: [...members] }
      throw new ArgumentError(undefined, `one of the arguments ${names.join(' ')} is required`, facts)
    }
  }
}
