// Settles how a line is to be read, before any of it is matched. docs/engine.md shows each step on a command line.
//
// Some steps have to know how a reading would end. They find out by a rehearsal, which goes through the real
// matches and runs no action.

import type { Action } from '../actions/action'
import { picksCommand } from '../actions/commands'
import { isUsageError } from '../errors'
import { COMMANDS, STATE } from '../state'
import { childOf, collectorOf, leaveToChild } from './child'
import { leaveToDefault } from './default-command'
import {
  hasVariable,
  isNeeded,
  isWrapping,
  subcommand,
  type Fit,
  type GiveBack,
  type Grammar,
  type Mode,
  type Plan,
  type Rehearsal,
} from './grammar'
import { mayGainByIntermixing } from './intermixed'
import { classifyLine } from './line'
import { omitSupplied } from './omit'
import { chooseGiveBack } from './reserve'
import { matchLine } from './walk'

export function planLine(parser: Grammar, tokens: readonly string[], mode: Mode): Plan {
  return intermix(planInMode(parser, tokens, mode))
}

function planInMode(parser: Grammar, tokens: readonly string[], mode: Mode): Plan {
  let plan = classify(parser, tokens, mode, parser._get_positional_actions())
  plan = preferHelpCommand(plan)
  plan = omitPositionals(plan)
  plan = reservePositionals(plan)
  return findTail(plan, reservePositionals)
}

/** For completion, whose line is unfinished, and which therefore says itself who may take tokens or give some back. */
export function planAsGiven(
  parser: Grammar,
  tokens: readonly string[],
  mode: Mode,
  positionals: Action[],
  giveBack: GiveBack,
): Plan {
  return findTail({ ...classify(parser, tokens, mode, positionals), giveBack })
}

function classify(parser: Grammar, tokens: readonly string[], mode: Mode, positionals: Action[]): Plan {
  const collector = collectorOf(positionals)
  if (collector) {
    // With `forward: 'unknown'`, this one parser reads as a wrapper does.
    const plan = classify(parser, tokens, isWrapping(mode) ? mode : 'wrapper', positionals.slice(0, -1))
    return { ...plan, tail: { kind: 'unknown', action: collector, start: tokens.length } }
  }
  const line = classifyLine(parser, tokens, isWrapping(mode), !!childOf(positionals))
  return { parser, mode, line, positionals, giveBack: undefined, tail: undefined }
}

/** In `tool help deploy`, no positional before the subcommand takes the first word. */
function preferHelpCommand(plan: Plan): Plan {
  const commands = plan.line.tokens[0] === 'help' ? plan.positionals.find(picksCommand) : undefined
  return commands?.[COMMANDS].hasHelpCommand ? { ...plan, positionals: [commands] } : plan
}

/** With `site` in the environment, the line `go` leaves it out, and names the subcommand. */
function omitPositionals(plan: Plan): Plan {
  if (!plan.parser[STATE].hasSources) return plan
  const finish = (positionals: Action[]): Plan =>
    findTail(reservePositionals({ ...plan, positionals }), reservePositionals)
  return { ...plan, positionals: omitSupplied(plan, (positionals) => rehearse(finish(positionals))) }
}

/** In `--tag a b main.c`, the option gives `main.c` back to a required positional. */
function reservePositionals(plan: Plan): Plan {
  if (!plan.parser.reserve_positionals) return plan
  return {
    ...plan,
    giveBack: chooseGiveBack(plan, (giveBack) => rehearse(findTail({ ...plan, giveBack })).fit),
  }
}

/** Finds where the parser's own tokens end, if the rest is a default subcommand's or a child's. */
function findTail(plan: Plan, replan?: (own: Plan) => Plan): Plan {
  return leaveToDefault(plan, replan) ?? leaveToChild(plan) ?? plan
}

/** With the switch `intermixed`, `cp a b -f c` is read again, with its values taken together. */
function intermix(plan: Plan): Plan {
  if (!plan.parser[STATE].settings?.intermixed || !mayGainByIntermixing(plan)) return plan
  // A line that leaves nothing over stays as it is, so no line that parses without the switch changes.
  const { extras } = rehearse(plan)
  if (!extras) return plan
  const together = planInMode(plan.parser, plan.line.tokens, 'intermixed')
  return rehearse(together).extras <= extras ? together : plan
}

function rehearse(plan: Plan): Rehearsal {
  const { parser, tail } = plan
  const unmatched = new Set(tail ? [...plan.positionals, tail.action] : plan.positionals)
  let below: Fit = 'takes all'
  let namesCommand = false
  let extras = 0
  for (const match of matchLine(plan)) {
    if (match.kind === 'refusal') {
      below = 'fails'
      break
    }
    if (match.kind !== 'argument') extras += match.values.length
    else if (unmatched.delete(match.action) && picksCommand(match.action)) {
      const command = subcommand(parser, match.action, match.values[0])
      namesCommand = !!command && match.action !== tail?.action
      below = command ? rehearseCommand(command, match.values, plan.mode) : 'fails'
    }
  }
  const fails = below === 'fails' || [...unmatched].some((action) => isNeeded(parser, action))
  const fillsAll = [...unmatched].every((action) => hasVariable(parser, action))
  return { fit: fails ? 'fails' : extras ? 'leaves some' : below, extras, namesCommand, fillsAll }
}

/** `words` begin with the subcommand's name. */
function rehearseCommand(command: Grammar, words: string[], mode: Mode): Fit {
  // What its @files hold is not known yet.
  if (words.some((word) => command.fromfile_prefix_chars?.includes(word[0]))) return 'takes all'
  try {
    return rehearse(planInMode(command, words.slice(1), mode)).fit
  } catch (error) {
    if (isUsageError(error)) return 'fails'
    throw error
  }
}
