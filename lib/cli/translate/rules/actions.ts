// A call of one of argparse's own actions, as in `super().__call__(…)`.

import type { ArgumentModel } from '../../model'
import { refuse } from '../../python/unsupported'
import { callOf, imported, member, withEffects } from '../../tree/build'
import type { Effect } from '../../tree/effects'
import type { Expr } from '../../tree/nodes'
import { ANY, is, itemOf, listOf, may, STR, typeOf, union, VOID, type Type } from '../../tree/types'
import type { RuleCall } from './call'

export const ACTION_PARAMETERS = ['parser', 'namespace', 'values', 'option_string']

export const ACTION_CLASSES: Partial<Record<ArgumentModel['kind'], string>> = {
  store: '_StoreAction',
  store_true: '_StoreTrueAction',
  store_false: '_StoreFalseAction',
  store_const: '_StoreConstAction',
  append: '_AppendAction',
  append_const: '_AppendConstAction',
  extend: '_ExtendAction',
  count: '_CountAction',
  help: '_HelpAction',
  version: '_VersionAction',
  boolean: 'BooleanOptionalAction',
}

/** What a built-in action stores of the values that it is given. */
export function storedByBuiltIn(kind: string, values: Type): Type {
  if (kind === 'store') return values
  if (kind === 'append') return listOf(values)
  if (kind !== 'extend') return []
  // It takes the letters of a text, and the keys of a dict.
  return listOf(
    union(
      ...values.map((atom) =>
        atom.kind === 'str' ? STR : may([atom], 'list', 'tuple') ? itemOf([atom]) : ANY,
      ),
    ),
  )
}

/** `argparse._AppendAction.__call__(self, …)`, however it is spelled. */
export function callBuiltInAction(base: string, { frame, args, keywords }: RuleCall): Expr {
  const [self, ...rest] = [
    ...args,
    ...ACTION_PARAMETERS.slice(args.length - 1).flatMap((name) => keywords.get(name) ?? []),
  ]
  if (rest.length < 3 || rest.length !== args.length - 1 + keywords.size || !is(self.type, 'action'))
    refuse('`super().__call__` with these arguments')
  const [kind] = Object.entries(ACTION_CLASSES).find(([, name]) => name === base) ?? refuse(`\`${base}\``)
  frame.fields.store(self.type[0].names, storedByBuiltIn(kind, rest[2].type))
  const result = frame.self?.isInClass
    ? callOf('super.call', rest, VOID)
    : callOf(
        ['prototype', 'call', 'call'].reduce((owner, name) => member(owner, name), imported(base)),
        [self, ...rest],
        VOID,
      )
  const ending: Effect[] = kind === 'help' || kind === 'version' ? [{ kind: 'exit' }] : []
  return withEffects(result, { kind: 'store' }, { kind: 'dynamic' }, ...ending)
}

/** An action's `dest`, which names one of these fields. */
export const destOf = (action: Expr): Expr =>
  member(action, 'dest', typeOf('str', { names: action.type[0].names }))
