// A translated expression, and the words in its code that stand for more than text.
// What an expression may raise or change is written into its code as words without text, so it goes wherever the code
// goes and vanishes with it. That is how a `try` knows what it can catch.

import { HELPERS, helpersUsedBy, type HelperName } from '../write/helpers'
import { join, list, print, SPACE, wordsIn, type Code, type Word } from '../write/layout'
import { quote } from '../write/literals'
import { Name } from '../write/names'
import type { Obj } from './syntax'
import { ANY, BOOL, isRecord, may, typeOf, type Atom, type Type } from './types'

/** How tightly an expression holds together. */
export const RANK = {
  choice: 1,
  or: 2,
  and: 3,
  bits: 4,
  equality: 5,
  order: 6,
  sum: 7,
  product: 8,
  unary: 9,
  tight: 10,
}

export interface Expr {
  code: Code
  rank: number
  type: Type
  /** Its value, where that is known while porting. */
  constant?: Obj
  /** The items of a tuple or a list that is written out. */
  items?: Expr[]
  /** The entries of a dict that is written out, if its keys are constant texts. */
  entries?: Map<string, Expr>
  /** Of a list that has just been made: it is not empty. */
  isFilled?: boolean
  /** The parts of a template. */
  pieces?: (string | Expr)[]
  /** The same number, before it is checked to be exact. */
  unchecked?: Expr
  /** The opposite condition, where that reads better than `!`. */
  negated?: () => Expr
  /** Of a generator that only maps: its source, and the function that gives each item. */
  mapping?: { source: Expr; parameter: Code; body: Expr }
  /** Of a call of `isinstance`: the types for which it is true. */
  isInstance?: (atom: Atom) => boolean
  /** Of a generator: the part of its code that Python runs only as the items are asked for. */
  lazy?: Code
  /** Of a call of the tool's own code: the function that it became, or why it did not. */
  callee?: Name
  reason?: string
  /** Of an array that only spreads an iterable: that iterable. */
  spreads?: Expr
  /** Of a container that has no counterpart but for its length: that. */
  size?: Expr
  /** Of a range: its start, stop and step. */
  bounds?: Expr[]
  /** Of a lambda: it applied to an item. */
  apply?: (item: Type) => { parameter: Code; body: Expr }
}

export class Effect implements Word {
  readonly text = ''
  constructor(
    /** An exception's class, or `change`, `exit`, `unported` (a stub), `dynamic` (an unchecked type) or `dialect`. */
    readonly kind: string,
    /** For an exception, whether it has Python's message. For a dialect, what differs. */
    readonly detail?: boolean | string,
  ) {}
}

/** Stands where a value has no counterpart. That is a fault only if the code is kept. */
export class Missing implements Word {
  readonly text = ''
  constructor(readonly what: string) {}
}

export const effectsIn = (code: Code): Effect[] => wordsIn(code).filter((word) => word instanceof Effect)
/** A number that is too large is refused only if it is computed, so that need not happen. */
export const mattersIn = (code: Code): Effect[] =>
  effectsIn(code).filter(({ kind }) => kind !== 'TooLarge' && kind !== 'dialect')
export const isPure = ({ code }: { code: Code }): boolean => !mattersIn(code).length
/** Evaluating it twice in a row is then the same as once. */
export const isRepeatable = ({ code }: Expr): boolean =>
  effectsIn(code).every(({ kind }) => kind !== 'change' && kind !== 'unported')

export const expr = (code: Code, type: Type, rank = RANK.tight): Expr => ({ code, rank, type })
export const atLeast = ({ code, rank }: Expr, wanted: number): Code =>
  rank < wanted ? ['(', code, ')'] : code
export const tight = (value: Expr): Code =>
  typeof value.code === 'string' && /^\d+$/.test(value.code) ? `(${value.code})` : atLeast(value, RANK.tight)
export const retyped = (value: Expr, type: Type): Expr => ({ ...value, type })
export const withEffects = (value: Expr, ...effects: Effect[]): Expr =>
  expr([value.code, effects], value.type, value.rank)
export const isTypes = (types: Code): Code => ({ types })

export function staticValue(constant: Obj, what: string): Expr {
  return { ...expr(new Missing(what), typeOf('static', { source: what })), constant }
}

export function binary(left: Expr, operator: string, right: Expr, rank: number, type: Type): Expr {
  const isLogical = rank <= RANK.and
  // `??` may not be mixed with `||` or `&&`, and `&&` within `||` reads better in parentheses.
  const least = (side: Expr, usual: number): number =>
    isLogical && side.rank <= RANK.and && operatorOf(side) !== operator ? RANK.bits : usual
  const parts = [
    atLeast(left, least(left, rank)),
    ` ${operator}`,
    isLogical ? SPACE : ' ',
    atLeast(right, least(right, rank + (isLogical ? 0 : 1))),
  ]
  const result = expr(isLogical ? { group: { indent: [parts] } } : parts, type, rank)
  OPERATORS.set(result.code as object, operator)
  return result
}

const OPERATORS = new WeakMap<object, string>()
const operatorOf = ({ code }: Expr): string | undefined =>
  typeof code === 'object' ? OPERATORS.get(code) : undefined

export function choice(test: Expr, yes: Expr, no: Expr, type: Type): Expr {
  const branches = [SPACE, '? ', atLeast(yes, RANK.or), SPACE, ': ', no.code]
  return expr({ group: [atLeast(test, RANK.or), { indent: branches }] }, type, RANK.choice)
}

export function not(test: Expr): Expr {
  if (test.constant?.kind === 'bool') return boolean(!test.constant.value)
  return (
    test.negated?.() ?? { ...expr(['!', atLeast(test, RANK.unary)], BOOL, RANK.unary), negated: () => test }
  )
}

export const boolean = (value: boolean): Expr => ({
  ...expr(String(value), BOOL),
  constant: { kind: 'bool', value },
})

export function argumentList(args: Code[]): Code {
  // A callback or an array that is the only argument keeps the parentheses to itself.
  return args.length === 1 && HUGGED.has(args[0] as object) ? ['(', args[0], ')'] : list('(', args, ')')
}

const HUGGED = new WeakSet<object>()

export function hugged<Part extends Code & object>(code: Part): Part {
  HUGGED.add(code)
  return code
}

export const callOf = (callee: Code, args: Expr[], type: Type): Expr =>
  expr([callee, argumentList(args.map(({ code }) => code))], type)
export const methodOf = (owner: Expr, name: string, args: Expr[], type: Type): Expr =>
  callOf([tight(owner), `.${name}`], args, type)
export const propertyOf = (owner: Expr, name: string): Code =>
  /^[a-z_$][\w$]*$/i.test(name) ? [tight(owner), `.${name}`] : [tight(owner), `[${quote(name)}]`]
export const arrayOf = (items: Code[]): Code => hugged([list('[', items, ']')])

/** A name for a callback's parameter that hides nothing from the code within it. */
export function freeName(within: Code): string {
  const taken = new Set(wordsIn(within).map(({ text }) => text))
  return ['each', 'one', 'other'].find((name) => !taken.has(name)) ?? '$'
}

export function arrow(parameters: Code, body: Expr): Expr {
  const result = print(body.code).startsWith('{') ? ['(', body.code, ')'] : body.code
  const code = { group: ['(', parameters, ') =>', { indent: [SPACE, result] }] }
  return expr(hugged(code), ANY, RANK.choice)
}

/** The helpers whose exceptions have Python's messages. */
const WORDED: string[] = ['int', 'intOf', 'float', 'convert', 'lookup', 'splitShell', 'member']

/** What a helper may raise is read from its own code, so that it cannot be understated. */
export function raisedBy(name: HelperName): Effect[] {
  const texts = [...helpersUsedBy(name)].map((each) => HELPERS[each])
  const classes = new Set(
    texts.flatMap((text) => Array.from(text.matchAll(/throw new (\w+)/g), (match) => match[1])),
  )
  return [...classes].map(
    (each) => new Effect(each === 'PatternError' ? 're.error' : each, WORDED.includes(name)),
  )
}

export function helperCall(name: HelperName, args: Expr[], type: Type): Expr {
  return withEffects(callOf(Name.helper(name), args, type), ...raisedBy(name))
}

export function cast(value: Expr, type: Type): Expr {
  const code = [isTypes('('), atLeast(value, RANK.tight), isTypes([' as ', annotation(type), ')'])]
  return expr(code, type)
}

/** The TypeScript for a type. */
export function annotation(type: Type): Code {
  const parts = new Map(
    type.flatMap((atom) => alternativesOf(atom, type)).map((code) => [plainText(code), code]),
  )
  const last = (text: string): number => Number(text === 'undefined' || text === 'null')
  const sorted = [...parts].sort(([left], [right]) => last(left) - last(right)).map(([, code]) => code)
  return sorted.length ? join(sorted, ' | ') : 'never'
}

export function plainText(code: Code): string {
  if (typeof code === 'string') return code
  return Array.isArray(code) ? code.map(plainText).join('') : 'text' in code ? code.text : ''
}

const PLAIN_TYPES: Partial<Record<Atom['kind'], string>> = {
  bool: 'boolean',
  int: 'number',
  float: 'number',
  number: 'number',
  bigint: 'bigint',
  str: 'string',
  bytes: 'string',
  path: 'string',
  uuid: 'string',
  regex: 'RegExp',
  match: 'RegExpExecArray',
  date: 'Date',
  error: 'Error',
  void: 'void',
  any: 'any',
}

function alternativesOf(atom: Atom, whole: Type): Code[] {
  const { kind, item = [], key = [], items } = atom
  if (kind === 'none') return may(whole, 'match') ? ['null', 'undefined'] : ['undefined']
  if (kind === 'converter') return atom.names!.map(quote)
  if (kind === 'member')
    return atom.members!.map(({ written }) => (written.kind === 'str' ? quote(written.value) : 'number'))
  if (kind === 'namespace') return [Name.imported('type Namespace')]
  if (kind === 'parser') return [Name.imported('ArgumentParser')]
  if (kind === 'action') return [Name.imported('Action')]
  if (kind === 'set') return [['Set<', annotation(item), '>']]
  if (kind === 'dict')
    return [
      isRecord(atom)
        ? ['Record<string, ', annotation(item), '>']
        : ['Map<', annotation(key), ', ', annotation(item), '>'],
    ]
  if (items) return [['[', join(items.map(annotation), ', '), ']']]
  if (!atom.item) return [PLAIN_TYPES[kind] ?? new Missing('a function or an object as a value')]
  const inner = annotation(item)
  return [Array.isArray(inner) && inner.length > 1 ? ['(', inner, ')[]'] : [inner, '[]']]
}
