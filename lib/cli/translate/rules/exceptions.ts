// Python's exceptions as classes of the port, and the making of one.

import type { Obj } from '../../python/syntax'
import { refuse } from '../../python/unsupported'
import { construction, global, helper, imported, none, reference } from '../../tree/build'
import type { HelperName } from '../../tree/helpers'
import type { Declared, Expr } from '../../tree/nodes'
import { is, typeOf } from '../../tree/types'
import type { Translator } from '../state/translator'
import type { RuleCall } from './call'
import { reprOf, reprOfTuple, strOf } from './formatting'
import { exit } from './process'

export type ExceptionClass = Extract<Obj, { kind: 'exception' }>

/** The classes that argrex/stdlib has, each with its bases below Exception. */
const STANDARD: Partial<Record<HelperName, string[]>> = {
  ValueError: [],
  AttributeError: [],
  RuntimeError: [],
  KeyError: ['LookupError'],
  IndexError: ['LookupError'],
  ZeroDivisionError: ['ArithmeticError'],
  OverflowError: ['ArithmeticError'],
  UnicodeEncodeError: ['UnicodeError', 'ValueError'],
  JSONDecodeError: ['ValueError'],
  UnicodeDecodeError: ['UnicodeError', 'ValueError'],
  OSError: [],
  FileNotFoundError: ['OSError'],
  PermissionError: ['OSError'],
  IsADirectoryError: ['OSError'],
  NotADirectoryError: ['OSError'],
}
/** The classes that argrex reacts to, and that of a file's errors. A class of the port's extends the nearest of them. */
const ROOTS = ['ValueError', 'TypeError', 'OSError', 'argparse.ArgumentTypeError', 'argparse.ArgumentError']

const isStandard = (name: string): name is HelperName => Object.hasOwn(STANDARD, name)

/** The class itself, and its bases in Python. */
export function ancestorsOf(translator: Translator, name: string): string[] {
  return (
    translator.ancestors.get(name) ?? [
      name,
      ...(isStandard(name) ? STANDARD[name]! : []),
      'Exception',
      'BaseException',
    ]
  )
}

/** Notes the bases of a class, and returns its name. */
export function learn(translator: Translator, { ancestors }: ExceptionClass): string {
  const names = ancestors.map((name) => name.replace(/^json\.decoder\./, ''))
  if (translator.ancestors.has(names[0]) && translator.ancestors.get(names[0])!.join() !== names.join())
    refuse(`two exceptions named ${names[0]}`)
  translator.ancestors.set(names[0], names)
  return names[0]
}

/** The class that the port's class for this one extends. */
function parentOf(translator: Translator, name: string): string | undefined {
  if (name === 'ValueError') return 'TypeError'
  return ancestorsOf(translator, name)
    .slice(1)
    .find((each) => ROOTS.includes(each))
}

export function extendsInPort(translator: Translator, name: string, base: string): boolean {
  const parent = parentOf(translator, name)
  return parent !== undefined && (parent === base || extendsInPort(translator, parent, base))
}

export function classOf(translator: Translator, name: string): Expr {
  if (name === 'TypeError' || name === 'Exception') return global(name === 'Exception' ? 'Error' : name)
  if (name.startsWith('argparse.')) return imported(name.slice('argparse.'.length))
  if (name === 're.error') return helper('PatternError')
  if (isStandard(name)) return helper(name)
  const parent = classOf(translator, parentOf(translator, name) ?? 'Exception')
  const declare = (): Declared => ({
    wanted: name.split('.').at(-1)!,
    definition: { kind: 'exception', parent },
  })
  return reference(translator.once(`exception ${name}`, declare))
}

/** A new exception. */
export function construct(exception: ExceptionClass, call: RuleCall): Expr {
  const { frame, args, keywords } = call
  const { ancestors, isPlain } = exception
  const name = learn(frame.translator, exception)
  if (name === 'SystemExit') return exit(call) ?? refuse('`SystemExit` with these arguments')
  if (!isPlain || keywords.size) refuse(`${name}, an exception with code of its own`)
  const made = (given: Expr[], isWorded: boolean): Expr =>
    construction(classOf(frame.translator, name), given, typeOf('error', { classes: [name], isWorded }))
  if (ancestors.includes('argparse.ArgumentError')) {
    if (args.length !== 2 || !is(args[0].type, 'action', 'none'))
      refuse('`ArgumentError` with these arguments')
    return made([is(args[0].type, 'none') ? none() : args[0], strOf(args[1])], true)
  }
  if (args.length < 2) return made(args.map(ancestors.includes('KeyError') ? reprOf : strOf), true)
  return made([reprOfTuple(args)], !ancestors.some((each) => /^(OS|Unicode|Syntax|re\.e)/.test(each)))
}
