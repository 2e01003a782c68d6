// Turns a version's rules into the hooks that the core offers.

import type { Action } from '../../actions/action'
import type { Flavour } from '../../flavour'
import { arityOf, gapAfter, NOTES, str } from '../../internal'
import { addNegations, showBooleanDefault, singleDashDest } from './arguments'
import { COLORED_TEXT, colorMessage } from './color'
import { listRequired, noteDefault } from './errors'
import type { VersionRules } from './rules'
import { olderUsage } from './usage'

export function flavourFor(rules: VersionRules): Flavour {
  const flavour: Flavour = {
    defaults: { color: !rules.noColor, suggest_on_error: rules.suggestsByDefault },
    isColorless: rules.noColor,
    measuresCommandsFlat: rules.commandsMeasuredFlat,
    showsRequiredDefaults: rules.requiredShowsDefault,
    cutsPastHyphens: rules.longWordsCutPastHyphens,
    keepsSpaceBeforeLongWord: rules.spaceKeptBeforeLongWord,
    defined(action, options) {
      if (rules.restListedAsRequired) noteDefault(action, options)
      if (rules.booleanShowsDefault) showBooleanDefault(action)
      if (rules.negatesEveryLongName) addNegations(action)
    },
    amend(message, speaker) {
      if (rules.restListedAsRequired) listRequired(message, rules)
      if (rules.coloredText) colorMessage(message, speaker)
    },
  }
  if (rules.optionalArguments) flavour.wording = { options: 'optional arguments' }
  if (rules.valuesAfterEachName) flavour.invocation = valuesAfterEachName
  if (rules.doubledAny) flavour.slots = doubledAny
  if (rules.groupsOfNeighbours) Object.assign(flavour, olderUsage(rules))
  if (rules.deprecatedUnlisted)
    flavour.unlistedAttributes = rules.requiredUnlisted ? ['required', 'deprecated'] : ['deprecated']
  if (rules.destFromSingleDashName) flavour.dest = singleDashDest
  return rules.coloredText ? { ...flavour, ...COLORED_TEXT } : flavour
}

function valuesAfterEachName(action: Action, slots: string): string {
  return action.option_strings.map((name) => name + gapAfter(name, action[NOTES]) + slots).join(', ')
}

/** Any other number of names than two is left to the usual rule, which takes one and refuses the rest. */
function doubledAny({ nargs }: Action, metavars: (count: number) => string[]): string | undefined {
  const names = arityOf(nargs).kind === 'any' ? metavars(2) : []
  return names.length === 2 ? `[${str(names[0])} [${str(names[1])} ...]]` : undefined
}
