// How Python turns values into texts: `str`, `repr` and `format`.

import { refuse } from '../../python/unsupported'
import {
  bare,
  binary,
  boolean,
  callOf,
  cast,
  helperCall,
  integer,
  make,
  member,
  methodOf,
  read,
  retyped,
  text,
  withEffects,
} from '../../tree/build'
import { isPure, knownIn, textIn, writtenItems } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { is, may, nameOfType, NUMBERS, STR, typeOf, without, type Atom, type Type } from '../../tree/types'

const SPEC =
  /^(?:(?<fill>[^])?(?<align>[<>^=]))?(?<zero>0)?(?<width>[1-9]\d{0,2})?(?<comma>,)?(?:\.(?<places>\d\d?))?(?<style>[sdfxXob])?$/u
const RADIXES: Partial<Record<string, number>> = { x: 16, X: 16, o: 8, b: 2 }

/** What a text is made of, if it is a template or the digits of an int, which a template writes by itself. */
export function piecesOf(value: Expr): (string | Expr)[] | undefined {
  if (value.effects.length) return undefined
  if (value.op === 'template') return value.pieces
  return value.op === 'call' && value.callee.op === 'global' && value.callee.name === 'String'
    ? value.args
    : undefined
}

/** Joins texts. */
export function template(parts: (string | Expr)[]): Expr {
  const pieces: (string | Expr)[] = []
  for (const part of parts.flatMap((each) => (typeof each === 'string' ? each : (piecesOf(each) ?? each)))) {
    const piece = typeof part !== 'string' && part.op === 'literal' ? (textIn(part) ?? part) : part
    if (typeof piece === 'string' && typeof pieces.at(-1) === 'string') pieces.push(`${pieces.pop()}${piece}`)
    else if (piece) pieces.push(piece)
  }
  const [first = ''] = pieces
  if (pieces.length <= 1 && typeof first === 'string') return text(first)
  if (pieces.length === 1 && typeof first !== 'string' && is(first.type, 'str')) return first
  const known = pieces.map((piece) => (typeof piece === 'string' ? piece : textIn(piece)))
  const constant = known.includes(undefined) ? undefined : text(known.join('')).constant
  return { ...make({ op: 'template', pieces }, STR), constant }
}

/** The argument by which `repr` knows which kind of number these are. Refuses what it cannot print as Python does. */
function floatsIn(type: Type): Expr[] {
  const numbers: Atom[] = []
  const collect = (each: Type): void => {
    for (const atom of each) {
      const isUnordered = is([atom], 'set', 'dict') && !atom.isOrdered
      const isPrintable =
        is([atom], 'none', 'bool', 'str', 'list', 'set', 'dict', ...NUMBERS) || atom.isUnported
      if (!isPrintable || isUnordered)
        refuse(`the text of a ${nameOfType([atom])}${isUnordered ? ', whose order would differ' : ''}`)
      if (may([atom], ...NUMBERS)) numbers.push(atom)
      collect([...(atom.item ?? []), ...(atom.key ?? [])])
    }
  }
  collect(type)
  const kinds = new Set(numbers.map(({ kind, converter }) => converter ?? kind))
  if (kinds.size > 1 || kinds.has('number')) refuse('the text of what may be an int or a float')
  const [kind = 'int'] = kinds
  if (typeof kind === 'object') return [binary(read(kind), '===', text('float'))]
  return kind === 'int' ? [] : [boolean(true)]
}

export function reprOfTuple(items: Expr[]): Expr {
  return template([
    '(',
    ...items.flatMap((item, index) => [index ? ', ' : '', reprOf(item)]),
    items.length === 1 ? ',)' : ')',
  ])
}

export function reprOf(value: Expr): Expr {
  const { type, constant } = value
  if (constant?.kind === 'bigint' || (constant?.kind === 'int' && value.op === 'literal'))
    return text(String(constant.value))
  if (is(type, 'none') && isPure(value)) return text('None')
  if (is(type, 'int')) return callOf('String', [value], STR)
  if (is(type, 'path')) return template(['PosixPath(', reprOf(retyped(value, STR)), ')'])
  if (is(type, 'tuple')) {
    const items = writtenItems(value)
    return items
      ? reprOfTuple(items)
      : helperCall('repr_tuple', [value, ...floatsIn(type.flatMap(({ item }) => item!))], STR)
  }
  if (/^(int|float|str|bool)$/.test(knownIn(value) ?? '')) return text(`<class '${knownIn(value)}'>`)
  if (is(type, 'static')) return { ...value, type: STR }
  return helperCall('repr', [bare(value), ...floatsIn(type)], STR)
}

export function strOf(value: Expr): Expr {
  const { type } = value
  if (is(type, 'str')) return value
  if (is(type, 'str', 'path', 'uuid')) return retyped(value, STR)
  if (is(type, 'date') && type.every(({ isParsed }) => isParsed)) return callOf('String', [value], STR)
  if (is(type, 'date') && type.every(({ isDay }) => isDay))
    return helperCall('strftime', [value, text('%Y-%m-%d')], STR)
  if (is(type, 'error')) {
    if (!type.every(({ isWorded }) => isWorded))
      refuse('the message of an exception that the port words otherwise')
    return messageOf(value)
  }
  if (is(type, 'str', 'int', 'path')) return is(type, 'int') ? reprOf(value) : callOf('String', [value], STR)
  if (!may(type, 'str', 'path', 'any')) return reprOf(value)
  return helperCall('str', [value, ...floatsIn(without(type, 'path'))], STR)
}

export function messageOf(error: Expr): Expr {
  const [{ needsCast, classes, dialect }] = error.type
  const message = member(needsCast ? cast(error, typeOf('error')) : error, 'message', STR)
  if (dialect) return withEffects(message, { kind: 'dialect', text: dialect })
  const differs = classes!.some((name) => name === 're.error' || name === 'JSONDecodeError')
  return differs
    ? withEffects(message, { kind: 'dialect', text: "its error has JavaScript's own words" })
    : message
}

/** `format(value, spec)`. */
export function formatted(value: Expr, spec: string): Expr {
  if (!spec) return strOf(value)
  const parts = SPEC.exec(spec)?.groups ?? refuse(`the format \`${spec}\``)
  const { fill, align, zero, width } = parts
  const body = unpadded(value, parts) ?? refuse(`the format \`${spec}\` for a ${nameOfType(value.type)}`)
  if (!width) return body
  const side = align ?? (zero ? '=' : is(value.type, 'str') ? '<' : '>')
  const filler = fill ?? zero
  return helperCall('pad', [body, integer(Number(width)), text(side), ...(filler ? [text(filler)] : [])], STR)
}

function unpadded(
  value: Expr,
  { align, zero, comma, places, style }: Record<string, string>,
): Expr | undefined {
  if (is(value.type, 'str') && !zero && !comma && align !== '=' && (style ?? 's') === 's')
    return places ? helperCall('slice', [value, integer(0), integer(Number(places))], STR) : value
  if (is(value.type, ...NUMBERS) && style === 'f' && !comma)
    return helperCall(
      'format',
      [value, text(`.${Number(places ?? 6)}f`), ...(is(value.type, 'int') ? [] : [boolean(true)])],
      STR,
    )
  const radix = RADIXES[style]
  if (!is(value.type, 'int') || places || style === 's' || style === 'f' || (comma && (zero || radix)))
    return undefined
  if (comma) return methodOf(value, 'toLocaleString', [text('en-US')], STR)
  if (!radix) return reprOf(value)
  const digits = methodOf(value, 'toString', [integer(radix)], STR)
  return style === 'X' ? methodOf(digits, 'toUpperCase', [], STR) : digits
}

export function converted(value: Expr, conversion: string | undefined): Expr {
  if (conversion === 'a') refuse('`!a`')
  return conversion === 'r' ? reprOf(value) : conversion ? strOf(value) : value
}
