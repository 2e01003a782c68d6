// The objects whose values are known while porting, as expressions.

import { SUPPRESS } from '../../../internal'
import { patternLiteral, translatePattern, type Pattern, type Use } from '../../python/regex'
import type { Obj } from '../../python/syntax'
import { attempt, Unsupported } from '../../python/unsupported'
import {
  arrayOf,
  bare,
  boolean,
  construction,
  imported,
  integer,
  LARGEST_COUNT,
  make,
  none,
  objectOf,
  reference,
  staticValue,
  text,
  tuple,
} from '../../tree/build'
import { effectsOfHelper } from '../../tree/helpers'
import { integerIn, textIn, writtenItems } from '../../tree/inspect'
import { missingIn } from '../../tree/lines'
import type { Declared, Expr } from '../../tree/nodes'
import { COUNT, FLOAT, INT, is, may, PRIMITIVES, STR, typeOf, union } from '../../tree/types'
import type { Translator } from '../state/translator'

/** A longer tuple is taken for a list that is not meant to change. */
const LONGEST_TUPLE = 4

/** The object as an expression, with no name of its own. */
export function literalOf(constant: Obj): Expr {
  const known = (value: Expr, type = value.type): Expr => ({ ...value, type, constant })
  switch (constant.kind) {
    case 'none':
      return none()
    case 'bool':
      return boolean(constant.value)
    case 'int':
      return { ...integer(constant.value), ...(constant.spelling && { spelling: constant.spelling }) }
    case 'bigint':
      return integer(BigInt(constant.value))
    case 'float':
      return known(make({ op: 'literal', value: Number(constant.value) }, FLOAT))
    case 'str':
      return constant.value === SUPPRESS ? known(imported('SUPPRESS', STR)) : text(constant.value)
    case 'bytes':
    case 'path':
      return known(text(constant.value), typeOf(constant.kind))
    case 'member':
      return known(literalOf(constant.written), typeOf('member', { members: [constant] }))
    case 'list':
    case 'tuple':
    case 'set':
      return known(sequenceOf(constant.kind, constant.items.map(literalOf)))
    case 'dict':
      return known(tableOf(constant.entries))
    case 'range': {
      const [start, stop, step] = constant.bounds.map(literalOf)
      return rangeOf(start, stop, step)
    }
    case 'regex': {
      const pattern = attempt(() => translatePattern(constant.source, constant.flags))
      if (pattern instanceof Unsupported)
        return staticValue(constant, pattern.message.replace(/^it uses /, ''))
      return known(regexOf(pattern, 'search'))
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

export function rangeOf(start: Expr, stop: Expr, step: Expr): Expr {
  const isUpwards = (integerIn(step) ?? 0) > 0 && start.type.every((atom) => atom.isCount)
  const item = isUpwards && (integerIn(stop) ?? 0) <= LARGEST_COUNT ? COUNT : INT
  const range = make(
    { op: 'range', bounds: [start, stop, step] },
    typeOf('iterator', { item, isOrdered: true }),
  )
  return { ...range, effects: effectsOfHelper('range') }
}

function sequenceOf(kind: 'list' | 'tuple' | 'set', items: Expr[]): Expr {
  const item = union(...items.map(({ type }) => type))
  const type = typeOf(kind, { item, isShared: true, isGlobal: true, isOrdered: kind === 'set' })
  const array = make({ op: 'array', items, isPacked: true }, type)
  if (kind === 'set') {
    if (item.length && !is(item, ...PRIMITIVES))
      return make({ op: 'missing', what: 'a set of containers' }, type)
    return construction('Set', items.length ? [array] : [], type)
  }
  if (kind === 'list' || items.length > LONGEST_TUPLE) return array
  return tuple(items, [{ ...type[0], items: items.map((each) => each.type) }])
}

function tableOf(entries: [Obj, Obj][]): Expr {
  const [keys, items] = [0, 1].map((side) => entries.map((entry) => literalOf(entry[side])))
  const [key, item] = [keys, items].map((side) => union(...side.map(({ type }) => type)))
  const names = keys.map(textIn)
  if (names.every((name) => name !== undefined)) {
    // An object puts the keys that are whole numbers first.
    const isOrdered = Object.keys(Object.fromEntries(names.map((name) => [name, 0]))).every(
      (name, at) => name === names[at],
    )
    return objectOf(
      names.map((name, at) => [name, items[at]]),
      typeOf('dict', { key, item, isShared: true, isGlobal: true, isOrdered }),
    )
  }
  const type = typeOf('dict', { key, item, isShared: true, isGlobal: true, isOrdered: true })
  if (!is(key, ...PRIMITIVES)) return make({ op: 'missing', what: 'a dict whose keys are containers' }, type)
  return construction('Map', [arrayOf(keys.map((each, at) => arrayOf([each, items[at]])))], type, [key, item])
}

/** The object as an expression. One that the tool has a name for is declared under that name. */
export function constantValue(constant: Obj, translator: Translator): Expr {
  const value = literalOf(constant)
  const isPlain = is(value.type, 'none', 'static', 'member', 'iterator') || value.op === 'import'
  if (!constant.label || isPlain || missingIn(value)) return value
  const written = value.op === 'tuple' ? bare(value) : value
  return { ...declareConstant(constant.label, JSON.stringify(constant), written, translator), constant }
}

const regexOf = (pattern: Pattern, use: Use): Expr =>
  make({ op: 'regex', source: patternLiteral(pattern, use) }, typeOf('regex', { pattern }))

export function patternValue(
  pattern: Pattern,
  use: Use,
  label: string | undefined,
  translator: Translator,
): Expr {
  const value = regexOf(pattern, use)
  return label ? declareConstant(label, patternLiteral(pattern, use), value, translator) : value
}

function declareConstant(wanted: string, key: string, value: Expr, translator: Translator): Expr {
  const declare = (): Declared => ({ wanted, definition: { kind: 'constant', value } })
  return reference(translator.once(`constant ${wanted} ${key}`, declare), value.type)
}

/** The items of a tuple, a list or a set that is written out or is a constant. */
export function itemsIn(value: Expr): Expr[] | undefined {
  const { constant } = value
  return writtenItems(value) ?? (constant && 'items' in constant ? constant.items.map(literalOf) : undefined)
}

/** Whether a port can have it as a plain value. */
export function isData(constant: Obj): boolean {
  const value = literalOf(constant)
  return !may(value.type, 'regex', 'iterator', 'bytes', 'bigint') && !missingIn(value)
}

/** Python's truth of the object, where that does not take running code. */
export function truthOf(constant: Obj): boolean | undefined {
  switch (constant.kind) {
    case 'none':
      return false
    case 'float':
      return Number(constant.value) !== 0
    case 'member':
    case 'range':
    case 'opaque':
    case 'method':
      return undefined
    case 'list':
    case 'tuple':
    case 'set':
      return constant.items.length > 0
    case 'dict':
      return constant.entries.length > 0
    case 'known':
      return /^[a-z]+$/.test(constant.name) ? true : undefined
    default:
      return !('value' in constant) || !!constant.value
  }
}
