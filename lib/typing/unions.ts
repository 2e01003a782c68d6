// Calls on a union of parsers, such as `commands[name].arg('--json')`.
//
// The compiler calls an overloaded method of a union only through a signature that all members have alike. So each
// chaining method has one that names no facts. It infers nothing, and its result is open.

import type { ArgumentParser } from '../argument-parser'
import type { _ArgumentGroup } from '../define/groups'

/** The last parameters of such a signature. On a single parser, it must not accept what the other signatures refuse. */
export type OnUnion<Self, Rest extends unknown[] = []> = true extends IsUnion<Self> ? Rest : Unwritten

/** Nobody writes so many arguments, so the compiler leaves a signature with these out of its messages. */
export type Unwritten = [never, never, never, never, never, never, never, never, never]

/** Parsers are assignable to each other where one is open, so they are compared exactly. */
type IsUnion<Each, All = Each> = Each extends unknown
  ? (<Probe>() => Probe extends All ? 1 : 2) extends <Probe>() => Probe extends Each ? 1 : 2
    ? false
    : true
  : never

export type DefineOpenGroup = (group: _ArgumentGroup) => unknown
export type DefineOpenCommand = (parser: ArgumentParser) => unknown
