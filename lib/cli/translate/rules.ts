// Reads the rows of ./names.ts.

import { isHelper } from '../write/helpers'
import type { Code } from '../write/layout'
import { Name } from '../write/names'
import type { Call } from './calls'
import { atLeast, Effect, expr, helperCall, raisedBy, RANK, tight, type Expr } from './code'
import { checkDistinct } from './comparisons'
import { textIn } from './constants'
import { checkedAs, required } from './operators'
import { bare, change, checkKeys, toArray } from './sequences'
import {
  is,
  isCount,
  isPortable,
  isRecord,
  itemOf,
  keyOf,
  listOf,
  nameOfType,
  NUMBERS,
  STR,
  union,
  without,
  type Kind,
  type Type,
} from './types'
import { refuse } from './unsupported'

/** Returns undefined if the call is not of the form that it knows. */
export type Rule = (call: Call) => Expr | undefined
export type Rules = Rule | Rule[]

/** How a parameter takes its argument, beside the kinds of ./types.ts. Undefined is a refusal. */
type Taker = (value: Expr, call: Call) => Expr | undefined

const ofKinds =
  (...kinds: Kind[]): Taker =>
  (value) => {
    const rest = kinds.includes('none') ? value.type : without(value.type, 'none')
    const isUnchecked = is(rest, 'any') && kinds.includes('str')
    if (!is(rest, ...kinds) && !isUnchecked) return undefined
    return isUnchecked ? checkedAs('textOf', value) : kinds.includes('none') ? value : required(value)
  }

const changing = (value: Expr, effect: Effect): Expr => expr([value.code, effect], value.type, value.rank)

const TAKERS: Partial<Record<string, Taker>> = {
  number: ofKinds(...NUMBERS),
  count: (value) => (isCount(value.type) ? value : undefined),
  pathlike: ofKinds('str', 'path', 'bytes'),
  value: (value) => (isPortable(value.type) ? value : undefined),
  /** A constant text that is not empty, and one that `replaceAll` takes as it is. */
  word: (value) => (textIn(value) ? value : undefined),
  letter: (value) => (textIn(value)?.length === 1 ? value : undefined),
  verbatim: (value) => (textIn(value)?.includes('$') === false ? value : undefined),
  separator: (value, call) => {
    const separator = ofKinds('str')(value, call)
    if (textIn(value)) return value
    return separator && value.type.length === 1 ? helperCall('separatorOf', [separator], STR) : undefined
  },
  utf8: (value) => (/^utf[-_]?8$/i.test(textIn(value) ?? '') ? value : undefined),
  ascii: (value) => (textIn(value)?.toLowerCase() === 'ascii' ? value : undefined),
  items: (value) => toArray(value),
  texts: (value) => {
    const items = toArray(value)
    const item = itemOf(items.type)
    if (is(item, 'any')) return filled('$0.map((each) => textOf(each))', [items], listOf(STR))
    return item.length && !is(item, 'str') ? undefined : items
  },
  /** The container that the method changes, what it puts into that, and what it looks for there. */
  changed: (value, { frame }) => changing(value, change(frame, value)),
  stored: (value, { frame, args }) => changing(bare(value), change(frame, args[0], value.type)),
  storedItems: (value, { frame, args }) => {
    const items = toArray(value, is(args[0].type, 'set') ? 'any' : 'kept')
    return changing(items, change(frame, args[0], itemOf(items.type)))
  },
  storedEntries: (value, { frame, args }) =>
    value.type.every(isRecord) ? changing(value, change(frame, args[0], itemOf(value.type))) : undefined,
  /** What a set or a dict is updated with, when it is not known which. */
  updating: (value) => (value.type.every(isRecord) ? value : toArray(value, 'any')),
  sought: (value, { args: [{ type }] }) => {
    if (is(type, 'set', 'dict')) checkKeys(union(is(type, 'set') ? itemOf(type) : keyOf(type), value.type))
    else checkDistinct(itemOf(type), value.type)
    return bare(value)
  },
}

/**
 * One form of a call. `parameters` is such as `text: str, sep?: str|none`; in `code`, `$0` is the first argument, and
 * one that is absent is left out with its comma.
 */
export function row(parameters: string, returns: Type | ((...args: Expr[]) => Type), code: string): Rule {
  const wanted = parameters ? parameters.split(', ').map((each) => /^(?:(\w+)(\?)?: )?(.*)$/.exec(each)!) : []
  return (call) => {
    const { args, keywords } = call
    const given = wanted.map(([, name], index) => args[index] ?? keywords.get(name))
    if (given.filter(Boolean).length !== args.length + keywords.size) return undefined
    if (wanted.some(([, , isOptional], index) => !given[index] && !isOptional)) return undefined
    const taken: Expr[] = []
    for (const [index, [, , , kinds]] of wanted.entries()) {
      const value =
        given[index] && (TAKERS[kinds] ?? ofKinds(...(kinds.split('|') as Kind[])))(given[index], call)
      if (given[index] && !value) return undefined
      taken.push(value!)
    }
    return filled(code, taken, typeof returns === 'function' ? returns(...taken) : returns)
  }
}

export function filled(code: string, args: (Expr | undefined)[], type: Type): Expr {
  const effects: Effect[] = []
  const source = code.replace(/(?:, )?\$(\d)(?=(?:, \$\d)*\))/g, (whole, index) =>
    args.slice(index).some(Boolean) ? whole : '',
  )
  const parts = source.split(/(\$\d|(?<![\w'\\]|[^.]\.)\w+(?=\()|«.*?»)/).map((part, index, all): Code => {
    if (index % 2 === 0) return part
    if (part[0] === '«') return { types: part.slice(1, -1) }
    if (isHelper(part)) effects.push(...raisedBy(part))
    if (part[0] !== '$') return isHelper(part) ? Name.helper(part) : part
    const value = args[Number(part[1])]
    if (!value) return 'undefined'
    const isAlone =
      /(^|\(|\[|, )$/.test(all[index - 1]) &&
      /^($|\)|\]|,)/.test(all[index + 1]) &&
      !!(all[index - 1] + all[index + 1])
    return isAlone
      ? value.code
      : all[index + 1].startsWith(' ') || !all[index + 1]
        ? atLeast(value, RANK.unary)
        : tight(value)
  })
  return expr([parts, effects], type, rankOf(source))
}

function rankOf(code: string): number {
  let outside = code.replace(/«.*?»|'.*?'|^\/.*\/u/g, '')
  while (/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/.test(outside))
    outside = outside.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '')
  if (/ (\?|\?\?|=) /.test(outside)) return RANK.choice
  return / (&&|\|\|) /.test(outside) ? RANK.or : / [-+<>=!]+ /.test(outside) ? RANK.bits : RANK.tight
}

export function applyRules(name: string, rules: Rules, call: Call): Expr {
  for (const rule of [rules].flat()) {
    const result = rule(call)
    if (result) return result
  }
  const given = [
    ...call.args.map(({ type }) => nameOfType(type)),
    ...Array.from(call.keywords.keys(), (key) => `${key}=`),
  ]
  return refuse(`\`${name}(${given.join(', ')})\``)
}
