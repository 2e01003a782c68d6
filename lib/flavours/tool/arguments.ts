// What argrex/tool makes of an argument: its field's name, an enum as its choices, and a list over its default.

import type { ArgumentOptions } from '../../actions/options'
import type { Flavoured } from '../../flavour'
import {
  _AppendAction,
  _AppendConstAction,
  getAttribute,
  hasSlotTypes,
  slotsOf,
  NOTES,
  setAttribute,
  STATE,
  WRAPS,
} from '../../internal'
import type { Action } from '../../index'
import { checkField, isCopiedDefault } from './fields'
import { follows } from './settings'

/** `usual` has `_` for each of an option's dashes. Only the name that it came from tells those from its own. */
export function camelDest(usual: string, names: string[], _prefixChars: string, owner: Flavoured): string {
  if (!follows(owner, 'camel_case')) return usual
  const endings = names.map((name) => name.slice(-usual.length))
  const written = endings.find((ending) => ending.replaceAll('-', '_') === usual) ?? usual
  return written.replace(/-+(.?)/gu, (_, letter: string) => letter.toUpperCase())
}

export function adjust(action: Action, options: ArgumentOptions, owner: Flavoured, usual: string): void {
  if (follows(owner, 'camel_case')) {
    keepWrittenName(action, options.dest == null ? usual : undefined)
    checkField(owner[STATE]!.parser, action, options, usual)
  }
  if (hasSlotTypes(action)) adjustSlots(action, owner)
  else if (action.choices) adjustChoices(action, owner)
  const adds = action instanceof _AppendAction || action instanceof _AppendConstAction
  if (adds && follows(owner, 'replace_defaults')) replaceDefault(action)
}

/** The field `dryRun` is still shown as `DRY_RUN`, or for a positional, as `dry-run`. */
function keepWrittenName(action: Action, usual: string | undefined): void {
  const { dest, option_strings: flags } = action
  const name = usual ?? (flags.length ? dest.replace(/(?<=[a-z\d])[A-Z]/g, '_$&') : dest)
  if (name !== dest) action[NOTES] = { ...action[NOTES], name }
}

type Chooser = Pick<Action, 'type' | 'choices'>

function adjustChoices(chooser: Chooser, owner: Flavoured): void {
  if (follows(owner, 'enum_values')) takeEnumValues(chooser)
  checkNumericChoices(chooser)
}

/** The array of types is the caller's, so the action gets a new one. */
function adjustSlots(action: Action, owner: Flavoured): void {
  const entries = slotsOf(action).map(({ type, choices, index }) => {
    const chooser: Chooser = { type, choices }
    if (choices) adjustChoices(chooser, owner)
    return chooser.choices === choices ? (action.type as unknown as unknown[])[index] : chooser
  })
  Object.assign(action, { type: entries })
}

/** At run time an enum is a plain object: of strings, or with an entry from each of its numbers back to the name. */
function takeEnumValues(chooser: Chooser): void {
  const members = chooser.choices as Record<string, unknown>
  if (typeof members === 'string' || Symbol.iterator in members) return
  const leadsBack = (key: string): boolean => {
    const number = members[members[key] as string]
    return typeof members[key] === 'string' && typeof number === 'number' && String(number) === key
  }
  const keys = Object.keys(members)
  const values = keys.filter((key) => !leadsBack(key)).map((key) => members[key])
  const hasNumbers = values.length < keys.length
  if (!hasNumbers && values.some((value) => typeof value !== 'string')) return
  chooser.choices = [...new Set(values)]
  if (hasNumbers) chooser.type ??= (text: string) => values.find((value) => String(value) === text) ?? text
}

/** Python lets this pass, and then says "invalid choice: '1' (choose from '1', '2')". */
function checkNumericChoices({ choices, type }: Chooser): void {
  if (!Array.isArray(choices) || !choices.length) return
  if (type == null && choices.every((choice) => typeof choice === 'number'))
    throw new TypeError("the choices are numbers, so add type: 'int' or 'float'")
  if ((type === 'int' || type === 'float') && choices.every((choice) => typeof choice === 'string'))
    throw new TypeError(`the type is '${type}', so write the choices as numbers`)
}

function replaceDefault(action: Action): void {
  action[NOTES] = { ...action[NOTES], replacesDefault: true }
  const add = action.call
  action.call = function (this: Action, parser, namespace, values, name): void {
    const held = getAttribute(namespace, this.dest)
    // With a shared dest, it may be another argument's default that stands there.
    const isDefault =
      held != null &&
      (held === this.default ||
        isCopiedDefault(held) ||
        held === parser._defaults[this.dest] ||
        held === parser.get_default(this.dest))
    if (isDefault) setAttribute(namespace, this.dest, undefined)
    Reflect.apply(add, this, [parser, namespace, values, name])
  }
  // A Tab runs no custom action. It runs this one only if it would run `add`.
  Object.assign(action.call, { [WRAPS]: add })
}
