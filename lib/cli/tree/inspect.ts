// What can be asked of an expression: its parts, its effects, and what it is made of.

import { leavesTrace, matters, type Effect } from './effects'
import type { HelperName } from './helpers'
import type { Expr, BoundNames } from './nodes'
import { is, Variable } from './types'

/** The helpers whose result has its type from their first argument. */
const PASSING: HelperName[] = [
  'copy',
  'get',
  'getattr',
  'getitem',
  'max',
  'min',
  'operand',
  'pop',
  'receiver',
  'setdefault',
  'sorted',
]

/** In the order in which JavaScript evaluates them. */
export function operandsOf(node: Expr): Expr[] {
  switch (node.op) {
    case 'template':
      return node.pieces.filter((piece) => typeof piece !== 'string')
    case 'member':
      return [node.owner]
    case 'index':
      return [node.owner, node.index]
    case 'field':
      return [node.owner, node.name]
    case 'call':
    case 'new':
      return [node.callee, ...node.args]
    case 'unary':
      return [node.operand]
    case 'binary':
      return [node.left, node.right]
    case 'choice':
      return [node.test, node.yes, node.no]
    case 'store':
      return [node.target, node.value]
    case 'array':
    case 'tuple':
      return node.items
    case 'spread':
    case 'cast':
    case 'nonNull':
      return [node.value]
    case 'object':
      return node.entries.flatMap(({ key, value }) => (typeof key === 'object' ? [key, value] : [value]))
    case 'arrow':
      return [node.body]
    case 'step':
      return [node.source, node.callback.body]
    case 'view':
      return [node.array]
    case 'keyed':
      return [node.table]
    case 'range':
      return node.bounds
    default:
      return []
  }
}

/** The expression and all within it, each after its operands. */
export function partsIn(node: Expr, found: Expr[] = []): Expr[] {
  for (const operand of operandsOf(node)) partsIn(operand, found)
  found.push(node)
  return found
}

export const effectsIn = (node: Expr): Effect[] => partsIn(node).flatMap(({ effects }) => effects)
export const mattersIn = (node: Expr): Effect[] => effectsIn(node).filter(matters)
export const isPure = (node: Expr): boolean => !mattersIn(node).length
/** Whether evaluating it twice in a row is the same as once. */
export const isRepeatable = (node: Expr): boolean => !effectsIn(node).some(leavesTrace)

export const variablesIn = (node: Expr): Variable[] =>
  partsIn(node).flatMap((part) => (part.op === 'variable' ? part.variable : []))
export const variablesOf = (target: BoundNames): Variable[] =>
  target instanceof Variable ? [target] : target.flatMap(variablesOf)

/** Whether the expression only reads this variable. */
export const isReadOf = (node: Expr, target: BoundNames): boolean =>
  node.op === 'variable' && node.variable === target && !node.effects.length

/** A variable for a callback's parameter, which hides none from the code within it. */
export function freeVariable(within: Expr): Variable {
  const taken = new Set(variablesIn(within).map(({ wanted }) => wanted))
  return new Variable(['each', 'one', 'other'].find((name) => !taken.has(name)) ?? '$')
}

export const textIn = (value: Expr | undefined): string | undefined =>
  value?.constant?.kind === 'str' ? value.constant.value : undefined
export const integerIn = (value: Expr | undefined): number | undefined =>
  value?.constant?.kind === 'int' ? value.constant.value : undefined
export const decided = ({ constant }: Expr): boolean | undefined =>
  constant?.kind === 'bool' ? constant.value : undefined
/** The name of the standard library that it stands for. */
export const knownIn = (value: Expr | undefined): string | undefined =>
  value?.constant?.kind === 'known' ? value.constant.name : undefined

/** The arguments, if it is a call of this helper. */
export function argumentsOfHelper(node: Expr, name: HelperName): Expr[] | undefined {
  return node.op === 'call' && node.callee.op === 'helper' && node.callee.name === name
    ? node.args
    : undefined
}

/** The items of a tuple, a list or a set that is written out. Those of a set may be equal. */
export function writtenItems(node: Expr): Expr[] | undefined {
  if (node.effects.length) return undefined
  if (node.op === 'new' && is(node.type, 'set')) return node.args[0] && writtenItems(node.args[0])
  const isListed =
    (node.op === 'array' || node.op === 'tuple') && node.items.every(({ op }) => op !== 'spread')
  return isListed ? node.items : undefined
}

/** The entries of a dict that is written out, if its keys are constant texts. */
export function writtenEntries(node: Expr): Map<string, Expr> | undefined {
  if (node.op !== 'object' || node.effects.length) return undefined
  const entries = node.entries.flatMap(({ key, value }) =>
    typeof key === 'string' ? [[key, value] as const] : [],
  )
  return entries.length === node.entries.length ? new Map(entries) : undefined
}

/** The code of a generator that Python runs only as the items are asked for. */
export function lazyPartsOf(node: Expr): Expr[] {
  return node.op === 'step' && node.isLazy ? [...lazyPartsOf(node.source), node.callback.body] : []
}

export const lazyEffectsOf = (node: Expr): Effect[] => lazyPartsOf(node).flatMap(mattersIn)

/** Whether it comes straight from the namespace, so that the compiler takes it for `any`, whatever is known here. */
export function isFromNamespace(node: Expr): boolean {
  switch (node.op) {
    case 'field':
      return true
    case 'call':
      return (
        node.callee.op === 'helper' &&
        PASSING.includes(node.callee.name) &&
        (is(node.args[0].type, 'namespace') || isFromNamespace(node.args[0]))
      )
    case 'binary':
      return /^(\|\||&&|\?\?)$/.test(node.sign) && [node.left, node.right].some(isFromNamespace)
    case 'choice':
      return [node.yes, node.no].some(isFromNamespace)
    case 'index':
    case 'nonNull':
    case 'view':
      return isFromNamespace(operandsOf(node)[0])
    default:
      return false
  }
}

/** The variable whose length or size this tests for one value, as `parts.length === 2` does. */
export function measuredBy(node: Expr): Variable | undefined {
  if (node.op !== 'binary' || (node.sign !== '===' && node.sign !== '!==')) return undefined
  const { left } = node
  return left.op === 'member' && /^(length|size)$/.test(left.name) && left.owner.op === 'variable'
    ? left.owner.variable
    : undefined
}
