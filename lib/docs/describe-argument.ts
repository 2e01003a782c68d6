// Reads one argument into its description.

import type { Action } from '../actions/action'
import type { Slot } from '../actions/slots'
import type { ArgumentParser } from '../argument-parser'
import type { HelpFormatter } from '../help/formatter'
import {
  arityOf,
  exportedName,
  formatChoices,
  hasSlotTypes,
  isPlainObject,
  listSlotChoices,
  MASK,
  NOTES,
  picksCommand,
  slotAt,
  slotsOf,
  str,
  SUPPRESS,
  typeName,
  variableOf,
} from '../internal'
import type {
  ActionDescription,
  ArgumentDescription,
  ChoicesDescription,
  SlotDescription,
} from './description'
import { exactValue, readableValue, whereSet } from './json'
import { trimLines } from './text'

/** Wider than any paragraph, so that the only line breaks left are those that the formatter keeps. */
export const UNWRAPPED = 1_000_000

const ACTION_NAMES: Record<string, ActionDescription | undefined> = {
  _StoreAction: 'store',
  _StoreConstAction: 'store_const',
  _StoreTrueAction: 'store_true',
  _StoreFalseAction: 'store_false',
  _AppendAction: 'append',
  _AppendConstAction: 'append_const',
  _ExtendAction: 'extend',
  _CountAction: 'count',
  _HelpAction: 'help',
  _VersionAction: 'version',
  _SubParsersAction: 'parsers',
  BooleanOptionalAction: 'BooleanOptionalAction',
}

export function describeArgument(
  parser: ArgumentParser,
  formatter: HelpFormatter,
  action: Action,
): Omit<ArgumentDescription, 'inherited' | 'picks_subcommand'> {
  const { kind, min, max } = arityOf(action.nargs)
  const name = action.option_strings.length
    ? formatter._get_default_metavar_for_optional(action)
    : formatter._get_default_metavar_for_positional(action)
  const metavars = max ? formatter._metavar_formatter(action, name)(1) : []
  const slot = hasSlotTypes(action) ? undefined : slotAt(action, 0)
  return {
    flags: [...action.option_strings],
    dest: action.dest === SUPPRESS ? null : action.dest,
    // A stand-in for an inherited option has the option as its prototype, so the class is asked instead.
    action: ACTION_NAMES[exportedName(action.constructor.prototype) ?? ''] ?? 'custom',
    nargs: { kind, min, max: max === Infinity ? null : max },
    metavars: metavars.map((each) => str(each)),
    values: max ? formatter._format_args(action, name) : '',
    type: slot ? nameOfType(slot) : null,
    ...describeChoices(formatter, action, slot),
    ...describeStoredValues(formatter, action),
    required: !!action.required,
    deprecated: !!action.deprecated,
    hidden: action.help === SUPPRESS,
    help: helpOf(formatter, action),
    allow_dash_values: !!action.allow_dash_values,
    global: !!action.global,
    ...(!slot && { slots: slotsOf(action).map((each) => describeSlot(formatter, action, each)) }),
    ...describeNotes(parser, action),
  }
}

export function helpOf(formatter: HelpFormatter, action: Action): string | null {
  if (action.help === SUPPRESS || !action.help || !action.help.trim()) return null
  return trimLines(formatter._split_lines(formatter._expand_help(action), UNWRAPPED).join('\n'))
}

function nameOfType({ type }: Slot): string | null {
  return type == null ? null : typeName(type)
}

function describeSlot(formatter: HelpFormatter, action: Action, slot: Slot): SlotDescription {
  const metavar = slot.metavar == null ? null : str(slot.metavar)
  return { type: nameOfType(slot), metavar, ...describeChoices(formatter, action, slot) }
}

function describeChoices(
  formatter: HelpFormatter,
  action: Action,
  slot: Slot | undefined,
): ChoicesDescription {
  const values = slot ? listSlotChoices(action, slot) : action._list_choices()
  if (!values) return { choices: null }
  const given = (slot ?? action).choices
  return {
    choices: formatChoices(formatter, action, slot)!,
    choice_values: values.map((value) => exactValue(value)),
    ...whereSet({
      choices_are_keys: isPlainObject(given) && !(Symbol.iterator in given) && !picksCommand(action),
    }),
  }
}

type StoredValues = Pick<ArgumentDescription, 'default' | 'default_text' | 'default_value' | 'const'>

function describeStoredValues(formatter: HelpFormatter, action: Action): StoredValues {
  const hide = (value: unknown): unknown =>
    value != null && value !== SUPPRESS && action[NOTES]?.secret ? MASK : value
  const print = (value: unknown): string => formatter._format_value(value, action)
  const given = hide(action.default)
  const shown = given === SUPPRESS ? undefined : given
  const [readable, exact] = [readableValue(shown, print), exactValue(given)]
  const isExact =
    given === undefined || (given !== null && JSON.stringify(readable) === JSON.stringify(exact))
  return {
    default: readable,
    default_text: shown == null ? null : print(shown),
    ...(!isExact && { default_value: exact }),
    ...(action.const !== undefined && { const: exactValue(hide(action.const)) }),
  }
}

function describeNotes(parser: ArgumentParser, action: Action): Partial<ArgumentDescription> {
  const notes = action[NOTES] ?? {}
  const { requires, conflicts, complete, split, forward } = notes
  const isVersion = notes.exits && 'version' in action
  const version = isVersion ? (action.version ?? (parser as { version?: unknown }).version) : undefined
  return {
    ...whereSet({
      env: variableOf(parser, action),
      secret: !!notes.secret,
      deprecation: notes.advice,
      requires: requires && [...requires],
      conflicts: conflicts && [...conflicts],
      complete:
        complete &&
        JSON.parse(JSON.stringify(complete, (_, hint) => (typeof hint === 'function' ? 'function' : hint))),
      version: version == null ? undefined : String(version),
      joined: !!notes.joined,
      in_groups_of: notes.in_groups_of,
      terminator: notes.terminator,
      require_equals: !!notes.require_equals,
      max_uses: notes.max_uses,
      replaces_default: notes.replacesDefault,
      advanced: !!notes.advanced,
    }),
    ...(split != null && { split }),
    ...(forward && { forward: forward === 'unknown' ? forward : true }),
  }
}
