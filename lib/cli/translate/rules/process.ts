// How code prints, warns and exits, and how it reads a variable.

import { refuse } from '../../python/unsupported'
import {
  binary,
  callOf,
  global,
  helperCall,
  index,
  integer,
  member,
  methodOf,
  nonNull,
  retyped,
  text,
  withEffects,
} from '../../tree/build'
import { isPure, knownIn, textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { is, NONE, STR, union, VOID } from '../../tree/types'
import type { CallRule, RuleCall } from './call'
import { strOf, template } from './formatting'

const WARNING = "a warning goes through Node's process.emitWarning, which words and filters it otherwise"

export const printing = (call: Expr): Expr => withEffects(call, { kind: 'transfer' })

/** A call that does not return, though the compiler may not know that. */
const ending = (call: Expr): Expr => withEffects(retyped(call, []), { kind: 'exit' })

function streamOf(file: Expr | undefined): 'stdout' | 'stderr' {
  if (!file || is(file.type, 'none') || knownIn(file) === 'sys.stdout') return 'stdout'
  return knownIn(file) === 'sys.stderr' ? 'stderr' : refuse('a file other than `sys.stdout` and `sys.stderr`')
}

export function print({ args, keywords }: RuleCall): Expr | undefined {
  const [separator, end] = [keywords.get('sep') ?? text(' '), keywords.get('end') ?? text('\n')].map(textIn)
  if (separator === undefined || end === undefined) return undefined
  const stream = streamOf(keywords.get('file'))
  const line = template(args.flatMap((each, index) => [index ? separator : '', strOf(each)]))
  if (end !== '\n') return printing(callOf(`process.${stream}.write`, [template([line, end])], VOID))
  return printing(callOf(stream === 'stdout' ? 'console.log' : 'console.error', [line], VOID))
}

/** The parser's `print_help` and `print_usage`. */
export const printer =
  (method: string): CallRule =>
  ({ args: [parser, given], keywords }) => {
    const stream = streamOf(given ?? keywords.get('file'))
    return printing(methodOf(parser, method, stream === 'stderr' ? [global('process.stderr')] : [], VOID))
  }

export function parserError({ args: [parser, given], keywords }: RuleCall): Expr | undefined {
  const message = given ?? keywords.get('message')
  return message && ending(methodOf(parser, 'error', [strOf(message)]))
}

export function parserExit({ args: [parser, ...args], keywords }: RuleCall): Expr | undefined {
  const [status, message] = [args[0] ?? keywords.get('status'), args[1] ?? keywords.get('message')]
  if ((status && !is(status.type, 'int')) || (message && !is(message.type, 'str', 'none'))) return undefined
  return ending(methodOf(parser, 'exit', message ? [status ?? integer(0), message] : status ? [status] : []))
}

/** `sys.exit`. */
export function exit({ args: [status], keywords }: RuleCall): Expr | undefined {
  if (keywords.size) return undefined
  if (!status || is(status.type, 'none')) return ending(callOf('process.exit', [integer(0)]))
  if (is(status.type, 'none', 'int')) return ending(callOf('process.exit', [status]))
  return is(status.type, 'str') ? ending(helperCall('sys_exit', [status])) : undefined
}

/** `warnings.warn`. */
export function warn({ args: [message, given], keywords }: RuleCall): Expr | undefined {
  const category = (given ?? keywords.get('category'))?.constant
  if (!message || !is(message.type, 'str') || (category && category.kind !== 'exception')) return undefined
  const call = callOf('process.emitWarning', [message, text(category?.ancestors[0] ?? 'UserWarning')], VOID)
  return withEffects(printing(call), { kind: 'dialect', text: WARNING })
}

/** `os.environ.get` and `os.getenv`. */
export function getenv({ args, keywords }: RuleCall): Expr | undefined {
  const [name, fallback] = [args[0] ?? keywords.get('key'), args[1] ?? keywords.get('default')]
  if (!name || !is(name.type, 'str')) return undefined
  const [variables, type] = [global('process.env'), union(STR, fallback?.type ?? NONE)]
  // Python computes the fallback even if it is not needed.
  if (fallback && !isPure(fallback)) return nonNull(helperCall('get', [variables, name, fallback]), type)
  const isOwn = textIn(name) !== undefined && !(textIn(name)! in Object.prototype)
  const slot = name.op === 'literal' ? member(variables, textIn(name)!, type) : index(variables, name, type)
  const value = isOwn ? slot : helperCall('get', [variables, name], type)
  return !fallback || is(fallback.type, 'none') ? value : binary(value, '??', fallback, type)
}
