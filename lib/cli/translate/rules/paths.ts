// The rules for `os.path` and `pathlib`. A path is held as its text, and `pathlib` of argrex/stdlib has its members.

import { helperCall, integer, member, methodOf, retyped, text, withEffects } from '../../tree/build'
import { raising } from '../../tree/effects'
import { textIn } from '../../tree/inspect'
import type { Expr } from '../../tree/nodes'
import { is, PATH, STR, type Type } from '../../tree/types'
import { positional, type CallRule, type RuleCall } from './call'
import { asText, required } from './operands'

/** `Path(a, b)` and `os.path.join(a, b)`. */
export const joiner = (isPath: boolean): CallRule =>
  positional(Number(!isPath), 9, (given) => {
    const args = given.map((each) => asText(required(each)))
    const areBytes = !isPath && args.every(({ type }) => is(type, 'bytes'))
    if (!areBytes && !args.every(({ type }) => is(type, 'str', 'path'))) return undefined
    if (isPath)
      return args.length === 1 && is(args[0].type, 'path')
        ? args[0]
        : helperCall('Path', args.length ? args : [text('.')], PATH)
    return retyped(args.length > 1 ? helperCall('path_join', args) : args[0], areBytes ? args[0].type : STR)
  })

/** `pathlib` changed its mind on the suffix of a name such as `a.` in 3.14. */
function viewFor(name: string, { frame, args: [path] }: RuleCall): Expr {
  const { minor } = frame.translator
  return helperCall('pathlib', minor < 14 && /suffix|stem/.test(name) ? [path, integer(minor)] : [path])
}

export const pathAttribute =
  (name: string, type: Type): CallRule =>
  (call) =>
    member(viewFor(name, call), name, type)

/** A method without arguments. */
export const pathMethod = (name: string, type: Type, ...raised: string[]): CallRule =>
  positional(1, 1, (_, call) =>
    withEffects(methodOf(viewFor(name, call), name, [], type), ...raising(...raised)),
  )

export const withSuffix = positional(2, 2, ([, suffix], call) => {
  if (!/^\.[^/]+$/.test(textIn(suffix) ?? '')) return undefined
  return withEffects(
    methodOf(viewFor('with_suffix', call), 'with_suffix', [suffix], PATH),
    ...raising('ValueError'),
  )
})
