// Keeps count of the arguments that a command line has used, to find conflicts and what is missing.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { ArgumentError, nameOf } from '../errors'
import type { ArgumentParser } from '../argument-parser'
import { STATE } from '../state'
import { checkRelations, missingOneOf, missingRequired, relativesOf } from './relations'

const LONGEST_SEARCH = 32

export class SeenArguments {
  /** The actions that were given lately. Filling a Set would cost a short line more than searching this. */
  private recent: Action[] = []
  private earlier: Set<Action> | undefined = undefined
  /** The positionals that matched no token, and so were not given. */
  private empty: Set<Action> | undefined = undefined

  /** For each argument that has not been given yet, the lists of which a line may use only one. */
  private readonly exclusions: Map<Action, Action[][]> | undefined

  /** `above` is that of the command that this parser is a subcommand of. */
  constructor(
    private readonly parser: ArgumentParser,
    private readonly above: SeenArguments | undefined,
  ) {
    if (above) this.earlier = new Set(above.allGiven().filter((action) => action.global))
    const hasAny = parser._mutually_exclusive_groups.length > 0 || parser[STATE].related
    this.exclusions = hasAny ? listExclusions(parser) : undefined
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

  /** An argument that has been given, and rules this one out. */
  rivalOf(action: Action): Action | undefined {
    for (const members of this.exclusions?.get(action) ?? []) {
      const rival = members.find((other) => other !== action && this.isGiven(other))
      if (rival) return rival
    }
    return action.global ? this.above?.rivalOf(action) : undefined
  }

  record(action: Action, isGiven: boolean): void {
    if (!isGiven) {
      ;(this.empty ??= new Set()).add(action)
    } else {
      if (this.recent.push(action) > LONGEST_SEARCH) {
        for (const each of this.recent.splice(0)) (this.earlier ??= new Set()).add(each)
      }
      const rival = this.exclusions && this.rivalOf(action)
      if (rival) {
        const facts = { code: 'exclusive_conflict' as const, related: [rival] }
        throw new ArgumentError(action, say('not allowed with argument %s', `${nameOf(rival)}`), facts)
      }
      this.exclusions?.delete(action)
    }
    if (action.global) this.above?.record(action, isGiven)
  }

  /** `missing` holds the required arguments that were not matched. */
  checkRequired(missing: Action[]): void {
    const { parser } = this
    if (missing.length) throw missingRequired(missing)
    for (const { required, _group_actions: members } of parser._mutually_exclusive_groups) {
      if (required && !members.some((member) => this.isGiven(member)))
        throw missingOneOf(members, 'one of the arguments %s is required')
    }
    if (parser[STATE].related || parser[STATE].groups) checkRelations(parser, this)
  }
}

function listExclusions(parser: ArgumentParser): Map<Action, Action[][]> {
  const exclusions = new Map<Action, Action[][]>()
  const add = (members: Action[]): void => {
    for (const member of members) {
      if (!exclusions.get(member)?.push(members)) exclusions.set(member, [members])
    }
  }
  for (const group of parser._mutually_exclusive_groups) add(group._group_actions)
  for (const action of parser[STATE].related ?? []) {
    for (const rival of relativesOf(parser, action, 'conflicts')) add([action, rival])
  }
  return exclusions
}
