// What a rule is given, and what it gives.

import type { Expr } from '../../tree/nodes'
import type { Frame } from '../state/frame'

export interface CallArguments {
  args: Expr[]
  keywords: Map<string, Expr>
  /** What the call is known by from one pass to the next. */
  node: object
}

/** A call of something in the table. A method's object is its first argument. */
export interface RuleCall extends CallArguments {
  frame: Frame
}

/** Returns undefined if the call is not of the form that it knows. */
export type CallRule = (call: RuleCall) => Expr | undefined
export type CallRules = CallRule | CallRule[]

/** A rule for a call with from `least` to `most` arguments, and no keywords. */
export function positional(
  least: number,
  most: number,
  rule: (args: Expr[], call: RuleCall) => Expr | undefined,
): CallRule {
  return (call) =>
    call.keywords.size || call.args.length < least || call.args.length > most
      ? undefined
      : rule(call.args, call)
}
