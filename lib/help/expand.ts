// Fills in the `%(name)s` placeholders of an argument's help.

import type { Action } from '../actions/action'
import { typeName } from '../actions/types'
import { MASK } from '../errors'
import { NOTES } from '../state'
import { SUPPRESS } from '../nargs'
import { percentFormat } from '../python/percent'
import { repr, str } from '../python/repr'
import type { HelpFormatter } from './formatter'

export function expandHelp(formatter: HelpFormatter, action: Action, help: string): string {
  if (!help.includes('%')) return help
  const values: Record<string, unknown> = { ...action, prog: formatter._prog }
  for (const name in values) if (values[name] === SUPPRESS) delete values[name]
  if (action[NOTES]?.secret) {
    // The conversion goes too, since the mask is no number.
    help = help.replace(/%%|%\((default|const)\)[^a-zA-Z]*[hlL]?./g, (whole, name?: 'default' | 'const') =>
      name && action[name] != null ? MASK : whole,
    )
  }
  if (action.type != null) values.type = typeName(action.type)
  if (help.includes('%(choices)')) values.choices = formatChoices(formatter, action)?.join(', ')

  return percentFormat(help, values, (value, conversion, name) => {
    if (name === 'default' || name === 'const') return formatter._format_value(value, action, conversion)
    if (name === 'metavar' && Array.isArray(value))
      return `(${repr(value).slice(1, -1)}${value.length === 1 ? ',' : ''})`
    return conversion === 's' ? str(value) : repr(value)
  })
}

export function formatChoices(formatter: HelpFormatter, action: Action): string[] | undefined {
  return action._list_choices()?.map((choice) => formatter._format_value(choice, action))
}
