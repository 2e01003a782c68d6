// Fills in the `%(name)s` placeholders of an argument's help.

import type { Action } from '../actions/action'
import { hasSlotTypes, listSlotChoices, slotAt, slotsOf, type Slot } from '../actions/slots'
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
  const slots = hasSlotTypes(action) ? slotsOf(action) : [slotAt(action, 0)]
  if (slots.some(({ type }) => type != null))
    values.type = slots.map(({ type }) => typeName(type ?? 'str')).join(', ')
  if (help.includes('%(choices)')) {
    const lists = slots.flatMap((slot) => formatChoices(formatter, action, slot)?.join(', ') ?? [])
    values.choices = lists.length ? [...new Set(lists)].join(', ') : undefined
  }

  return percentFormat(help, values, (value, conversion, name) => {
    if (name === 'default' || name === 'const') return formatter._format_value(value, action, conversion)
    if (name === 'metavar' && Array.isArray(value))
      return `(${repr(value).slice(1, -1)}${value.length === 1 ? ',' : ''})`
    return conversion === 's' ? str(value) : repr(value)
  })
}

/** The choices of a slot, or else those of the whole argument, as help and errors print them. */
export function formatChoices(formatter: HelpFormatter, action: Action, slot?: Slot): string[] | undefined {
  if (!slot && hasSlotTypes(action))
    return action._list_choices()?.map((choice) => formatter._format_value(choice, action))
  slot ??= slotAt(action, 0)
  const subject = actionForSlot(action, slot)
  return listSlotChoices(action, slot)?.map((choice) => formatter._format_value(choice, subject))
}

/** The action as `_format_value` is to see it for a value of one slot: with that slot's type and choices. */
export function actionForSlot(action: Action, { type, choices }: Slot): Action {
  return hasSlotTypes(action) ? withAttributes(action, { type, choices }) : action
}

/** A stand-in for the action that differs in some attributes. It is still an instance of the action's class. */
export function withAttributes(action: Action, attributes: Partial<Pick<Action, keyof Action>>): Action {
  return Object.assign(Object.create(action) as Action, action, attributes)
}

/** A number is a float where its type is `'float'`. In a list, that is the type of its own slot. */
export function printValue(value: unknown, action: Action, conversion: 's' | 'r'): string {
  if (!hasSlotTypes(action) || !Array.isArray(value))
    return (conversion === 's' ? str : repr)(value, slotAt(action, 0).type === 'float')
  const printList = (list: unknown[], ancestors: unknown[]): string => {
    const items = list.map((item, index) =>
      Array.isArray(item) && !ancestors.includes(item)
        ? printList(item, [...ancestors, item])
        : repr(item, slotAt(action, index).type === 'float', ancestors),
    )
    return `[${items.join(', ')}]`
  }
  return printList(value, [value])
}
