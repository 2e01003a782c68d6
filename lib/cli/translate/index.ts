// Translates the tool's own functions and actions, where they keep to a subset of Python.

import type { Python } from '../capture/python'
import type { Tool } from '../model'

export interface Translation {
  /** Whether the port has this function's or class's own code, so that both sides may run it. */
  isTranslated(stub: number): boolean
}

export async function translateTool(_tool: Tool, _python: Python): Promise<Translation> {
  return { isTranslated: () => false }
}
