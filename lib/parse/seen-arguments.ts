// Keeps count of the arguments that a command line has used, to find conflicts and what is missing.

import type { Action } from '../actions/action'
import type { ArgumentParser } from '../argument-parser'
import { ArgumentError, nameOf } from '../errors'
import { say } from '../messages'
import { STATE } from '../state'
import { checkRelations, missingOneOf, missingRequired, relativesOf } from './relations'

const LONGEST_SEARCH = 32

/** Arguments of which a line may use only one: an exclusive group, or a pair that `conflicts`. */
interface Exclusion {
  required: boolean
  /** The first of them to be given. */
  holder?: Action
}

export class SeenArguments {
  /** The actions that were given lately. Filling a Set would cost a short line more than searching this. */
  private recent: Action[] = []
  private earlier: Set<Action> | undefined = undefined
  /** The positionals that matched no token, and so were not given. */
  private empty: Set<Action> | undefined = undefined
  /** The arguments for which a source had a value, where a higher one had given their dest. */
  private excused: Set<Action> | undefined = undefined
  private readonly exclusions: Map<Action, Exclusion[]> | undefined

  /** `above` is that of the command that this parser is a subcommand of. */
  constructor(
    private readonly parser: ArgumentParser,
    private readonly above: SeenArguments | undefined,
  ) {
    const hasAny = parser._mutually_exclusive_groups.length > 0 || parser[STATE].related
    this.exclusions = hasAny ? listExclusions(parser) : undefined
    if (!above) return
    this.earlier = new Set(above.allGiven().filter((action) => action.global))
    for (const action of this.earlier) this.claim(action)
  }

  isGiven(action: Action): boolean {
    return this.recent.includes(action) || !!this.earlier?.has(action)
  }

  /** Whether it satisfies a group or another argument that needs it. */
  isPresent(action: Action): boolean {
    return this.isGiven(action) || !!this.excused?.has(action)
  }

  isMatched(action: Action): boolean {
    return this.isPresent(action) || !!this.empty?.has(action)
  }

  isNeeded(action: Action): boolean {
    return action.required || !!this.exclusions?.get(action)?.some(({ required }) => required)
  }

  allGiven(): Action[] {
    return [...(this.earlier ?? []), ...this.recent]
  }

  /** An argument that has been given, and rules this one out. */
  rivalOf(action: Action): Action | undefined {
    for (const { holder } of this.exclusions?.get(action) ?? [])
      if (holder && holder !== action) return holder
    return action.global ? this.above?.rivalOf(action) : undefined
  }

  /** Rules out the argument's rivals. */
  claim(action: Action): void {
    for (const exclusion of this.exclusions?.get(action) ?? []) exclusion.holder ??= action
  }

  excuse(action: Action): void {
    ;(this.excused ??= new Set()).add(action)
    if (action.global) this.above?.excuse(action)
  }

  record(action: Action, isGiven: boolean): void {
    if (isGiven) this.recordGiven(action)
    else (this.empty ??= new Set()).add(action)
    if (action.global) this.above?.record(action, isGiven)
  }

  private recordGiven(action: Action): void {
    if (this.recent.push(action) > LONGEST_SEARCH) {
      for (const each of this.recent.splice(0)) (this.earlier ??= new Set()).add(each)
    }
    if (!this.exclusions) return
    const rival = this.rivalOf(action)
    if (rival) {
      const details = { code: 'exclusive_conflict' as const, related: [rival] }
      throw new ArgumentError(action, say('not allowed with argument %s', `${nameOf(rival)}`), details)
    }
    this.claim(action)
  }

  /** `missing` holds the required arguments that were not matched. */
  checkRequired(missing: Action[]): void {
    const { parser } = this
    if (missing.length) throw missingRequired(missing)
    for (const { required, _group_actions: members } of parser._mutually_exclusive_groups) {
      if (required && !members.some((member) => this.isPresent(member)))
        throw missingOneOf(members, 'one of the arguments %s is required')
    }
    if (parser[STATE].related || parser[STATE].groups) checkRelations(parser, this)
  }
}

function listExclusions(parser: ArgumentParser): Map<Action, Exclusion[]> {
  const exclusions = new Map<Action, Exclusion[]>()
  const add = (members: Action[], required: boolean): void => {
    const exclusion = { required }
    for (const member of members) {
      if (!exclusions.has(member)) exclusions.set(member, [])
      exclusions.get(member)!.push(exclusion)
    }
  }
  for (const group of parser._mutually_exclusive_groups) add(group._group_actions, group.required)
  for (const action of parser[STATE].related ?? []) {
    for (const rival of relativesOf(parser, action, 'conflicts')) add([action, rival], false)
  }
  return exclusions
}
