// How Python prints values: `str`, `repr`, f-strings, `%` and `format`.

import { join, type Code } from '../write/layout'
import { escape } from '../write/literals'
import {
  callOf,
  cast,
  Effect,
  expr,
  helperCall,
  isPure,
  isRepeatable,
  methodOf,
  plainText,
  RANK,
  retyped,
  tight,
  type Expr,
} from './code'
import { integer, itemsIn, text, textIn } from './constants'
import { bare } from './sequences'
import { BOOL, INT, is, may, nameOfType, NUMBERS, STR, typeOf, without, type Atom, type Type } from './types'
import { refuse } from './unsupported'

const LONGEST_LINE = 80
const SPEC =
  /^(?:(?<fill>[^])?(?<align>[<>^=]))?(?<zero>0)?(?<width>[1-9]\d{0,2})?(?<comma>,)?(?:\.(?<places>\d\d?))?(?<style>[sdfxXob])?$/u
const RADIXES: Partial<Record<string, number>> = { x: 16, X: 16, o: 8, b: 2 }

type Piece = string | Expr

/** Joins texts. An int may stand for its digits. */
export function template(parts: Piece[]): Expr {
  const pieces: Piece[] = []
  for (const part of parts.flatMap((each) => (typeof each === 'string' ? each : (each.pieces ?? each)))) {
    const piece = typeof part !== 'string' && typeof part.code === 'string' ? (textIn(part) ?? part) : part
    if (typeof piece === 'string' && typeof pieces.at(-1) === 'string') pieces.push(`${pieces.pop()}${piece}`)
    else if (piece) pieces.push(piece)
  }
  const [first = ''] = pieces
  if (pieces.length <= 1 && typeof first === 'string') return text(first)
  if (pieces.length === 1 && is((first as Expr).type, 'str')) return first as Expr
  const lines = linesOf(pieces)
  const known = pieces.map((piece) => (typeof piece === 'string' ? piece : textIn(piece)))
  const constant = known.includes(undefined) ? undefined : text(known.join('')).constant
  if (lines.length === 1) return { ...expr(['`', lines[0], '`'], STR), pieces, constant }
  return {
    ...expr({ group: { indent: ['`', join(lines, { flat: '', broken: '` +\n`' }), '`'] } }, STR, RANK.sum),
    pieces,
    constant,
  }
}

/** A long template is cut after a space. */
function linesOf(pieces: Piece[]): Code[][] {
  const lines: Code[][] = [[]]
  let length = 0
  for (const piece of pieces.flatMap((each): Piece[] =>
    typeof each === 'string' ? each.split(/(?<=[ \n])/) : [each],
  )) {
    const size = typeof piece === 'string' ? piece.length : roughLength(piece.code) + 3
    const last = lines.at(-1)!.at(-1)
    if (length + size > LONGEST_LINE && typeof last === 'string' && /( |\\n)$/.test(last)) {
      lines.push([])
      length = 0
    }
    lines
      .at(-1)!
      .push(
        typeof piece === 'string'
          ? escape(piece).replace(/`|\$(?=\{|$)/g, '\\$&')
          : ['${', flattened(piece.code), '}'],
      )
    length += size
  }
  return lines
}

/** The code on one line, as a template should have it. */
export function flattened(code: Code): Code {
  if (typeof code === 'string' || 'text' in code) return code
  if (Array.isArray(code)) return code.map(flattened)
  if ('types' in code) return { types: flattened(code.types) }
  return 'flat' in code ? code.flat : flattened('group' in code ? code.group : code.indent)
}

const roughLength = (code: Code): number => plainText(flattened(code)).length

/** The argument by which `reprValue` knows which kind of number these are. Refuses what it cannot print as Python. */
function floatsIn(type: Type): Expr[] {
  const atoms: Atom[] = []
  const collect = (each: Type): void => {
    for (const atom of each) {
      const isPrintable =
        is([atom], 'none', 'bool', 'str', 'list', ...NUMBERS) ||
        atom.isUnported ||
        (is([atom], 'set', 'dict') && atom.isOrdered)
      if (!isPrintable)
        refuse(
          `the text of a ${nameOfType([atom])}${may([atom], 'set', 'dict') ? ', whose order would differ' : ''}`,
        )
      if (may([atom], ...NUMBERS)) atoms.push(atom)
      collect([...(atom.item ?? []), ...(atom.key ?? [])])
    }
  }
  collect(type)
  const kinds = new Set(atoms.map(({ kind, converter }) => converter ?? kind))
  if (kinds.size > 1 || kinds.has('number')) refuse('the text of what may be an int or a float')
  const [kind = 'int'] = kinds
  return kind === 'int' ? [] : [expr(kind === 'float' ? 'true' : [atoms[0].isFloat!], BOOL)]
}

export function reprOf(value: Expr): Expr {
  const { type, constant } = value
  if (constant?.kind === 'int' || constant?.kind === 'bigint')
    if (typeof value.code === 'string' || constant.kind === 'bigint') return text(String(constant.value))
  if (is(type, 'none') && isPure(value)) return text('None')
  if (is(type, 'int')) return { ...callOf('String', [value], STR), pieces: [value] }
  if (is(type, 'float')) return helperCall('reprFloat', [value], STR)
  if (is(type, 'str')) return helperCall('repr', [value], STR)
  if (is(type, 'path')) return template(['PosixPath(', reprOf(retyped(value, STR)), ')'])
  if (is(type, 'tuple') && value.items)
    return template([
      '(',
      ...value.items.flatMap((item, index) => [index ? ', ' : '', reprOf(item)]),
      value.items.length === 1 ? ',)' : ')',
    ])
  if (is(type, 'tuple'))
    return helperCall('reprTuple', [value, ...floatsIn(type.flatMap(({ item }) => item!))], STR)
  if (constant?.kind === 'known' && /^(int|float|str|bool)$/.test(constant.name))
    return text(`<class '${constant.name}'>`)
  if (is(type, 'static')) return retyped(value, STR)
  return helperCall('reprValue', [bare(value), ...floatsIn(type)], STR)
}

export function strOf(value: Expr): Expr {
  const { type } = value
  if (is(type, 'str')) return value
  if (is(type, 'str', 'path', 'uuid')) return expr(value.code, STR, value.rank)
  if (is(type, 'date') && type[0].isDay) return helperCall('formatDate', [value, text('%Y-%m-%d')], STR)
  if (is(type, 'error')) {
    if (!type.every(({ isWorded }) => isWorded))
      refuse('the message of an exception that the port words otherwise')
    return messageOf(value)
  }
  if (is(type, 'str', 'int', 'path'))
    return is(type, 'int')
      ? reprOf(value)
      : { ...callOf('String', [value], STR), pieces: [retyped(value, INT)] }
  if (!may(type, 'str', 'path', 'any')) return reprOf(value)
  return helperCall('str', [value, ...floatsIn(without(type, 'path'))], STR)
}

export function messageOf(error: Expr): Expr {
  const owner = error.type[0].needsCast ? cast(error, typeOf('error')) : error
  const differs = error.type[0].classes!.some((name) => name === 're.error' || name === 'JSONDecodeError')
  return expr(
    [tight(owner), '.message', differs ? new Effect('dialect', "its error has JavaScript's own words") : ''],
    STR,
  )
}

/** `format(value, spec)`. */
export function formatted(value: Expr, spec: string): Expr {
  if (!spec) return strOf(value)
  const { fill, align, zero, width, comma, places, style } =
    SPEC.exec(spec)?.groups ?? refuse(`the format \`${spec}\``)
  const isText = is(value.type, 'str')
  let body: Expr
  if (isText && !zero && !comma && align !== '=' && (style ?? 's') === 's')
    body = places ? helperCall('slice', [value, integer(0), integer(Number(places))], STR) : value
  else if (is(value.type, ...NUMBERS) && style === 'f' && !comma)
    body = helperCall('fixed', [value, integer(Number(places ?? 6))], STR)
  else if (
    is(value.type, 'int') &&
    !places &&
    style !== 's' &&
    style !== 'f' &&
    !(comma && (zero || RADIXES[style]))
  ) {
    body = comma
      ? methodOf(value, 'toLocaleString', [text('en-US')], STR)
      : RADIXES[style]
        ? methodOf(value, 'toString', [integer(RADIXES[style])], STR)
        : reprOf(value)
    if (style === 'X') body = methodOf(body, 'toUpperCase', [], STR)
  } else refuse(`the format \`${spec}\` for a ${nameOfType(value.type)}`)
  if (!width) return body
  const filler = fill ?? zero
  return helperCall(
    'pad',
    [
      body,
      integer(Number(width)),
      text(align ?? (zero ? '=' : isText ? '<' : '>')),
      ...(filler ? [text(filler)] : []),
    ],
    STR,
  )
}

export function converted(value: Expr, conversion: string | undefined): Expr {
  if (conversion === 'a') refuse('`!a`')
  return conversion === 'r' ? reprOf(value) : conversion ? strOf(value) : value
}

/** Each argument is evaluated once in Python, however often the format has it. */
function checkUsedOnce(used: Expr[]): void {
  if (used.some((each, index) => used.indexOf(each) < index && !isRepeatable(each)))
    refuse('a call with effects twice in a format')
}

/** `'{0} and {name!r:>5}'.format(…)`. */
export function braceFormat(format: Expr, args: Expr[], keywords: Map<string, Expr>): Expr {
  const source = textIn(format) ?? refuse('`format` on a text that is not a constant')
  const used: Expr[] = []
  let next = 0
  const pieces = Array.from(
    source.matchAll(/\{\{|\}\}|\{(\w*)(?:!([rsa]))?(?::([^{}]*))?\}|[^{}]+|[^]/g),
    ([whole, name, conversion, spec]) => {
      if (name === undefined)
        return /^[{}]$/.test(whole)
          ? refuse(`the format ${JSON.stringify(source)}`)
          : whole.replace(/^([{}])\1$/, '$1')
      const value =
        (/^\d*$/.test(name) ? args[name ? Number(name) : next++] : keywords.get(name)) ??
        refuse('a format that lacks an argument')
      used.push(value)
      return formatted(converted(value, conversion), spec ?? '')
    },
  )
  if (next && /\{\d/.test(source.replaceAll('{{', ''))) refuse('a format with two kinds of numbering')
  checkUsedOnce(used)
  return template(pieces)
}

/** `'%s and %5d' % (…)`. */
export function percentFormat(format: Expr, operand: Expr): Expr {
  const source = textIn(format) ?? refuse('`%` on a text that is not a constant')
  const isOne =
    !may(operand.type, 'tuple', 'dict') &&
    !operand.type.some(({ kind, isUnported }) => kind === 'any' && !isUnported)
  const args = isOne ? [operand] : (is(operand.type, 'tuple') && tupleItems(operand)) || []
  const used: Expr[] = []
  const pieces = Array.from(
    source.matchAll(/%(?:\((\w+)\))?([-0]?)(\d*)(\.\d+)?([^]?)|[^%]+/g),
    ([whole, key, flag, width, places = '', style]) => {
      if (whole[0] !== '%' || whole === '%%') return whole === '%%' ? '%' : whole
      const value =
        (key ? operand.entries?.get(key) : args[used.length]) ??
        refuse(`\`${whole}\` with a ${nameOfType(operand.type)}`)
      used.push(value)
      const side = width && (flag === '-' ? '<' : flag === '0' && !'sr'.includes(style) ? '0' : '>')
      if (style === 's' || style === 'r')
        return formatted(converted(value, style), `${side}${width}${places}`)
      if (!/^[difxXo]$/.test(style)) refuse(`the format \`${whole}\``)
      const number =
        /[di]/.test(style) && is(value.type, ...NUMBERS) && !is(value.type, 'int')
          ? helperCall('whole', [callOf('Math.trunc', [value], INT)], INT)
          : value
      return formatted(number, `${side}${width}${places}${style.replace('i', 'd')}`)
    },
  )
  if (!operand.entries && (used.length !== args.length || (!isOne && !is(operand.type, 'tuple'))))
    refuse('a format that has too many arguments')
  checkUsedOnce(used)
  return template(pieces)
}

function tupleItems(tuple: Expr): Expr[] | undefined {
  const types = tuple.type.length === 1 && isPure(tuple) ? tuple.type[0].items : undefined
  return itemsIn(tuple) ?? types?.map((type, index) => expr([tight(tuple), `[${index}]`], type))
}
