// `raise` and `try`. A `catch` takes just the classes that its `try` can raise and Python's handler would take, so it
// swallows neither the end of the parse nor a stub's error.

import { isHelper } from '../write/helpers'
import { join, type Code } from '../write/layout'
import { identifier, Name } from '../write/names'
import type { Arguments } from './calls'
import { callOf, Effect, effectsIn, expr, helperCall, not, RANK, type Expr } from './code'
import { itemsIn, none } from './constants'
import { evaluate } from './expressions'
import { reprOf, strOf } from './formatting'
import { joined, type Bindings, type Frame } from './frame'
import { contentsOf, plain, type Line } from './lines'
import { exit } from './namespaces'
import { translateBlock } from './statements'
import type { Handler, Node, Obj } from './syntax'
import type { Translator } from './translator'
import { ANY, BOOL, is, tupleOf, typeOf } from './types'
import { refuse } from './unsupported'

type ExceptionClass = Extract<Obj, { kind: 'exception' }>

/** The bases of the classes that helpers raise, up to Exception. */
const BASES: Partial<Record<string, string[]>> = {
  KeyError: ['LookupError'],
  IndexError: ['LookupError'],
  ZeroDivisionError: ['ArithmeticError'],
  OverflowError: ['ArithmeticError'],
  UnicodeEncodeError: ['UnicodeError', 'ValueError'],
  JSONDecodeError: ['ValueError'],
}
/** The classes that argrex reacts to. A class of the port's extends the nearest of them. */
const ROOTS = ['ValueError', 'TypeError', 'argparse.ArgumentTypeError', 'argparse.ArgumentError']

const shortName = (name: string): string => name.replace(/^json\.decoder\./, '')

function ancestorsOf(translator: Translator, name: string): string[] {
  return translator.ancestors.get(name) ?? [name, ...(BASES[name] ?? []), 'Exception', 'BaseException']
}

function learn(translator: Translator, { ancestors }: ExceptionClass): string {
  const names = ancestors.map(shortName)
  if (translator.ancestors.has(names[0]) && translator.ancestors.get(names[0])!.join() !== names.join())
    refuse(`two exceptions named ${names[0]}`)
  translator.ancestors.set(names[0], names)
  return names[0]
}

/** The class that the port's class for this one extends. */
function parentOf(translator: Translator, name: string): string | undefined {
  if (name === 'TooLarge') return 'argparse.ArgumentTypeError'
  return name === 'ValueError'
    ? 'TypeError'
    : ancestorsOf(translator, name)
        .slice(1)
        .find((each) => ROOTS.includes(each))
}

function extendsInPort(translator: Translator, name: string, base: string): boolean {
  const parent = parentOf(translator, name)
  return parent !== undefined && (parent === base || extendsInPort(translator, parent, base))
}

export function classOf(translator: Translator, name: string): Code {
  if (name === 'TypeError' || name === 'Exception') return name === 'Exception' ? 'Error' : name
  if (name.startsWith('argparse.')) return Name.imported(name.slice('argparse.'.length))
  if (name === 're.error') return Name.helper('PatternError')
  if (isHelper(name) && /Error$|^TooLarge$/.test(name)) return Name.helper(name)
  const parent = classOf(translator, parentOf(translator, name) ?? 'Exception')
  return translator.once(`exception ${name}`, () =>
    Name.declared(identifier(name.split('.').at(-1)!), (own) => ({
      isHoisted: true,
      code: ['class ', own, ' extends ', parent, ' {}'],
    })),
  )
}

/** A new exception. */
export function construct(frame: Frame, exception: ExceptionClass, given: Arguments): Expr {
  const { args, keywords } = given
  const name = learn(frame.translator, exception)
  if (name === 'SystemExit') return exit({ ...given, frame }) ?? refuse('`SystemExit` with these arguments')
  if (!exception.isPlain || keywords.size) refuse(`${name}, an exception with code of its own`)
  const callee = ['new ', classOf(frame.translator, name)]
  if (exception.ancestors.includes('argparse.ArgumentError')) {
    if (args.length !== 2 || !is(args[0].type, 'action', 'none'))
      refuse('`ArgumentError` with these arguments')
    return callOf(
      callee,
      [is(args[0].type, 'none') ? none() : args[0], strOf(args[1])],
      typeOf('error', { classes: [name], isWorded: true }),
    )
  }
  const all: Expr = { ...expr('', tupleOf(args.map(({ type }) => type))), items: args }
  const message =
    args.length > 1 ? [reprOf(all)] : args.map(exception.ancestors.includes('KeyError') ? reprOf : strOf)
  const isWorded =
    args.length < 2 || !exception.ancestors.some((each) => /^(OS|Unicode|Syntax|re\.e)/.test(each))
  return callOf(callee, message, typeOf('error', { classes: [name], isWorded }))
}

export function raise(frame: Frame, { exc }: Node<'Raise'>): Line[] {
  let error = exc ? evaluate(frame, exc) : (frame.handling ?? refuse('`raise` outside a handler'))
  if (error.constant?.kind === 'exception')
    error = construct(frame, error.constant, { args: [], keywords: new Map(), node: error })
  frame.bindings = undefined
  if (!error.type.length) return [{ kind: 'end', code: error.code }]
  const isUnported = error.type.every(({ kind, isUnported }) => kind === 'any' && isUnported)
  if (!is(error.type, 'error') && !isUnported) refuse('`raise` with what is not an exception')
  const effects = error.type.flatMap(({ classes = [], isWorded }) =>
    classes.map((name) => new Effect(name, isWorded)),
  )
  return [plain('throw ', error.code, effects)]
}

export function attemptLines(frame: Frame, node: Node<'Try'>): Line[] {
  if (node.finalbody.length) refuse('`finally`')
  const states: Bindings[] = [frame.bindings!]
  frame.attempts.push(states)
  const { result: body, after } = frame.branch(frame.bindings, () => translateBlock(frame, node.body))
  frame.attempts.pop()

  let pending = effectsIn(contentsOf(body)).filter((effect) => !frame.caught.has(effect))
  const error = frame.fresh(node.handlers.find(({ name }) => name)?.name ?? 'error')
  // No variable of a handler may take its name.
  frame.variables.set(error, error)
  const arms = node.handlers.flatMap((handler) => {
    const arm = translateHandler(frame, handler, pending, expr(error, ANY), joined(...states))
    pending = pending.filter((effect) => !frame.caught.has(effect))
    return arm ?? []
  })
  frame.variables.delete(error)
  const rest = after && frame.branch(after, () => translateBlock(frame, node.orelse))
  const others = rest?.result ?? []
  frame.bindings = joined(rest?.after, ...arms.map((arm) => arm.after))
  if (!arms.length) return [...body, ...others]

  const rethrow = plain('throw ', error)
  const handling: Line[] =
    arms.length > 1
      ? [
          {
            kind: 'block',
            parts: [
              ...arms.map(({ test, lines }, index) => ({
                head: [index ? 'else if (' : 'if (', test.code, ')'],
                body: lines,
              })),
              { head: 'else', body: [rethrow] },
            ],
          },
        ]
      : [
          { kind: 'block', parts: [{ head: ['if (', not(arms[0].test).code, ')'], body: [rethrow] }] },
          ...arms[0].lines,
        ]
  const whole = (tried: Line[]): Line => ({
    kind: 'block',
    parts: [
      { head: 'try', body: tried },
      { head: ['catch (', error, ')'], body: handling },
    ],
  })
  if (arms.every((arm) => !arm.after)) return [whole(body), ...others]
  if (effectsIn(contentsOf(others)).some(({ kind }) => kind !== 'change'))
    refuse('an `else` that may raise, after a handler that goes on')
  return [whole([...body, ...others])]
}

interface Arm {
  test: Expr
  lines: Line[]
  after?: Bindings
}

/** Undefined if nothing can reach the handler. */
function translateHandler(
  frame: Frame,
  handler: Handler,
  pending: Effect[],
  error: Expr,
  known?: Bindings,
): Arm | undefined {
  const { translator } = frame
  const named = handler.caught && evaluate(frame, handler.caught)
  const wanted = named
    ? (itemsIn(named) ?? [named]).map(({ constant }) =>
        constant?.kind === 'exception' ? learn(translator, constant) : refuse('this `except`'),
      )
    : ['BaseException']
  const has = (kind: string): boolean => pending.some((effect) => effect.kind === kind)
  const takes = (name: string): boolean => ancestorsOf(translator, name).some((each) => wanted.includes(each))
  if (has('exit') && wanted.some((name) => name === 'BaseException' || name === 'SystemExit'))
    refuse('a handler that catches an exit')
  if (has('dynamic') && (takes('TypeError') || takes('AttributeError')))
    refuse('a handler for a wrong type, around a value of unknown type')

  const raised = pending.filter(
    ({ kind }) => !['change', 'exit', 'unported', 'dynamic', 'dialect'].includes(kind),
  )
  const caught = raised.filter(({ kind }) => kind !== 'TooLarge' && takes(kind))
  if (!caught.length && !has('unported')) return undefined
  for (const effect of caught) frame.caught.add(effect)

  // What a stub raises once it has been ported is not known, so the handler's own classes stand for that.
  const classes = [...new Set([...caught.map(({ kind }) => kind), ...(has('unported') ? wanted : [])])]
  const isAll = classes.includes('Exception') || classes.includes('BaseException')
  const passed = [
    ...new Set(raised.filter((effect) => !caught.includes(effect)).map(({ kind }) => kind)),
  ].filter((name) => isAll || classes.some((each) => extendsInPort(translator, name, each)))
  const isA = (name: string): Expr =>
    expr([error.code, ' instanceof ', classOf(translator, name)], BOOL, RANK.order)
  const needed = classes.filter((name) => !classes.some((each) => extendsInPort(translator, name, each)))
  const tests = isAll ? [not(helperCall('isNotPorted', [error], BOOL))] : needed.map(isA)
  const any =
    tests.length > 1
      ? expr(
          join(
            tests.map(({ code }) => code),
            ' || ',
          ),
          BOOL,
          RANK.or,
        )
      : tests[0]
  const test = passed.length
    ? expr(
        [
          any.rank === RANK.or ? ['(', any.code, ')'] : any.code,
          passed.map((name) => [' && ', not(isA(name)).code]),
        ],
        BOOL,
        RANK.and,
      )
    : any

  // Where the port has words of its own, `messageOf` says so in the report.
  const isWorded = caught.every(
    ({ kind, detail }) => detail || kind === 're.error' || kind === 'JSONDecodeError',
  )
  const type = typeOf('error', { classes, isWorded, needsCast: isAll || passed.length > 0 })
  const outer = frame.handling
  frame.handling = expr(error.code, type)
  const { result: lines, after } = frame.branch(known, () => {
    if (handler.name) frame.bind(handler.name, { value: frame.handling! })
    const translated = translateBlock(frame, handler.body)
    if (handler.name && frame.bindings) frame.bind(handler.name, undefined)
    return translated
  })
  frame.handling = outer
  return { test, lines, after }
}
