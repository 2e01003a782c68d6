// The rows for what the methods of a formatter use: `textwrap`, argparse's own methods, and an action's attributes.

import { own } from '../../../python/syntax'
import { refuse } from '../../../python/unsupported'
import {
  callOf,
  cast,
  helperCall,
  imported,
  integer,
  member,
  methodOf,
  nonNull,
  objectOf,
  text,
} from '../../../tree/build'
import { raising } from '../../../tree/effects'
import type { Expr } from '../../../tree/nodes'
import {
  BOOL,
  BORROWED,
  COUNT,
  INT,
  is,
  listOf,
  NONE,
  STR,
  typeOf,
  union,
  type Type,
} from '../../../tree/types'
import { positional, type CallRule, type CallRules, type RuleCall } from '../call'
import { byHelper, row } from '../rows'

const LINES = listOf(STR)

/** The methods that a port may override, with the types of their parameters and of their results. */
export const FORMATTER_METHODS: Record<string, { parameters: Type[]; returns: Type }> = {
  _split_lines: { parameters: [STR, INT], returns: LINES },
  _fill_text: { parameters: [STR, INT, STR], returns: STR },
  _get_help_string: { parameters: [typeOf('action')], returns: STR },
}

/** `super()._split_lines(…)`, or the same with the name of a class. */
export function callBuiltInFormatter(
  owner: string,
  name: string,
  isSuper: boolean,
  { frame, args, keywords }: RuleCall,
): Expr {
  const [self, ...rest] = args
  const method = own(FORMATTER_METHODS, name)
  const isValid =
    method && !keywords.size && self && is(self.type, 'formatter') && rest.length === method.parameters.length
  if (!isValid || !rest.every(({ type }, at) => is(type, method.parameters[at][0].kind)))
    refuse(`\`${owner}.${name}\` with these arguments`)
  const result =
    isSuper && frame.self?.isInClass
      ? callOf(`super.${name}`, rest, method.returns)
      : methodOf(member(member(imported(owner), 'prototype'), name), 'call', args, method.returns)
  // It is asked only for an action that has help.
  return name === '_get_help_string' ? nonNull(result) : result
}

function wrapped(source: Expr, width?: Expr, first?: Expr, others?: Expr): Expr {
  const isGiven = (value: Expr | undefined): value is Expr => !!value && !is(value.type, 'none')
  const indents = Object.entries({ initial_indent: first, subsequent_indent: others }).filter(
    (entry): entry is [string, Expr] => isGiven(entry[1]),
  )
  const rest = [isGiven(width) ? width : integer(70), ...(indents.length ? [objectOf(indents)] : [])]
  return helperCall('wrap', [source, ...rest], LINES, raising('ValueError'))
}

const WRAPPING = 'text: str, width?: int, initial_indent?: str, subsequent_indent?: str'

export const HELP: Record<string, CallRules> = {
  'textwrap.wrap': row(WRAPPING, LINES, wrapped),
  'textwrap.fill': row(WRAPPING, STR, (...args) =>
    methodOf(wrapped(args[0], args[1], args[2], args[3]), 'join', [text('\n')]),
  ),
  'textwrap.dedent': row('str', STR, byHelper('dedent')),
  'textwrap.indent': row('str, prefix: str', STR, byHelper('indent')),
}

/** Of the action that a formatter is given. A custom action's own attributes have the types that its arguments tell. */
const ofAnyAction = (name: string, type: Type): CallRule =>
  positional(1, 1, ([action]) => (action.type[0].names ? undefined : cast(member(action, name), type)))

export const HELP_ATTRIBUTES: Record<string, CallRules> = {
  'action.help': ofAnyAction('help', STR),
  'action.default': ofAnyAction('default', BORROWED),
  'action.const': ofAnyAction('const', BORROWED),
  'action.choices': ofAnyAction('choices', BORROWED),
  'action.nargs': ofAnyAction('nargs', union(STR, COUNT, NONE)),
  'action.required': ofAnyAction('required', BOOL),
}
