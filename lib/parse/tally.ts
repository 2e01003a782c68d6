// Keeps count of the arguments that a command line has used, to find conflicts and what is missing.

import type { Action } from '../actions/action'
import { ArgumentError, nameOf } from '../errors'
import { SUPPRESS } from '../nargs'
import type { ArgumentParser } from '../argument-parser'

const LONGEST_SEARCH = 32

export class Tally {
  /** The actions that were given lately. Filling a Set would cost a short line more than searching this. */
  private recent: Action[] = []
  private earlier: Set<Action> | undefined = undefined
  /** The positionals that matched no token, and so were not given. */
  private empty: Set<Action> | undefined = undefined

  /** `above` is the tally of the command that this parser is a subcommand of. */
  constructor(
    private readonly parser: ArgumentParser,
    private readonly above: Tally | undefined,
  ) {
    if (above) this.recent = above.allGiven().filter((action) => action.global)
  }

  isGiven(action: Action): boolean {
    return this.recent.includes(action) || !!this.earlier?.has(action)
  }

  isMatched(action: Action): boolean {
    return this.isGiven(action) || !!this.empty?.has(action)
  }

  allGiven(): Action[] {
    return [...(this.earlier ?? []), ...this.recent]
  }

  record(action: Action, isGiven: boolean): void {
    if (!isGiven) return void (this.empty ??= new Set()).add(action)
    if (this.recent.push(action) > LONGEST_SEARCH) {
      for (const each of this.recent.splice(0)) (this.earlier ??= new Set()).add(each)
    }
    for (const { _group_actions: members } of this.parser._mutually_exclusive_groups) {
      const rival =
        members.includes(action) && members.find((other) => other !== action && this.isGiven(other))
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
      if (!required || members.some((member) => this.isGiven(member))) continue
      const names = members.filter((member) => member.help !== SUPPRESS).map(nameOf)
      const facts = { code: 'missing_one_of' as const, related: [...members] }
      throw new ArgumentError(undefined, `one of the arguments ${names.join(' ')} is required`, facts)
    }
  }
}
