// The functions and methods of `re`.

import { translatePattern, type Pattern, type Use } from '../../python/regex'
import { refuse } from '../../python/unsupported'
import {
  arrayOf,
  arrow,
  binary,
  callOf,
  cast,
  helperCall,
  index,
  integer,
  make,
  member,
  methodOf,
  nonNull,
  read,
  text,
  tuple,
  withEffects,
} from '../../tree/build'
import { integerIn, isRepeatable, textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { is, listOf, NONE, STR, tupleOf, typeOf, union, Variable } from '../../tree/types'
import { PATTERN_DIALECT } from '../dialects'
import type { CallRule, RuleCall } from './call'
import { literalOf, patternValue } from './constants'
import { asText, required } from './operands'

const USER_FLAGS: Partial<Record<number, string>> = { 0: '', 2: 'i', 8: 'm', 16: 's' }
const REPLACED: Partial<Record<string, string>> = { $: '$$', '\\\\': '\\', '\\n': '\n', '\\t': '\t' }

function flagsIn(flags: Expr | undefined): number {
  return flags ? (integerIn(flags) ?? refuse('flags of a pattern that are not constants')) : 0
}

export function compile({ args: [source, given], keywords }: RuleCall): Expr {
  const flags = flagsIn(given ?? keywords.get('flags'))
  if (textIn(source) !== undefined) return literalOf({ kind: 'regex', source: textIn(source)!, flags })
  const letters = USER_FLAGS[flags]
  if (letters === undefined || !is(source.type, 'str')) refuse('`re.compile` with these arguments')
  const compiled = helperCall('re_compile', [source, ...(letters ? [text(letters)] : [])], typeOf('regex'))
  return withEffects(compiled, { kind: 'dialect', text: PATTERN_DIALECT })
}

/** The pattern of `re.f(pattern, …)` or `pattern.f(…)`, and the `count` arguments that follow it. */
function patternAndTexts(
  { frame, args, keywords }: RuleCall,
  count: number,
  use: Use,
): [Pattern, Expr, ...Expr[]] {
  const [given, ...rest] = args
  const source = textIn(given)
  const hasFlags = source !== undefined && count === 1 && use !== 'all' && rest.length === 2
  const flags = flagsIn(hasFlags ? rest.pop() : keywords.get('flags'))
  if (rest.length !== count || [...keywords.keys()].some((name) => name !== 'flags'))
    refuse('a function of `re` with these arguments')
  const { constant } = given
  const known = source === undefined ? constant : { kind: 'regex' as const, source, flags }
  if (known?.kind !== 'regex') refuse('a pattern that is not a constant')
  const pattern = translatePattern(known.source, known.flags)
  const texts = rest.map((each) => asText(required(each)))
  if (!texts.every(({ type }) => is(type, 'str')))
    refuse('a function of `re` with an argument that is not a text')
  // After a match of nothing, Python tries for a longer one in the same place.
  if (use === 'all' && pattern.mayBeEmpty) refuse('every match of a pattern that may match nothing')
  return [pattern, patternValue(pattern, use, constant?.label, frame.translator), ...texts]
}

export const matcher =
  (use: Use): CallRule =>
  (call) => {
    const [pattern, regex, subject] = patternAndTexts(call, 1, use)
    return methodOf(regex, 'exec', [subject], union(typeOf('match', { pattern }), NONE))
  }

export function substitute(call: RuleCall): Expr {
  const [pattern, regex, replacement, subject] = patternAndTexts(call, 2, 'all')
  const source = textIn(replacement) ?? refuse('a replacement that is not a constant')
  const written = source.replace(
    /\$|\\(?:(\d)(?!\d)|g<(\d)>|[^]?)/g,
    (whole, one?: string, other?: string) => {
      const group = Number(one ?? other)
      if (group >= 1 && group <= pattern.groups.length) return `$0${group}`
      return REPLACED[whole] ?? refuse(`\`${whole}\` in a replacement`)
    },
  )
  const short = written.replace(/\$\$|\$0(\d)(?!\d)/g, (whole, group) => (group ? `$${group}` : whole))
  return methodOf(subject, 'replace', [regex, text(short)], STR)
}

export function splitAt(call: RuleCall): Expr {
  const [{ groups }, regex, subject] = patternAndTexts(call, 1, 'all')
  if (groups.some(({ isOptional }) => isOptional)) refuse('`split` by a pattern with an optional group')
  return methodOf(subject, 'split', [regex], listOf(STR))
}

export function findAll(call: RuleCall): Expr {
  const [{ groups }, regex, subject] = patternAndTexts(call, 1, 'all')
  const match = new Variable('match')
  const texts = groups.map((_, at) => binary(index(read(match), integer(at + 1)), '??', text(''), STR))
  const item =
    texts.length > 1
      ? cast(arrayOf(texts), tupleOf(texts.map(() => STR)))
      : (texts[0] ?? index(read(match), integer(0), STR))
  return callOf(
    'Array.from',
    [methodOf(subject, 'matchAll', [regex]), arrow([match], item)],
    listOf(item.type),
  )
}

/** The groups of each pattern that the match may come from. */
const groupsIn = ({ type }: Expr): Pattern['groups'][] => type.map(({ pattern }) => pattern!.groups)

export function groupOf(match: Expr, key: Expr = integer(0)): Expr {
  const [name, number] = [textIn(key), integerIn(key)]
  if (number === 0) return index(match, integer(0), STR)
  const found = groupsIn(match).map((groups) =>
    groups.find((group, at) => (name === undefined ? at + 1 === number : group.name === name)),
  )
  if (found.includes(undefined)) refuse('a group that is not a constant of its pattern')
  const type = union(STR, NONE)
  const value =
    name === undefined
      ? index(match, integer(number!), type)
      : member(nonNull(member(match, 'groups')), name, type)
  return found.some((group) => group!.isOptional) ? value : nonNull(value, STR)
}

/** `match.group(…)`. */
export function group({ args: [match, ...keys], keywords }: RuleCall): Expr {
  if (keywords.size) refuse('`group` with a keyword')
  if (keys.length <= 1) return groupOf(match, keys[0])
  if (!isRepeatable(match)) refuse('several groups of a call with effects')
  return tuple(keys.map((key) => groupOf(match, key)))
}

/** `match.groups()`. */
export function groups({ args: [match, ...others], keywords }: RuleCall): Expr {
  const [first, ...rest] = groupsIn(match)
  if (others.length || keywords.size || rest.some(({ length }) => length !== first.length))
    refuse('`groups` with these arguments')
  return cast(
    methodOf(match, 'slice', [integer(1)]),
    tupleOf(first.map((_, at) => groupOf(match, integer(at + 1)).type)),
  )
}

/** `match.groupdict()`. */
export function groupdict({ args: [match, ...others], keywords }: RuleCall): Expr | undefined {
  const named = groupsIn(match).flatMap((each) => each.filter(({ name }) => name))
  if (others.length || keywords.size || !named.length) return undefined
  const item = named.some(({ isOptional }) => isOptional) ? union(STR, NONE) : STR
  return make(
    { op: 'object', entries: [{ value: member(match, 'groups') }] },
    typeOf('dict', { key: STR, item, isOrdered: true }),
  )
}
