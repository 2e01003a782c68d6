// Assignment in all its forms.

import { join, type Code } from '../write/layout'
import {
  annotation,
  Effect,
  expr,
  helperCall,
  isPure,
  isRepeatable,
  plainText,
  tight,
  withEffects,
  type Expr,
} from './code'
import { interleaved, partsOf } from './comprehensions'
import { integer, text } from './constants'
import { evaluate, inOrder } from './expressions'
import type { Frame, Variable } from './frame'
import { plain, type Line } from './lines'
import { CALLS } from './names'
import { setAttribute } from './namespaces'
import { operate } from './operators'
import { applyRules } from './rules'
import { storeItem, toArray } from './sequences'
import { dottedName, type Expression, type Node } from './syntax'
import { ANY, is, itemOf, listOf, may, nameOfType, type Type } from './types'
import { refuse } from './unsupported'

const alternatives = (type: Type): string[] => type.map((atom) => plainText(annotation([atom])))

/** Whether TypeScript takes the first type where the second is declared. */
export const isSameType = (type: Type, declared: Type): boolean =>
  alternatives(type).every((each) => alternatives(declared).includes(each))

/** The variable for a name that is about to hold this type. */
function variableFor(frame: Frame, name: string, type: Type): Variable {
  const old = frame.bindings!.get(name)?.variable ?? frame.variables.get(name)
  const fitsOld = old && isSameType(type, old.type)
  // Outside every branch, `value = int(value)` is better written with two variables of one type each.
  if (old && (fitsOld || frame.depth)) return old
  if (old) {
    old.wanted = frame.fresh(is(old.type, 'str') ? 'text' : `given_${name}`).wanted
    frame.variables.set(old, old)
  }
  const variable = frame.fresh(name)
  frame.variables.set(name, variable)
  return variable
}

function checkStorable({ type }: Expr): void {
  if (may(type, 'iterator', 'void') || (may(type, 'static') && type.length > 1))
    refuse(`a ${nameOfType(type)} in a variable`)
}

export function assign(frame: Frame, target: Expression, value: Expr): Line[] {
  if (!value.type.length) return ended(frame, value)
  switch (target.type) {
    case 'Name': {
      // A function, a class or a constant pattern has no variable, since each use of it is translated in its own way.
      if (value.constant && isPure(value) && (is(value.type, 'static') || value.constant.kind === 'regex')) {
        frame.bind(target.id, {
          value: { ...value, apply: undefined, constant: { label: target.id, ...value.constant } },
        })
        return []
      }
      checkStorable(value)
      const variable = variableFor(frame, target.id, value.type)
      frame.hold(target.id, variable, value)
      return [{ kind: 'assign', variables: [variable], value }]
    }
    case 'Tuple':
    case 'List':
      return unpack(frame, target, value)
    case 'Attribute':
    case 'Subscript':
      return store(frame, target, value)
    default:
      return refuse('this target of an assignment')
  }
}

export function ended(frame: Frame, { code }: Expr): Line[] {
  frame.bindings = undefined
  return [{ kind: 'end', code }]
}

/** The value in a variable of its own, so that it is computed now, and once. */
export function kept(frame: Frame, value: Expr, wanted = 'result'): [Line, Expr] {
  checkStorable(value)
  const variable = frame.temporary(wanted)
  variable.type = value.type
  return [{ kind: 'assign', variables: [variable], value }, expr(variable, value.type)]
}

function store(frame: Frame, target: Node<'Attribute'> | Node<'Subscript'>, value: Expr): Line[] {
  const isOfFunction =
    target.type === 'Attribute' && frame.read(dottedName(target.value) ?? '')?.constant?.kind === 'function'
  // Only argparse reads a type function's name, and only of one that it has been given.
  if (isOfFunction && /^__(name|qualname|doc)__$/.test(target.attr)) return []
  checkStorable(value)
  const write = (stored: Expr): Expr =>
    inOrder(frame, () => {
      if (target.type === 'Subscript') return storeItem(frame, target, stored)
      const owner = evaluate(frame, target.value)
      return is(owner.type, 'namespace')
        ? setAttribute(owner, text(target.attr), stored)
        : refuse(`an assignment to \`.${target.attr}\` outside the namespace`)
    })
  // Python computes the value before the target, and JavaScript after it.
  const parts = [
    target.value,
    ...(target.type === 'Subscript' && target.slice.type !== 'Slice' ? [target.slice] : []),
  ]
  const isSimple =
    isPure(value) || (isRepeatable(value) && parts.every((part) => isPure(evaluate(frame, part))))
  if (isSimple) return [plain(write(value).code)]
  const [line, variable] = kept(frame, value)
  return [line, plain(write(variable).code)]
}

function unpack(frame: Frame, target: Node<'Tuple'>, value: Expr): Line[] {
  const starred = target.elts.findIndex(({ type }) => type === 'Starred')
  const count = target.elts.length - Number(starred >= 0)
  if ((starred >= 0 && starred < count) || count > 6) refuse('this form of unpacking')
  let [source, types] = [value, partsOf(target, value.type)]
  if (!types && value.items?.length === count && starred < 0 && is(value.type, 'list'))
    types = value.items.map(({ type }) => type)
  if (!types) {
    const items = toArray(value)
    const item = itemOf(items.type).length ? itemOf(items.type) : ANY
    const checked = helperCall(
      'unpack',
      [items, integer(count), ...(starred < 0 ? [] : [expr('Infinity', ANY)])],
      items.type,
    )
    source = withEffects(
      checked,
      ...(starred < 0 ? interleaved(value.lazy ?? '', new Effect('ValueError')) : []),
    )
    types = target.elts.map((_, index) => (index === starred ? listOf(item) : item))
  }
  const later: [Expression, Expr][] = []
  const variables = target.elts.map((each, index) => {
    const [inner, type] = [each.type === 'Starred' ? each.value : each, types[index]]
    checkStorable(expr('', type))
    // A name that stands twice, as `_` may, keeps its last value.
    const isLast =
      inner.type === 'Name' && !target.elts.slice(index + 1).some((other) => dottedName(other) === inner.id)
    if (isLast) {
      const variable = variableFor(frame, inner.id, type)
      frame.hold(inner.id, variable, { type })
      return variable
    }
    const variable = Object.assign(frame.temporary('part'), { type })
    if (inner.type !== 'Name') later.push([inner, expr(variable, type)])
    return variable
  })
  const pattern = (names: Code[]): Code => {
    const used = names.slice(0, names.findLastIndex(Boolean) + 1)
    return [
      '[',
      join(
        used.map((name, index) => (index === starred ? ['...', name] : name)),
        ', ',
      ),
      ']',
    ]
  }
  return [
    { kind: 'assign', variables, pattern, value: source },
    ...later.flatMap(([each, part]) => assign(frame, each, part)),
  ]
}

/** `a += b`, which changes a list or a set in place. */
export function augment(frame: Frame, node: Node<'AugAssign'>): Line[] {
  const { target, op } = node
  const current = evaluate(frame, target)
  if (!isRepeatable(current)) refuse('an augmented assignment to the result of a call')
  const operand = evaluate(frame, node.value)
  const isOfLists =
    op === 'Add' && (is(current.type, 'list') || (is(current.type, 'any') && is(operand.type, 'list')))
  if (isOfLists || (op === 'BitOr' && is(current.type, 'set'))) {
    const name = isOfLists ? 'list.extend' : 'set.update'
    const owner = is(current.type, 'any')
      ? expr([tight(current), new Effect('dynamic')], listOf(ANY))
      : current
    return [
      plain(applyRules(name, CALLS[name], { frame, args: [owner, operand], keywords: new Map(), node }).code),
    ]
  }
  if (may(current.type, 'list', 'set', 'dict'))
    refuse(`this augmented assignment to a ${nameOfType(current.type)}`)
  const result = operate(current, op, operand)
  const lines = assign(frame, target, result)
  const [line] = lines
  // The code of a plain `a * b` is these four parts.
  const [left, sign, , right] = Array.isArray(result.code) && result.code.length === 4 ? result.code : []
  const isCompound =
    line?.kind === 'assign' &&
    line.variables[0] === current.code &&
    left === current.code &&
    /^ [-+*/]$/.test(String(sign))
  return isCompound && (right === operand.code || (Array.isArray(right) && right[1] === operand.code))
    ? [{ ...line, compound: [left, `${sign}= `, operand.code] }]
    : lines
}
