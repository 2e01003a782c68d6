// The errors of argrex/tool: each names its cause once, and says what to do about it. Codes and fields do not change.

import type { Context } from '../../context'
import type { Action, ArgumentError, ArgumentParser } from '../../index'
import {
  arityFor,
  blame,
  closestMatch,
  countSlots,
  describeExpected,
  isOlderParse,
  isSchema,
  isWorded,
  nameOf,
  offscreenFormatter,
  picksCommand,
  reasonOf,
  repr,
  say,
  slotAt,
  STATE,
  variableOf,
} from '../../internal'
import type { MessageId } from '../../messages'
import type { Parse } from '../../parse/parse'
import { follows } from './settings'
import { findDashedValue, findGreedyOption, findMisplacedOption, unknownOptions } from './tips'

/** With more commands than this, the help lists them better than an error can. */
const MOST_COMMANDS = 8

interface FailedLine {
  error: ArgumentError
  /** The commands on the line, from the root down, and the one that the error is about. */
  levels: Parse[]
  level: Parse
  /** The likely causes that are not in the message yet. Each gets a line of its own. */
  tips: string[]
  /** Whether the tips tell of an option that stands beside the wrong command. */
  isMisplaced: boolean
}

export function reword(error: ArgumentError, context: Context, hints: string[]): boolean {
  const levels: Parse[] = []
  for (let level = context.last; level; level = level.above) levels.unshift(level)
  const level = levels.findLast(({ parser }) => parser._actions.includes(error.argument!)) ?? context.last!
  if (!level || isOlderParse(level) || !follows(level.parser, 'brief_errors')) return false

  const failure = { error, levels, level, tips: [...hints], isMisplaced: false }
  addTips(failure)
  // A custom action may use a code with words of its own, which stay.
  const isOurs = isWorded(context, reasonOf(error)) || error.code === 'invalid_value'
  if (isOurs) error.message = rewordByCode(failure) ?? error.message
  for (const tip of failure.tips) {
    const id = '%(message)s\n  tip: %(tip)s'
    const { message } = error
    error.message = canSay(failure, id) ? say(id, { message, tip }) : `${message} (${tip})`
  }
  return true
}

function addTips(failure: FailedLine): void {
  const { error, levels, level } = failure
  const { name, side, command } = findMisplacedOption(levels) ?? {}
  const misplaced =
    side && sayIfAble(failure, `option %(name)r goes ${side} the command %(command)r`, { name, command })
  // An option that another command has is no typo, so the hint that takes it for one is dropped.
  if (misplaced) Object.assign(failure, { tips: [misplaced], isMisplaced: true })

  const dashed = findDashedValue(level)
  const example = dashed && `${dashed.name}=${dashed.value}`
  const attach =
    dashed && sayIfAble(failure, 'to give it %(value)r, write %(example)r', { value: dashed.value, example })
  if (attach) failure.tips.push(attach)

  const greedy = findGreedyOption(error, level)
  const id = "%(name)s took %(value)r; write '--' after its own values"
  if (greedy && canSay(failure, id))
    failure.tips.push(say(id, { name: greedy.name, value: greedy.values.at(-1) }))
}

function rewordByCode(failure: FailedLine): string | undefined {
  switch (failure.error.code) {
    case 'invalid_choice':
      return describeCommand(failure)
    case 'invalid_value':
      return describeRefusedItem(failure)
    case 'unrecognized_arguments':
      return describeExtras(failure)
    case 'unexpected_value':
      return describeFlagValue(failure)
    case 'wrong_count':
      return describeCount(failure)
    case 'missing_required':
      return describeMissing(failure)
    default:
      return undefined
  }
}

/** A tool whose catalogue has the usual errors but not this one keeps the usual wording, and so its language. */
function canSay({ level }: FailedLine, id: MessageId): boolean {
  const { messages } = level.parser[STATE]
  const usual = ['unrecognized arguments: %s', 'argument %(argument_name)s: %(message)s']
  return !messages || !!messages[id] || !usual.some((each) => messages[each])
}

function sayIfAble(failure: FailedLine, id: MessageId, values: Record<string, unknown>): string | undefined {
  return canSay(failure, id) ? say(id, values) : undefined
}

function withName(
  { argument, argument_name }: ArgumentError,
  reason: string | undefined,
): string | undefined {
  return reason && blame(argument!, argument_name!, reason)
}

function describeCommand(failure: FailedLine): string | undefined {
  const { argument, value, suggestion, choices = [] } = failure.error
  if (!argument || !picksCommand(argument)) return undefined
  // In `--jobs 3 dump`, the mistake is the option's place, and not that its value is no command.
  if (failure.isMisplaced) return failure.tips.shift()
  // `suggestion` may be an option, from the hint for a typo earlier on the line.
  const closest = suggestion && closestMatch(String(value), choices.map(String))
  if (closest)
    return sayIfAble(failure, 'unknown command %(value)r, maybe you meant %(closest)r?', { value, closest })
  if (!choices.length || choices.length > MOST_COMMANDS)
    return sayIfAble(failure, 'unknown command %(value)r', { value })
  const listed = choices.map((choice) => repr(choice)).join(', ')
  return sayIfAble(failure, 'unknown command %(value)r (choose from %(choices)s)', { value, choices: listed })
}

/** A validator's message says what it expected, but not what it was given. */
function describeRefusedItem(failure: FailedLine): string | undefined {
  const { error } = failure
  const { argument, slot, value } = error
  if (!argument || value === undefined || !isSchema(slotAt(argument, slot ?? 0).type)) return undefined
  return withName(
    error,
    sayIfAble(failure, 'invalid value %(value)r: %(message)s', { value, message: reasonOf(error) }),
  )
}

/** As clap does, this tells of one mistake. The values after an unknown option were probably meant for it. */
function describeExtras(failure: FailedLine): string | undefined {
  const { error, levels, tips } = failure
  // The tip for a mistyped or misplaced option says all that there is to say.
  if (tips.length === 1 && (failure.isMisplaced || error.suggestion)) return tips.pop()
  const [option] = levels.flatMap(unknownOptions)
  if (option !== undefined) return sayIfAble(failure, 'unknown option %(option)r', { option })
  const [value, other] = error.extras ?? []
  return other === undefined ? sayIfAble(failure, 'unexpected argument %(value)r', { value }) : undefined
}

function describeFlagValue(failure: FailedLine): string | undefined {
  const { error } = failure
  if (error.max !== 0) return undefined
  return withName(
    error,
    sayIfAble(failure, 'takes no value, but was given %(value)r', { value: error.value }),
  )
}

function describeCount(failure: FailedLine): string | undefined {
  const { error, level } = failure
  if (!error.argument) return undefined
  const slots = slotsText(level.parser, error.argument)
  const message = sayIfAble(failure, '%(message)s: %(slots)s', { message: reasonOf(error), slots })
  // Where one token holds the values, as in `--size 3x4`, the error is about that token.
  const { value } = error
  const quoted =
    message &&
    value !== undefined &&
    sayIfAble(failure, 'invalid value %(value)r: %(message)s', { value, message })
  return withName(error, quoted || message)
}

/** As usage shows an argument's values: `W H [UNIT]`. */
function slotsText(parser: ArgumentParser, action: Action): string {
  const formatter = offscreenFormatter(parser)
  formatter._set_color(false)
  const isOption = action.option_strings.length > 0
  const name = isOption
    ? formatter._get_default_metavar_for_optional(action)
    : formatter._get_default_metavar_for_positional(action)
  return formatter._format_args(action, name)
}

function describeMissing(failure: FailedLine): string | undefined {
  const { error, level } = failure
  const missing = error.related ?? []
  const positional = missing.find((action) => !action.option_strings.length)
  const count = level.matches.reduce(
    (sum, { kind, values }) => sum + (kind === 'spare values' ? values.length : 0),
    0,
  )
  if (positional && missing.length === 1 && count > 0 && count < arityFor(positional).min) {
    const message = describeExpected(arityFor(positional))
    const reason = sayIfAble(failure, '%(message)s, but got %(count)s', { message, count })
    return reason && blame(positional, nameOfMissing(level.parser, positional), reason)
  }
  const names = missing.map((action) => describeOneMissing(failure, action))
  return say('the following arguments are required: %s', names.join(', '))
}

function nameOfMissing(parser: ArgumentParser, action: Action): string {
  return !action.option_strings.length && countSlots(action) > 1
    ? slotsText(parser, action)
    : `${nameOf(action)}`
}

function describeOneMissing(failure: FailedLine, action: Action): string {
  const { parser } = failure.level
  const name = nameOfMissing(parser, action)
  const variable = variableOf(parser, action)
  if (variable) return sayIfAble(failure, '%(name)s (or set %(variable)s)', { name, variable }) ?? name
  const arity = arityFor(action)
  const hidesCount = !action.option_strings.length && arity.min > 1 && name === nameOf(action)
  return hidesCount ? `${name} (${describeExpected(arity)})` : name
}
