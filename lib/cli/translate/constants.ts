// Writes the objects whose values are known while porting.

import { SUPPRESS } from '../../nargs'
import { list, packedList, wordsIn, type Code } from '../write/layout'
import { object, quote } from '../write/literals'
import { Name } from '../write/names'
import {
  annotation,
  boolean,
  cast,
  expr,
  helperCall,
  isTypes,
  Missing,
  RANK,
  staticValue,
  type Expr,
} from './code'
import { patternLiteral, translatePattern, type Pattern, type Use } from './regex'
import type { Obj } from './syntax'
import type { Translator } from './translator'
import { COUNT, FLOAT, INT, is, NONE, PRIMITIVES, STR, typeOf, union, type Type } from './types'
import { attempt, Unsupported } from './unsupported'

const LARGEST_COUNT = 2 ** 32

export const text = (value: string): Expr => ({
  ...expr(quote(value), STR),
  constant: { kind: 'str', value },
})
export const none = (): Expr => ({ ...expr('undefined', NONE), constant: { kind: 'none' } })

export function integer(value: number | bigint): Expr {
  const rank = value < 0 ? RANK.unary : RANK.tight
  if (!Number.isSafeInteger(Number(value)))
    return {
      ...expr(`${value}n`, typeOf('bigint'), rank),
      constant: { kind: 'bigint', value: String(value) },
    }
  const type = value >= 0 && value <= LARGEST_COUNT ? COUNT : INT
  return { ...expr(String(value), type, rank), constant: { kind: 'int', value: Number(value) } }
}

export const textIn = (value: Expr | undefined): string | undefined =>
  value?.constant?.kind === 'str' ? value.constant.value : undefined
export const integerIn = (value: Expr | undefined): number | undefined =>
  value?.constant?.kind === 'int' ? value.constant.value : undefined

/** The object as an expression, with no name of its own. */
export function literalOf(constant: Obj): Expr {
  const known = (code: Code, type: Type, rank?: number): Expr => ({ ...expr(code, type, rank), constant })
  switch (constant.kind) {
    case 'none':
      return none()
    case 'bool':
      return boolean(constant.value)
    case 'int':
      return integer(constant.value)
    case 'bigint':
      return integer(BigInt(constant.value))
    case 'float': {
      const value = Number(constant.value)
      return known(
        Object.is(value, -0) ? '-0' : String(value),
        FLOAT,
        constant.value[0] === '-' ? RANK.unary : RANK.tight,
      )
    }
    case 'str':
      return constant.value === SUPPRESS ? known(Name.imported('SUPPRESS'), STR) : text(constant.value)
    case 'bytes':
    case 'path':
      return known(quote(constant.value), typeOf(constant.kind))
    case 'member':
      return known(literalOf(constant.written).code, typeOf('member', { members: [constant] }))
    case 'list':
    case 'tuple':
    case 'set':
      return { ...sequenceOf(constant.kind, constant.items.map(literalOf)), constant }
    case 'dict':
      return { ...dictOf(constant.entries), constant }
    case 'range':
      return rangeOf(constant.bounds.map(literalOf))
    case 'regex': {
      const pattern = attempt(() => translatePattern(constant.source, constant.flags))
      if (pattern instanceof Unsupported)
        return staticValue(constant, pattern.message.replace(/^it uses /, ''))
      return known(patternLiteral(pattern, 'search'), typeOf('regex', { pattern }))
    }
    default:
      return staticValue(constant, describe(constant))
  }
}

export function describe(constant: Obj): string {
  if (constant.kind === 'opaque')
    return constant.label ? `\`${constant.label}\`, ${constant.text}` : constant.text
  const name = constant.label ?? ('name' in constant ? constant.name : undefined)
  return name ? `\`${name}\` as a value` : 'a function as a value'
}

export function rangeOf(bounds: Expr[]): Expr {
  const isUpwards = (integerIn(bounds[2]) ?? 0) > 0 && bounds[0].type.every((atom) => atom.isCount)
  const type = typeOf('iterator', {
    item: isUpwards && (integerIn(bounds[1]) ?? 0) <= LARGEST_COUNT ? COUNT : INT,
    isOrdered: true,
  })
  return { ...helperCall('range', integerIn(bounds[2]) === 1 ? bounds.slice(0, 2) : bounds, type), bounds }
}

function sequenceOf(kind: 'list' | 'tuple' | 'set', items: Expr[]): Expr {
  const item = union(...items.map(({ type }) => type))
  const array = packedList(items.map(({ code }) => code))
  const type = typeOf(kind, { item, isShared: true, isOrdered: kind === 'set' })
  if (kind === 'list') return { ...expr(array, type), items }
  if (kind === 'set') {
    const fault = item.length && !is(item, ...PRIMITIVES) ? new Missing('a set of containers') : ''
    return { ...expr(['new Set(', items.length ? array : '', ')', fault], type), items }
  }
  // A long tuple is a list that is not meant to change.
  if (items.length > 4) return { ...expr(array, type), items }
  return { ...cast(expr(array, type), [{ ...type[0], items: items.map((each) => each.type) }]), items }
}

function dictOf(entries: [Obj, Obj][]): Expr {
  const [keys, items] = [0, 1].map((side) => entries.map((entry) => literalOf(entry[side])))
  const [key, item] = [keys, items].map((side) => union(...side.map(({ type }) => type)))
  const names = keys.map(textIn)
  if (names.every((name) => name !== undefined)) {
    // An object puts the keys that are whole numbers first.
    const isOrdered = Object.keys(Object.fromEntries(names.map((name) => [name, 0]))).every(
      (name, at) => name === names[at],
    )
    return expr(
      object(names.map((name, at) => [name, [items[at].code]])),
      typeOf('dict', { key, item, isShared: true, isOrdered }),
    )
  }
  const type = typeOf('dict', { key, item, isShared: true, isOrdered: true })
  const pairs = keys.map((each, at) => list('[', [each.code, items[at].code], ']'))
  const fault = is(key, ...PRIMITIVES) ? '' : new Missing('a dict whose keys are containers')
  const parameters = isTypes(['<', annotation(key), ', ', annotation(item), '>'])
  return expr(['new Map', parameters, '(', list('[', pairs, ']'), ')', fault], type)
}

/** The object as an expression. One that the tool has a name for is declared under that name. */
export function constantValue(constant: Obj, translator: Translator): Expr {
  const value = literalOf(constant)
  const isPlain = is(value.type, 'none', 'static', 'member', 'iterator') || value.code instanceof Name
  if (!constant.label || isPlain || wordsIn(value.code).some((word) => word instanceof Missing)) return value
  const written =
    value.items && constant.kind === 'tuple' ? packedList(value.items.map(({ code }) => code)) : value.code
  const types = value.type[0].item ? isTypes([': ', annotation(value.type)]) : ''
  const name = declareConstant(constant.label, JSON.stringify(constant), [types, ' = ', written], translator)
  return { ...expr(name, value.type), constant }
}

export function patternValue(
  pattern: Pattern,
  use: Use,
  label: string | undefined,
  translator: Translator,
): Expr {
  const literal = patternLiteral(pattern, use)
  const code = label ? declareConstant(label, literal, [' = ', literal], translator) : literal
  return expr(code, typeOf('regex', { pattern }))
}

function declareConstant(label: string, key: string, rest: Code, translator: Translator): Name {
  return translator.once(`constant ${label} ${key}`, () =>
    Name.declared(label, (name) => ({ isHoisted: true, code: ['const ', name, rest] })),
  )
}

/** The items of a tuple or a list that is written out or is a constant. */
export function itemsIn(value: Expr): Expr[] | undefined {
  const { constant } = value
  return value.items ?? (constant && 'items' in constant ? constant.items.map(literalOf) : undefined)
}

/** Python's truth of the object, where that does not take running code. */
export function truthOf(constant: Obj): boolean | undefined {
  if (constant.kind === 'none') return false
  if (constant.kind === 'float') return Number(constant.value) !== 0
  if (
    constant.kind === 'member' ||
    constant.kind === 'range' ||
    constant.kind === 'opaque' ||
    constant.kind === 'method'
  )
    return undefined
  if ('items' in constant) return constant.items.length > 0
  if ('entries' in constant) return constant.entries.length > 0
  return constant.kind === 'known' && !/^[a-z]+$/.test(constant.name)
    ? undefined
    : !('value' in constant) || !!constant.value
}
