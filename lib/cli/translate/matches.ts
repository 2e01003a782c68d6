// The functions and methods of `re`.

import type { Call } from './calls'
import { PATTERN_DIALECT } from './dialects'
import {
  arrayOf,
  cast,
  Effect,
  expr,
  helperCall,
  isRepeatable,
  isTypes,
  methodOf,
  propertyOf,
  tight,
  withEffects,
  type Expr,
} from './code'
import { integer, integerIn, literalOf, patternValue, text, textIn } from './constants'
import { checkedAs, required } from './operators'
import { translatePattern, type Pattern, type Use } from './regex'
import { ANY, is, listOf, NONE, STR, tupleOf, typeOf, union } from './types'
import { refuse } from './unsupported'

const USER_FLAGS: Partial<Record<number, string>> = { 0: '', 2: 'i', 8: 'm', 16: 's' }

function flagsIn(flags: Expr | undefined): number {
  return flags ? (integerIn(flags) ?? refuse('flags of a pattern that are not constants')) : 0
}

export function compile({ args: [source, given], keywords }: Call): Expr {
  const flags = flagsIn(given ?? keywords.get('flags'))
  if (textIn(source) !== undefined) return literalOf({ kind: 'regex', source: textIn(source)!, flags })
  const letters = USER_FLAGS[flags]
  if (letters === undefined || !is(source.type, 'str')) refuse('`re.compile` with these arguments')
  return withEffects(
    helperCall('compilePattern', [source, ...(letters ? [text(letters)] : [])], typeOf('regex')),
    new Effect('dialect', PATTERN_DIALECT),
  )
}

/** The pattern of `re.f(pattern, …)` or `pattern.f(…)`, and the `count` arguments that follow it. */
function operandsOf({ frame, args, keywords }: Call, count: number, use: Use): [Pattern, Expr, ...Expr[]] {
  const [given, ...rest] = args
  const source = textIn(given)
  const hasFlags = source !== undefined && count === 1 && use !== 'all' && rest.length === 2
  const flags = flagsIn(hasFlags ? rest.pop() : keywords.get('flags'))
  if (rest.length !== count || [...keywords.keys()].some((name) => name !== 'flags'))
    refuse('a function of `re` with these arguments')
  const { constant } = given
  const pattern =
    source !== undefined
      ? translatePattern(source, flags)
      : constant?.kind === 'regex'
        ? translatePattern(constant.source, constant.flags)
        : undefined
  if (!pattern) refuse('a pattern that is not a constant')
  const texts = rest.map((each) => checkedAs('textOf', required(each)))
  if (!texts.every(({ type }) => is(type, 'str', 'any')))
    refuse('a function of `re` with an argument that is not a text')
  // After a match of nothing, Python tries for a longer one in the same place.
  if (use === 'all' && pattern.mayBeEmpty) refuse('every match of a pattern that may match nothing')
  return [pattern, patternValue(pattern, use, constant?.label, frame.translator), ...texts]
}

export const matcher =
  (use: Use) =>
  (call: Call): Expr => {
    const [pattern, regex, subject] = operandsOf(call, 1, use)
    return methodOf(regex, 'exec', [subject], union(typeOf('match', { pattern }), NONE))
  }

export function substitute(call: Call): Expr {
  const [pattern, regex, replacement, subject] = operandsOf(call, 2, 'all')
  const source = textIn(replacement) ?? refuse('a replacement that is not a constant')
  const written = source.replace(
    /\$|\\(?:(\d)(?!\d)|g<(\d)>|[^]?)/g,
    (whole, one?: string, other?: string) => {
      const group = Number(one ?? other)
      if (group >= 1 && group <= pattern.groups.length) return `$0${group}`
      return (
        { $: '$$', '\\\\': '\\', '\\n': '\n', '\\t': '\t' }[whole] ?? refuse(`\`${whole}\` in a replacement`)
      )
    },
  )
  return methodOf(
    subject,
    'replace',
    [regex, text(written.replace(/\$\$|\$0(\d)(?!\d)/g, (whole, group) => (group ? `$${group}` : whole)))],
    STR,
  )
}

export function splitAt(call: Call): Expr {
  const [{ groups }, regex, subject] = operandsOf(call, 1, 'all')
  if (groups.some(({ isOptional }) => isOptional)) refuse('`split` by a pattern with an optional group')
  return { ...methodOf(subject, 'split', [regex], listOf(STR)), isFilled: true }
}

export function findAll(call: Call): Expr {
  const [{ groups }, regex, subject] = operandsOf(call, 1, 'all')
  const texts = groups.map((_, index) => `match[${index + 1}] ?? ''`)
  const item =
    groups.length > 1
      ? cast(expr(arrayOf(texts), ANY), tupleOf(texts.map(() => STR)))
      : expr(texts[0] ?? 'match[0]', STR)
  return expr(
    ['Array.from(', methodOf(subject, 'matchAll', [regex], ANY).code, ', (match) => ', item.code, ')'],
    listOf(item.type),
  )
}

/** The groups, which have to be the same for each pattern that the match may come from. */
function groupsIn({ type }: Expr): Pattern['groups'][] {
  return type.map(({ pattern }) => pattern!.groups)
}

export function groupOf(match: Expr, key: Expr = integer(0)): Expr {
  const [name, index] = [textIn(key), integerIn(key)]
  if (index === 0) return expr([tight(match), '[0]'], STR)
  const found = groupsIn(match).map((groups) =>
    groups.find((group, at) => (name === undefined ? at + 1 === index : group.name === name)),
  )
  if (found.includes(undefined)) refuse('a group that is not a constant of its pattern')
  const code =
    name === undefined
      ? [tight(match), `[${index}]`]
      : propertyOf(expr([tight(match), '.groups', isTypes('!')], ANY), name)
  return found.some((group) => group!.isOptional)
    ? expr(code, union(STR, NONE))
    : expr([code, isTypes('!')], STR)
}

/** `match.group(…)`. */
export function group({ args: [match, ...keys], keywords }: Call): Expr {
  if (keywords.size) refuse('`group` with a keyword')
  return keys.length > 1 ? tupleOfGroups(match, keys) : groupOf(match, keys[0])
}

/** `match.groups()`. */
export function groups({ args: [match, ...others], keywords }: Call): Expr {
  const [first, ...rest] = groupsIn(match)
  if (others.length || keywords.size || rest.some(({ length }) => length !== first.length))
    refuse('`groups` with these arguments')
  const keys = first.map((_, index) => integer(index + 1))
  const type = tupleOf(keys.map((key) => groupOf(match, key).type))
  return cast(methodOf(match, 'slice', [integer(1)], type), type)
}

/** `match.groupdict()`. */
export function groupdict({ args: [match, ...others], keywords }: Call): Expr | undefined {
  const named = groupsIn(match).flatMap((each) => each.filter(({ name }) => name))
  if (others.length || keywords.size || !named.length) return undefined
  const item = named.some(({ isOptional }) => isOptional) ? union(STR, NONE) : STR
  return expr(['{ ...', tight(match), '.groups }'], typeOf('dict', { key: STR, item, isOrdered: true }))
}

function tupleOfGroups(match: Expr, keys: Expr[]): Expr {
  if (!isRepeatable(match)) refuse('several groups of a call with effects')
  const items = keys.map((key) => groupOf(match, key))
  return {
    ...cast(expr(arrayOf(items.map(({ code }) => code)), ANY), tupleOf(items.map(({ type }) => type))),
    items,
  }
}
