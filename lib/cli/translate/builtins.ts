// The rules of ./names.ts that one line of code cannot state.

import { object } from '../write/literals'
import { Name } from '../write/names'
import type { Call } from './calls'
import {
  annotation,
  arrow,
  binary,
  boolean,
  callOf,
  cast,
  expr,
  freeName,
  helperCall,
  isPure,
  isRepeatable,
  mattersIn,
  methodOf,
  plainText,
  RANK,
  retyped,
  tight,
  type Expr,
} from './code'
import { isOrderable } from './comparisons'
import { applied, dictOf, filtered, generator, inCallback, mapped } from './comprehensions'
import { toBoolean, truth } from './conditions'
import { integer, integerIn, itemsIn, literalOf, rangeOf, text, textIn } from './constants'
import { checkedAs, numeric, onSets, operate, required } from './operators'
import { filled, type Rule } from './rules'
import { bare, change, copyOf, entriesOf, growing, setOf, toArray } from './sequences'
import { ITEM, nameNode } from './syntax'
import {
  ANY,
  BOOL,
  COUNT,
  INT,
  is,
  isCount,
  isRecord,
  itemOf,
  listOf,
  may,
  nameOfType,
  NUMBERS,
  PATH,
  STR,
  tupleOf,
  typeOf,
  union,
  VOID,
  type Atom,
  type Kind,
} from './types'
import { refuse } from './unsupported'

/** A rule for a call with from `least` to `most` arguments, and no keywords. */
export function positional(
  least: number,
  most: number,
  rule: (args: Expr[], call: Call) => Expr | undefined,
): Rule {
  return (call) =>
    call.keywords.size || call.args.length < least || call.args.length > most
      ? undefined
      : rule(call.args, call)
}

/** The kinds that are instances of each class, and how JavaScript tells them from the other kinds. */
const CLASSES: Partial<Record<string, { kinds: Kind[]; test?: string }>> = {
  str: { kinds: ['str'], test: "typeof $0 === 'string'" },
  bool: { kinds: ['bool'], test: "typeof $0 === 'boolean'" },
  int: { kinds: ['int', 'bool', 'bigint'], test: "typeof $0 === 'number'" },
  float: { kinds: ['float'], test: "typeof $0 === 'number'" },
  list: { kinds: ['list'], test: 'Array.isArray($0)' },
  tuple: { kinds: ['tuple'], test: 'Array.isArray($0)' },
  set: { kinds: ['set'], test: '$0 instanceof Set' },
  dict: { kinds: ['dict'], test: 'isDict($0)' },
  bytes: { kinds: ['bytes'] },
  bytearray: { kinds: [] },
  'pathlib.Path': { kinds: ['path'] },
  'pathlib.PurePath': { kinds: ['path'] },
  'os.PathLike': { kinds: ['path'] },
}

export const isinstance = positional(2, 2, ([value, given]) => {
  const names = (itemsIn(given) ?? [given]).map(({ constant }) =>
    constant?.kind === 'known' ? constant.name : '',
  )
  const classes = names.map((name) => CLASSES[name] ?? refuse('`isinstance` with this class'))
  const kinds = classes.flatMap((each) => each.kinds)
  const isNumber = kinds.includes('int') && kinds.includes('float')
  const isInstance = ({ kind }: Atom): boolean => kinds.includes(kind) || (kind === 'number' && isNumber)
  const { type } = value
  if (
    may(type, 'member', 'static') ||
    (may(type, 'number') &&
      !isNumber &&
      may(
        kinds.map((kind) => ({ kind })),
        ...NUMBERS,
      ))
  )
    refuse(`\`isinstance\` of a ${nameOfType(type)}`)
  if (!may(type, 'any') && (type.every(isInstance) || !type.some(isInstance)))
    return boolean(type.some(isInstance))
  const testOf = ({ kind }: Atom): string | undefined =>
    CLASSES[({ path: 'str', bytes: 'str', number: 'int' } as Record<string, string>)[kind] ?? kind]?.test
  const tests = [
    ...new Set(may(type, 'any') ? classes.map(({ test }) => test) : type.filter(isInstance).map(testOf)),
  ]
  const isAmbiguous = may(type, 'any')
    ? may(
        kinds.map((kind) => ({ kind })),
        ...NUMBERS,
      )
    : type.some((atom) => !isInstance(atom) && tests.includes(testOf(atom)))
  // The compiler learns nothing from `isDict`, so it serves only where there is nothing to learn.
  const isOpaque = !may(type, 'any') && tests.includes(CLASSES.dict!.test)
  if (isAmbiguous || isOpaque || tests.includes(undefined) || !isRepeatable(value))
    refuse(`\`isinstance\` of a ${nameOfType(type)}`)
  const each = tests.map((test) => ({ ...filled(test!, [value], BOOL), rank: RANK.bits }))
  return { ...each.reduce((left, right) => binary(left, '||', right, RANK.or, BOOL)), isInstance }
})

export const length = positional(1, 1, ([given]) => {
  if (given.size) return given.size
  const value = required(given)

  const { type } = value
  const known = itemsIn(value)?.length
  if (known !== undefined && value.constant && !value.constant.label) return integer(known)
  if (is(type, 'set')) return expr([tight(value), '.size'], COUNT)
  return may(type, 'iterator') ? undefined : expr([tight(toArray(value, 'any')), '.length'], COUNT)
})

export const toList = positional(0, 1, ([items], { frame, node }) => {
  const copy = items ? copyOf(items) : expr('[]', listOf([]))
  const item = itemOf(copy.type)
  const type = growing(frame, node, { kind: 'list', item })
  return items && annotationText(type[0].item!) !== annotationText(item)
    ? cast(copy, type)
    : retyped(copy, type)
})

const annotationText = (type: Atom[]): string => plainText(annotation(type))

export const toTuple = positional(0, 1, ([items]) => {
  const copy = items ? copyOf(items) : expr('[]', listOf([]))
  return retyped(copy, typeOf('tuple', { item: itemOf(copy.type) }))
})

export const toSet = positional(0, 1, ([items], { frame, node }) =>
  setOf(frame, node, items && toArray(items, 'any')),
)

export const toDict = positional(0, 1, ([items], { frame, node }) => {
  const made = (code: Expr['code'], item: Atom[]): Expr =>
    expr(code, growing(frame, node, { kind: 'dict', key: STR, item }))
  if (!items) return made('{}', [])
  return items.type.every((atom) => isRecord(atom) || atom.kind === 'any')
    ? made(
        is(items.type, 'any') ? helperCall('copyOfDict', [items], ANY).code : ['{ ...', tight(items), ' }'],
        itemOf(items.type),
      )
    : dictOf(frame, node, items)
})

export const view = (part: 'keys' | 'values' | 'entries'): Rule =>
  positional(1, 1, ([dict]) => generator(entriesOf(dict, part), dict))

export const range = positional(1, 3, (args) => {
  if (!args.every(({ type }) => is(type, 'int')) || (args[2] && !integerIn(args[2]))) return undefined
  return rangeOf(
    args.length === 1 ? [integer(0), args[0], integer(1)] : [args[0], args[1], args[2] ?? integer(1)],
  )
})

export const map = positional(2, 2, ([callee, items], { frame }) => mapped(frame, callee, items))
export const filter = positional(2, 2, ([callee, items], { frame }) => filtered(frame, callee, items))

const ordered = (code: string, args: Expr[], item: Atom[]): Expr => {
  if (args.some(({ lazy }) => mattersIn(lazy ?? '').length))
    refuse('a generator that may raise, in this place')
  return filled(code, args, typeOf('iterator', { item, isOrdered: true }))
}

export const reversed = positional(1, 1, ([items]) =>
  may(items.type, 'iterator', 'set') && !items.bounds
    ? undefined
    : ordered('$0.reverse()', [copyOf(items)], itemOf(toArray(items).type)),
)

export const zip = positional(2, 2, (args) => {
  const arrays = args.map((each) => toArray(each))
  return ordered('zip($0, $1)', arrays, tupleOf(arrays.map(({ type }) => itemOf(type))))
})

export function enumerate({ args: [items, given], keywords }: Call): Expr | undefined {
  const [array, start] = [toArray(items), integerIn(given ?? keywords.get('start') ?? integer(0))]
  const item = tupleOf([COUNT, itemOf(array.type)])
  if (start === 0) return ordered('[...$0.entries()]', [array], item)
  return start === 1
    ? ordered(`$0.map((each, index)«: ${annotationText(item)}» => [index + 1, each])`, [array], item)
    : undefined
}

/** `any` and `all`, which stop at the first item that decides. */
export const quantifier = (name: 'some' | 'every'): Rule =>
  positional(1, 1, ([items], { frame }) => {
    const array = toArray(items, 'any')
    const { source, parameter, body } = items.mapping ?? {
      source: array,
      ...inCallback(frame, nameNode(ITEM), itemOf(array.type), () => frame.read(ITEM)!),
    }
    if (mattersIn(source.lazy ?? '').length) refuse('a generator that may raise, in this place')
    return methodOf(source, name, [arrow(parameter, truth(body))], BOOL)
  })

export const next = positional(2, 2, ([items, fallback]) => {
  if (
    !is(items.type, 'iterator') ||
    !isPure(items) ||
    !isPure(fallback) ||
    items.bounds ||
    may(itemOf(items.type), 'none', 'any')
  )
    return undefined
  return filled(
    is(fallback.type, 'none') ? '$0.at(0)' : '$0.at(0) ?? $1',
    [toArray(items), fallback],
    union(itemOf(items.type), fallback.type),
  )
})

export function sorted({ frame, args, keywords }: Call): Expr | undefined {
  const [key, reverse] = [keywords.get('key'), keywords.get('reverse')]
  if (args.length !== 1 || keywords.size !== Number(!!key) + Number(!!reverse)) return undefined
  // Items that rank alike stay in their order, so that has to be Python's.
  const items = toArray(args[0], key ? 'kept' : 'any')
  const callback = key && applied(frame, key, itemOf(items.type))
  const rank = callback?.body.type ?? itemOf(items.type)
  if (rank.length && !isOrderable(rank, rank)) refuse(`the order of a ${nameOfType(rank)}`)
  return filled(
    'sorted($0, $1, $2)',
    [items, callback && arrow(callback.parameter, callback.body), reverse && toBoolean(truth(reverse))],
    items.type,
  )
}

export const extreme = (name: 'max' | 'min'): Rule =>
  positional(1, 9, (args) => {
    const values =
      args.length > 1 && args.some(({ type }) => may(type, ...NUMBERS)) ? args.map(numeric) : args
    const item =
      args.length > 1 ? union(...values.map(({ type }) => type)) : itemOf(toArray(args[0], 'any').type)
    if (args.length > 1 && is(item, 'int')) return callOf(`Math.${name}`, values, isCount(item) ? COUNT : INT)
    if (!isOrderable(item, item)) return undefined
    const items =
      args.length > 1
        ? expr(['[', values.map(({ code }, index) => [index ? ', ' : '', code]), ']'], ANY)
        : toArray(args[0], 'any')
    return helperCall('extreme', [items, integer(name === 'max' ? 1 : -1)], item)
  })

/** Python adds floats with more care since 3.12, so only ints are summed. */
export const sum = positional(1, 1, ([given]) => {
  const items = toArray(given, 'any')
  const item = itemOf(items.type)
  if (is(item, 'bool')) return filled('$0.filter(Boolean).length', [items], COUNT)
  return is(item, 'int')
    ? filled('$0.reduce((total, each) => exact(total + each), 0)', [items], INT)
    : undefined
})

export const divmod = positional(2, 2, ([left, right]) => {
  if (!isRepeatable(left) || !isRepeatable(right)) return undefined
  const items = [operate(left, 'FloorDiv', right), operate(left, 'Mod', right)]
  return { ...cast(bare({ ...expr('', ANY), items }), tupleOf(items.map(({ type }) => type))), items }
})

export const constantFloat = positional(1, 1, ([value]) => {
  if (integerIn(value) !== undefined) return literalOf({ kind: 'float', value: String(integerIn(value)) })
  const name = textIn(value)
    ?.toLowerCase()
    .replace(/^\+?(-?)inf(inity)?$/, '$1Infinity')
  return name?.endsWith('Infinity') ? literalOf({ kind: 'float', value: name }) : undefined
})

/** `startswith` and `endswith` with a tuple. */
export const affix = (method: string): Rule =>
  positional(2, 2, ([subject, parts]) => {
    if (!is(parts.type, 'tuple') || !is(itemOf(parts.type), 'str') || !isPure(subject)) return undefined
    const each = freeName(subject.code)
    return expr([tight(bare(parts)), `.some((${each}) => `, tight(subject), `.${method}(${each}))`], BOOL)
  })

export const setOperation = (sign: string): Rule =>
  positional(2, 2, ([left, right]) => onSets(left, sign, right))

export const subset = (isSuper: boolean): Rule =>
  positional(2, 2, (args) => {
    const rest = isSuper ? onSets(args[1], '-', args[0]) : onSets(args[0], '-', args[1])
    return rest && expr(['!', tight(rest), '.size'], BOOL, RANK.unary)
  })

/** `Path(a, b)` and `os.path.join(a, b)`. */
export const joiner = (isPath: boolean): Rule =>
  positional(Number(!isPath), 9, (given) => {
    const args = given.map((each) => checkedAs('textOf', required(each)))
    const areBytes = !isPath && args.every(({ type }) => is(type, 'bytes'))
    if (!areBytes && !args.every(({ type }) => is(type, 'str', 'path', 'any'))) return undefined
    const joined = args.length > 1 ? helperCall('joinPath', args, STR) : (args[0] ?? text('.'))
    if (!isPath) return expr(joined.code, areBytes ? args[0].type : STR, joined.rank)
    return is(joined.type, 'path') ? joined : helperCall('Path', [joined], PATH)
  })

/** `pathlib` changed its mind on a name such as `a.` in 3.14. */
export const suffix =
  (part: 'suffix' | 'stem'): Rule =>
  ({ frame, args }) => {
    const isNew = frame.translator.minor >= 14
    if (part === 'suffix') return filled(isNew ? 'splitext(nameOfPath($0))[1]' : 'suffixOf($0)', args, STR)
    if (isNew) return filled('splitext(nameOfPath($0))[0]', args, STR)
    return isRepeatable(args[0]) ? filled('removeSuffix(nameOfPath($0), suffixOf($0))', args, STR) : undefined
  }

export const withSuffix = positional(2, 2, ([path, wanted], call) => {
  if (!/^(\.[^/]+)$/.test(textIn(wanted) ?? '') || !isRepeatable(path)) return undefined
  return helperCall('withSuffix', [path, suffix('suffix')(call)!, wanted], PATH)
})

/** `dict(a=1, b=2)`. */
export const dictOfKeywords: Rule = ({ frame, node, args, keywords }) => {
  if (args.length || !keywords.size) return undefined
  const item = union(...Array.from(keywords.values(), ({ type }) => type))
  const code = object(Array.from(keywords, ([name, value]) => [name, [value.code]]))
  return expr(code, growing(frame, node, { kind: 'dict', key: STR, item, isOrdered: true }))
}

export const strftime = positional(2, 2, ([date, format]) => {
  const isPlain = (date.type[0].isDay ? /^([^%]|%[Yymd%])*$/ : /^([^%]|%[YymdHMS%])*$/).test(
    textIn(format) ?? '%',
  )
  return isPlain ? helperCall('formatDate', [date, format], STR) : undefined
})

export const isTerminal = (descriptor: number): Rule =>
  positional(0, 0, () => callOf(Name.helper('isatty'), [integer(descriptor)], BOOL))

export const sortInPlace: Rule = (call) => {
  const [items] = call.args
  const order = isPure(items) && sorted(call)
  return order
    ? expr([tight(items), '.splice(0, Infinity, ...', order.code, ')', change(call.frame, items)], VOID)
    : undefined
}
