// What an action does to the namespace and the parser, and how it prints and exits.

import type { Call } from './calls'
import {
  atLeast,
  boolean,
  callOf,
  Effect,
  expr,
  helperCall,
  isPure,
  methodOf,
  propertyOf,
  RANK,
  tight,
  withEffects,
  type Expr,
} from './code'
import { integer, text, textIn } from './constants'
import { strOf, template } from './formatting'
import type { Frame } from './frame'
import { bare } from './sequences'
import { ANY, BOOL, is, isPortable, may, nameOfType, NONE, STR, union, VOID } from './types'
import { refuse } from './unsupported'

const WARNING = "a warning goes through Node's process.emitWarning, which words and filters it otherwise"

function slotOf(namespace: Expr, name: Expr): Expr {
  const isWritten = typeof name.code === 'string' && textIn(name) !== undefined
  return expr(isWritten ? propertyOf(namespace, textIn(name)!) : [tight(namespace), '[', name.code, ']'], ANY)
}

export function getAttribute(frame: Frame, namespace: Expr, name: Expr, fallback?: Expr): Expr {
  if (textIn(name)?.startsWith('__')) refuse(`\`.${textIn(name)}\` of the namespace`)
  const isSure =
    name.type.every((atom) => atom.isAttribute) || frame.translator.attributes.has(textIn(name) ?? '')
  const isOwn = textIn(name) !== undefined && !(textIn(name)! in Object.prototype)
  if (fallback ? isPure(fallback) && (isSure || (isOwn && is(fallback.type, 'none'))) : isSure)
    return slotOf(namespace, name)
  return fallback
    ? helperCall('get', [namespace, name, ...(is(fallback.type, 'none') ? [] : [fallback])], ANY)
    : helperCall('attribute', [namespace, name], ANY)
}

export function setAttribute(namespace: Expr, name: Expr, value: Expr): Expr {
  if (!isPortable(value.type) || may(value.type, 'void'))
    refuse(`a ${nameOfType(value.type)} as a value in the namespace`)
  return expr(
    [slotOf(namespace, name).code, ' = ', bare(value).code, new Effect('change')],
    VOID,
    RANK.choice,
  )
}

const isOfNamespace = ({ args: [owner, name], keywords }: Call): boolean =>
  !!name && !keywords.size && is(owner.type, 'namespace') && is(name.type, 'str')

export function getattr(call: Call): Expr | undefined {
  const [owner, name, fallback] = call.args
  if (isOfNamespace(call)) return getAttribute(call.frame, owner, name, fallback)
  return is(owner?.type ?? [], 'parser') && textIn(name) === 'prog'
    ? expr([tight(owner), '.prog'], name.type)
    : undefined
}

export function setattr(call: Call): Expr | undefined {
  return isOfNamespace(call) && call.args.length === 3
    ? setAttribute(call.args[0], call.args[1], call.args[2])
    : undefined
}

export function hasattr(call: Call): Expr | undefined {
  if (!isOfNamespace(call)) return undefined
  return call.args[1].type.every((atom) => atom.isAttribute)
    ? boolean(true)
    : callOf('Object.hasOwn', call.args, BOOL)
}

function streamOf(file: Expr | undefined): 'stdout' | 'stderr' {
  const name =
    !file || is(file.type, 'none') ? 'sys.stdout' : file.constant?.kind === 'known' && file.constant.name
  return name === 'sys.stdout'
    ? 'stdout'
    : name === 'sys.stderr'
      ? 'stderr'
      : refuse('a file other than `sys.stdout` and `sys.stderr`')
}

export function print({ args, keywords }: Call): Expr | undefined {
  const [separator, end] = [keywords.get('sep') ?? text(' '), keywords.get('end') ?? text('\n')].map(textIn)
  if (separator === undefined || end === undefined) return undefined
  const stream = streamOf(keywords.get('file'))
  const line = template(args.flatMap((each, index) => [index ? separator : '', strOf(each)]))
  const written =
    end === '\n'
      ? callOf(stream === 'stdout' ? 'console.log' : 'console.error', [line], VOID)
      : callOf(`process.${stream}.write`, [template([line, end])], VOID)
  return withEffects(written, new Effect('change'))
}

export const printer =
  (method: string) =>
  ({ args: [parser, given], keywords }: Call): Expr => {
    const stream = streamOf(given ?? keywords.get('file'))
    return withEffects(
      methodOf(parser, method, stream === 'stderr' ? [expr('process.stderr', ANY)] : [], VOID),
      new Effect('change'),
    )
  }

/** A call that does not return, though the compiler may not know that. */
const ending = (call: Expr): Expr => expr([call.code, new Effect('exit')], [], call.rank)

export function parserError({ args: [parser, given], keywords }: Call): Expr | undefined {
  const message = given ?? keywords.get('message')
  return message && ending(methodOf(parser, 'error', [strOf(message)], VOID))
}

export function parserExit({ args: [parser, ...args], keywords }: Call): Expr | undefined {
  const [status, message] = [args[0] ?? keywords.get('status'), args[1] ?? keywords.get('message')]
  if ((status && !is(status.type, 'int')) || (message && !is(message.type, 'str', 'none'))) return undefined
  return ending(
    methodOf(parser, 'exit', message ? [status ?? integer(0), message] : status ? [status] : [], VOID),
  )
}

/** `sys.exit`. */
export function exit({ args: [status], keywords }: Call): Expr | undefined {
  if (keywords.size) return undefined
  if (!status || is(status.type, 'none', 'int'))
    return ending(callOf('process.exit', [status && !is(status.type, 'none') ? status : integer(0)], VOID))
  return is(status.type, 'str') ? ending(helperCall('exitWith', [status], VOID)) : undefined
}

/** `warnings.warn`. */
export function warn({ args: [message, given], keywords }: Call): Expr | undefined {
  const category = (given ?? keywords.get('category'))?.constant
  if (!message || !is(message.type, 'str') || (category && category.kind !== 'exception')) return undefined
  const name = text(category?.ancestors[0] ?? 'UserWarning')
  return withEffects(
    callOf('process.emitWarning', [message, name], VOID),
    new Effect('change'),
    new Effect('dialect', WARNING),
  )
}

/** `os.environ.get` and `os.getenv`. */
export function getenv({ args, keywords }: Call): Expr | undefined {
  const [name, fallback] = [args[0] ?? keywords.get('key'), args[1] ?? keywords.get('default')]
  if (!name || !is(name.type, 'str')) return undefined
  const known = textIn(name)
  const isOwn = known !== undefined && !(known in Object.prototype)
  const lookup = isOwn
    ? slotOf(expr('process.env', ANY), name).code
    : helperCall('get', [expr('process.env', ANY), name], ANY).code
  const type = union(STR, fallback?.type ?? NONE)
  if (!fallback || is(fallback.type, 'none')) return expr(lookup, type)
  // Python computes the fallback even if it is not needed.
  if (!isPure(fallback))
    return expr(
      [helperCall('get', [expr('process.env', ANY), name, fallback], ANY).code, { types: '!' }],
      type,
    )
  return expr([lookup, ' ?? ', atLeast(fallback, RANK.bits)], type, RANK.choice)
}
