// What each name of Python's becomes. This table is the library of the subset, and docs/porting-subset.md lists it.
// A name that is not here stays a stub, and so does a call that fits none of a name's rules.

import type { CallRules } from '../call'
import { BUILT_INS } from './built-ins'
import { CONTAINERS } from './containers'
import { HELP, HELP_ATTRIBUTES } from './help'
import { INPUT_ATTRIBUTES, INPUTS } from './inputs'
import { SYSTEM, SYSTEM_ATTRIBUTES } from './system'
import { TEXT_ATTRIBUTES, TEXTS } from './texts'

/** Functions by their qualified names, and methods by the kind of their object. */
export const CALLS: Record<string, CallRules> = {
  ...BUILT_INS,
  ...TEXTS,
  ...CONTAINERS,
  ...SYSTEM,
  ...INPUTS,
  ...HELP,
}

/** Values by their qualified names, and attributes by the kind of their object. */
export const ATTRIBUTES: Record<string, CallRules> = {
  ...TEXT_ATTRIBUTES,
  ...SYSTEM_ATTRIBUTES,
  ...INPUT_ATTRIBUTES,
  ...HELP_ATTRIBUTES,
}
