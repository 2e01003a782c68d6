// The formatters that change one step of HelpFormatter.

import { say } from '../messages'
import type { Action } from '../actions/action'
import { hasSlotTypes, slotAt, type Slot } from '../actions/slots'
import { typeName } from '../actions/types'
import { flavourOf } from '../flavour'
import { arityOf, fallsBack, SUPPRESS } from '../nargs'
import { splitLines } from '../python/text'
import { HelpFormatter } from './formatter'
import { metavarsOf } from './slots'

export class RawDescriptionHelpFormatter extends HelpFormatter {
  override _fill_text(text: string, _width: number, indent: string): string {
    return Array.from(splitLines(text, true), (line) => indent + line).join('')
  }
}

export class RawTextHelpFormatter extends RawDescriptionHelpFormatter {
  override _split_lines(text: string, _width: number): string[] {
    return [...splitLines(text)]
  }
}

export class ArgumentDefaultsHelpFormatter extends HelpFormatter {
  override _get_help_string(action: Action): string {
    const help = action.help ?? ''
    const isLeftOut = action.required && !flavourOf(this).showsRequiredDefaults
    const hasDefault = !isLeftOut && (action.option_strings.length > 0 || fallsBack(arityOf(action.nargs)))
    const adds = hasDefault && action.default !== SUPPRESS && !help.includes('%(default)')
    return adds ? help + say(' (default: %(default)s)', undefined, this) : help
  }
}

const nameOfType = ({ type }: Slot): string => typeName(type ?? 'str')

export class MetavarTypeHelpFormatter extends HelpFormatter {
  override _metavar_formatter(action: Action, default_metavar: string): (count: number) => string[] {
    if (hasSlotTypes(action)) return metavarsOf(this, action, nameOfType)
    return super._metavar_formatter(action, default_metavar)
  }

  override _get_default_metavar_for_optional(action: Action): string {
    return nameOfType(slotAt(action, 0))
  }

  override _get_default_metavar_for_positional(action: Action): string {
    return nameOfType(slotAt(action, 0))
  }
}
