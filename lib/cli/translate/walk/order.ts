// Checks that a translation does what may raise or change things in Python's order.

import { refuse } from '../../python/unsupported'
import type { Effect } from '../../tree/effects'
import { mattersIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import type { Frame } from '../state/frame'

/**
 * A rule may drop an operand or move it, as `b.includes(a)` does for `a in b`. That is wrong if the operand may raise
 * or has effects, and this finds every such case, so that no rule has to.
 */
export function inOrder(frame: Frame, work: () => Expr): Expr {
  const outer = frame.operands
  frame.operands = []
  try {
    const result = work()
    const wanted = [...new Set(frame.operands.flatMap(mattersIn))]
    const kept = [...new Set(mattersIn(result))].filter((effect) => wanted.includes(effect))
    if (kept.length < wanted.length) refuse('an operand that may raise, and whose value does not count')
    if (kept.some((effect, index) => !isAlike(effect, wanted[index])))
      refuse('operands that may raise, which JavaScript would evaluate in another order')
    outer.push(result)
    return result
  } finally {
    frame.operands = outer
  }
}

/** Translates something only to learn from it. The result is no operand of the expression around it. */
export function aside<Result>(frame: Frame, work: () => Result): Result {
  const operands = [...frame.operands]
  try {
    return work()
  } finally {
    frame.operands = operands
  }
}

/** Two exceptions of one class may change places if no one can read their messages. */
function isAlike(left: Effect, right: Effect): boolean {
  if (left.kind !== 'raise' || right.kind !== 'raise') return left === right
  return left === right || (left.exception === right.exception && !left.isWorded && !right.isWorded)
}
