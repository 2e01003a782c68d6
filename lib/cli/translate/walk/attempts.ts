// `raise` and `try`. A `catch` takes just the classes that its `try` can raise and Python's handler would take, so it
// swallows neither the end of the parse nor a stub's error.

import { namesBoundIn, nodesIn, type ExceptClause, type Node } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { binary, helper, read, withEffects } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import { effectsOfLines } from '../../tree/lines'
import { anyOf, logical, not } from '../../tree/logic'
import type { Expr, CodeLine } from '../../tree/nodes'
import { ANY, is, typeOf, type Variable } from '../../tree/types'
import { itemsIn } from '../rules/constants'
import { ancestorsOf, classOf, construct, extendsInPort, learn } from '../rules/exceptions'
import { FIELD, joined, type Bindings } from '../state/bindings'
import type { Frame } from '../state/frame'

/** One `except`, with the effects that it catches. */
interface Catcher {
  test: Expr
  caught: Effect[]
  lines: CodeLine[]
  after?: Bindings
}

export function raise(frame: Frame, { exc }: Node<'Raise'>): CodeLine[] {
  const given = exc ? frame.evaluate(exc) : (frame.handling ?? refuse('`raise` outside a handler'))
  const error =
    given.constant?.kind === 'exception'
      ? construct(given.constant, { frame, args: [], keywords: new Map(), node: given })
      : given
  frame.bindings = undefined
  if (!error.type.length) return [{ kind: 'end', value: error }]
  if (!is(error.type, 'error') && !error.type.every(({ isUnported }) => isUnported))
    refuse('`raise` with what is not an exception')
  const effects = error.type.flatMap(({ classes = [], isWorded = false, dialect }) =>
    classes.map((exception): Effect => ({ kind: 'raise', exception, isWorded, dialect })),
  )
  return [{ kind: 'throw', value: withEffects(error, ...effects) }]
}

function withFinally(frame: Frame, node: Node<'Try'>): CodeLine[] {
  const { finalbody } = node
  if (nodesIn(finalbody).some(({ type }) => type === 'Return' || type === 'Break' || type === 'Continue'))
    refuse('a jump out of `finally`')
  const states: Bindings[] = [frame.bindings!]
  frame.attempts.push(states)
  const { result: body, after } = frame.branch(frame.bindings, () =>
    tryStatement(frame, { ...node, finalbody: [] }),
  )
  frame.attempts.pop()
  const last = frame.branch(joined(...states), () => frame.translate(finalbody))
  const final = last.result
  // Python's exit is an exception, and Node's ends the process at once.
  if (final.length && effectsOfLines(body).some(({ kind }) => kind === 'exit'))
    refuse('`finally` around an exit')
  const jumps = nodesIn(node.body)
    .concat(nodesIn(node.handlers), nodesIn(node.orelse))
    .some(({ type }) => type === 'Break' || type === 'Continue')
  const stores = effectsOfLines(final).some(({ kind }) => kind === 'store')
  const isSet = (name: string): boolean =>
    namesBoundIn(finalbody).includes(name) || (name.startsWith(FIELD) && stores)
  if (jumps && (stores || namesBoundIn(finalbody).length)) refuse('an assignment in `finally`, after a jump')
  frame.bindings =
    after &&
    last.after &&
    new Map([
      ...[...after].filter(([name]) => !isSet(name)),
      ...[...last.after].filter(([name]) => isSet(name)),
    ])
  return [{ kind: 'finally', body, final }]
}

export function tryStatement(frame: Frame, node: Node<'Try'>): CodeLine[] {
  if (node.finalbody.length) return withFinally(frame, node)
  const states: Bindings[] = [frame.bindings!]
  frame.attempts.push(states)
  const { result: body, after } = frame.branch(frame.bindings, () => frame.translate(node.body))
  frame.attempts.pop()

  const error = frame.temporary(node.handlers.find(({ name }) => name)?.name ?? 'error', ANY)
  let pending = effectsOfLines(body)
  const catchers = node.handlers.flatMap((handler) => {
    const catcher = translateHandler(frame, handler, pending, error, joined(...states))
    pending = pending.filter((effect) => !catcher?.caught.includes(effect))
    return catcher ?? []
  })
  // Only the variables of a handler have to keep clear of its name.
  frame.variables.delete(error)
  const rest = after && frame.branch(after, () => frame.translate(node.orelse))
  const others = rest?.result ?? []
  frame.bindings = joined(rest?.after, ...catchers.map((each) => each.after))
  if (!catchers.length) return [...body, ...others]

  const caught = catchers.flatMap((each) => each.caught)
  const whole = (tried: CodeLine[]): CodeLine => ({
    kind: 'try',
    body: tried,
    error,
    handler: dispatch(catchers, error),
    caught,
  })
  if (catchers.every((each) => !each.after)) return [whole(body), ...others]
  if (effectsOfLines(others).some(({ kind }) => !/^(change|store|transfer|loop)$/.test(kind)))
    refuse('an `else` that may raise, after a handler that goes on')
  return [whole([...body, ...others])]
}

/** The one `catch` for all handlers, which throws again what none of them takes. */
function dispatch(catchers: Catcher[], error: Variable): CodeLine[] {
  const again: CodeLine[] = [{ kind: 'throw', value: read(error) }]
  const [{ test, lines }] = catchers
  if (catchers.length === 1) return [{ kind: 'if', value: not(test), yes: again, no: [] }, ...lines]
  return catchers.reduceRight(
    (no, each): CodeLine[] => [{ kind: 'if', value: each.test, yes: each.lines, no }],
    again,
  )
}

function classesOf(frame: Frame, { caught }: ExceptClause): string[] {
  if (!caught) return ['BaseException']
  const named = frame.evaluate(caught)
  return (itemsIn(named) ?? [named]).map(({ constant }) =>
    constant?.kind === 'exception' ? learn(frame.translator, constant) : refuse('this `except`'),
  )
}

/** Undefined if nothing can reach the handler. */
function translateHandler(
  frame: Frame,
  handler: ExceptClause,
  pending: Effect[],
  error: Variable,
  known?: Bindings,
): Catcher | undefined {
  const { translator } = frame
  const wanted = classesOf(frame, handler)
  const has = (kind: Effect['kind']): boolean => pending.some((effect) => effect.kind === kind)
  const takes = (name: string): boolean => ancestorsOf(translator, name).some((each) => wanted.includes(each))
  if (has('exit') && wanted.some((name) => name === 'BaseException' || name === 'SystemExit'))
    refuse('a handler that catches an exit')
  if (has('dynamic') && (takes('TypeError') || takes('AttributeError')))
    refuse('a handler for a wrong type, around a value of unknown type')
  const raised = pending.filter((effect) => effect.kind === 'raise')
  const caught = raised.filter(({ exception }) => takes(exception))
  if (!caught.length && !has('unported')) return undefined

  // What a stub raises once it has been ported is not known, so the handler's own classes stand for that.
  const classes = [
    ...new Set([...caught.map(({ exception }) => exception), ...(has('unported') ? wanted : [])]),
  ]
  const isAll = classes.includes('Exception') || classes.includes('BaseException')
  const isCovered = (name: string): boolean => classes.some((each) => extendsInPort(translator, name, each))
  // The port's classes have fewer bases than Python's, and some others: its ValueError is a TypeError.
  const passing = [...new Set(raised.map(({ exception }) => exception))].filter(
    (name) => !takes(name) && (isAll || isCovered(name)),
  )
  const excluded = [
    ...passing.map((name) => classOf(translator, name)),
    ...(isAll && has('tooLarge') ? [helper('TooLarge')] : []),
  ]
  const isA = (type: Expr): Expr => binary(read(error), 'instanceof', type)
  const included = isAll
    ? not(isA(helper('NotPorted')))
    : anyOf(classes.filter((name) => !isCovered(name)).map((name) => isA(classOf(translator, name))))
  const test = excluded.reduce((left, each) => logical('&&', left, not(isA(each))), included)

  // Where the port has words of its own for a pattern or for JSON, the report says so.
  const isWorded = caught.every(
    (each) => each.isWorded || /^(re\.error|JSONDecodeError)$/.test(each.exception),
  )
  const value = read(
    error,
    typeOf('error', {
      classes,
      isWorded,
      dialect: caught.find(({ dialect }) => dialect)?.dialect,
      needsCast: isAll || excluded.length > 0,
    }),
  )
  const outer = frame.handling
  frame.handling = value
  const { result: lines, after } = frame.branch(known, () => {
    if (handler.name) frame.bind(handler.name, { value })
    const translated = frame.translate(handler.body)
    if (handler.name && frame.bindings) frame.bind(handler.name, undefined)
    return translated
  })
  frame.handling = outer
  return { test, caught, lines, after }
}
