// The help of argrex/tool: paragraphs, with what is deprecated and the defaults that say something.

import {
  _StoreConstAction,
  BooleanOptionalAction,
  ParagraphHelpFormatter,
  SUPPRESS,
  type Action,
} from '../../index'
import { say } from '../../messages'
import { callable } from '../../python/calling'
import { isPlainObject, repr } from '../../python/repr'
import { commandsOf } from '../../actions/commands'
import { COMMANDS, NOTES, STATE } from '../../state'

class Formatter extends ParagraphHelpFormatter {
  /** An argument with no help of its own gets these words too, so they cannot come from `_get_help_string`. */
  override _format_action(action: Action): string {
    const additions = describeDefault(this, action) + describeDeprecation(this, action)
    if (!additions) return super._format_action(action)
    const help = action.help ? action.help.trimEnd() + additions : additions.trimStart()
    return super._format_action(Object.assign(Object.create(action) as Action, action, { help }))
  }

  override _format_value(value: unknown, _action: Action, conversion: 's' | 'r' = 's'): string {
    return typeof value === 'string' && conversion === 's' ? value : spell(value, [])
  }
}

export const ToolFormatter = callable('ParagraphHelpFormatter', Formatter)

function spell(value: unknown, ancestors: unknown[]): string {
  if (typeof value === 'string') return repr(value)
  if (typeof value === 'function') return value.name
  if (ancestors.includes(value)) return '...'
  const inner = (item: unknown): string => spell(item, [...ancestors, value])
  if (Array.isArray(value) || value instanceof Set) return `[${Array.from(value, inner).join(', ')}]`
  const isTable = isPlainObject(value) && !Object.hasOwn(value, 'toString')
  if (!isTable && !(value instanceof Map)) return String(value)
  const entries = value instanceof Map ? [...value] : Object.entries(value as object)
  return entries.length ? `{ ${entries.map(([key, item]) => `${key}: ${inner(item)}`).join(', ')} }` : '{}'
}

function describeDefault(formatter: Formatter, action: Action): string {
  const parser = formatter[STATE]?.parser
  const commands = parser && commandsOf(parser)?.[COMMANDS]
  if (commands?.entries.get(commands.defaultCommand!)?.help === action)
    return say(' (default)', undefined, formatter)
  const isMentioned = /\bdefault/i.test(action.help ?? '')
  if (isMentioned || action.required || action[NOTES]?.secret || !saysSomething(action)) return ''
  return say(
    action instanceof _StoreConstAction ? ' (default)' : ' (default: %(default)s)',
    undefined,
    formatter,
  )
}

/** That a flag is off until it is given, or a list empty, goes without saying. */
function saysSomething(action: Action): boolean {
  const value = action.default
  if (value == null || value === SUPPRESS || value === '' || typeof value === 'function') return false
  if (action instanceof _StoreConstAction) return value === action.const
  if (action.nargs === 0) return !!value || action instanceof BooleanOptionalAction
  return !/^(\[\]|\{\}|\[object .*)$/.test(spell(value, []))
}

function describeDeprecation(formatter: Formatter, action: Action): string {
  if (!action.deprecated) return ''
  const advice = action[NOTES]?.advice
  const text = advice
    ? say(' (deprecated: %s)', advice, formatter)
    : say(' (deprecated)', undefined, formatter)
  return text.replaceAll('%', '%%')
}
