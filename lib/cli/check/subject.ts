// What the check is given.

import type { CapturedTool, Help } from '../capture/captured'
import type { Translation } from '../translate'
import type { Load } from './load'

export interface Subject {
  tool: CapturedTool
  translation: Translation
  helps: Help[]
  /** The entry point that prints as the tool's Python does. */
  flavour: string
  /** The port as it would be written now, and the one that is checked, which is the same unless it has been edited. */
  fresh: Module
  checked: Module
  /** The fields of the parts whose TODO is gone from that one. */
  handPorted: Set<string>
  runsFunctions: boolean
}

export interface Module {
  text: string
  load: Load
}
