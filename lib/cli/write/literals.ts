// Writes values as code.

import { SUPPRESS } from '../../internal'
import { decode, fitsObject, type Value } from '../model'
import { translatedPattern } from '../python/regex'
import { escape, object, quote } from '../print/literals'
import { BREAK, join, list, packedList, SPACE, type Code } from '../print/layout'
import type { Scope } from './scope'

const LONGEST_PIECE = 86
const LONGEST_LISTED_RANGE = 12

/** A text for people to read: a template if it has many lines, and else in pieces that fit. */
export function prose(value: Value, scope: Scope): Code {
  if (typeof value !== 'string' || value === SUPPRESS) return literal(value, scope)
  const lines = value.split('\n')
  // An editor would strip a space that ends a line.
  const suitsTemplate =
    lines.length > 3 &&
    lines.every((line) => (line.length < 120 && !/[^\S\n]$/.test(line)) || line === lines.at(-1))
  if (suitsTemplate) return `\`${lines.map((line) => escape(line).replace(/`|\$\{/g, '\\$&')).join('\n')}\``
  const pieces = value.length > LONGEST_PIECE ? value.split(/(?<=\n)(?!\n)/).flatMap(piecesOf) : [value]
  if (pieces.length === 1) return quote(value)
  return { indent: [BREAK, join(pieces.map(quote), [' +', SPACE])] }
}

function piecesOf(line: string): string[] {
  const pieces = ['']
  for (const word of line.split(/(?<= )(?! )/)) {
    if (pieces.at(-1) && pieces.at(-1)!.length + word.length > LONGEST_PIECE) pieces.push(word)
    else pieces[pieces.length - 1] += word
  }
  return pieces
}

export function literal(value: Value, scope: Scope): Code {
  const inner = (item: Value): Code => literal(item, scope)
  if (value === SUPPRESS) return scope.imported('SUPPRESS')
  if (typeof value === 'string') return quote(value)
  if (value === null || typeof value !== 'object')
    return Object.is(value, -0) ? '-0' : String(value ?? undefined)
  if (Array.isArray(value)) return packedList(value.map(inner))
  if ('bigint' in value) return `${value.bigint}n`
  if ('float' in value) return value.float
  if ('stub' in value) return scope.own(value.stub)
  if ('sentinel' in value) return scope.sentinel(value.sentinel)
  // Only a command's own parser is a default, and only within its callback.
  if ('parser' in value) return 'command'
  if ('regex' in value) return String(translatedPattern(value.regex, value.flags))
  if ('set' in value)
    return value.set.length ? ['new Set(', inner(value.set), ')'] : `new Set${scope.typed('<string>')}()`
  if ('range' in value) {
    const items = decode(value) as number[]
    if (items.length <= LONGEST_LISTED_RANGE) return inner(items)
    return `${scope.helper('range')}(${value.range.slice(0, value.range[2] === 1 ? 2 : 3).join(', ')})`
  }
  if (fitsObject(value.dict)) return object(value.dict.map(([key, item]) => [key as string, [inner(item)]]))
  const isUniform = [0, 1].every((side) =>
    value.dict.every(
      (entry) => typeof entry[side] === typeof value.dict[0][side] && typeof entry[side] !== 'object',
    ),
  )
  return [
    `new Map${isUniform ? '' : scope.typed('<unknown, unknown>')}(`,
    list('[', value.dict.map(inner), ']'),
    ')',
  ]
}
