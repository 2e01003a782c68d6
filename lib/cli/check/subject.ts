// What the check is given.

import type { Help } from '../capture/answers'
import type { CapturedTool } from '../capture/captured'
import type { StepsOfPort } from '../steps'
import type { Translation } from '../translate'
import type { LoadModule } from './load'

export interface Subject {
  tool: CapturedTool
  translation: Translation
  steps: StepsOfPort
  helps: Help[]
  /** The entry point that prints as the tool's Python does. */
  flavour: string
  /** The port as it would be written now, and the one that is checked, which is the same unless it has been edited. */
  fresh: Module
  checked: Module
  /** The fields of the parts whose TODO is gone from that one. */
  handPorted: Set<string>
  /** The IDs of the steps whose TODO is gone from it. */
  handSteps: number[]
  /** Whether its `parse` has code that was ported by hand, from these steps or from an earlier version of the tool. */
  hasHandSteps: boolean
  runsFunctions: boolean
  /** How long the port may take for one line. */
  seconds: number
}

export interface Module {
  text: string
  load: LoadModule
}
