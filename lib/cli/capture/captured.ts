// What the Python half says of a tool beside the definitions of its parser.

import { parsersIn, TOOL_FIELDS, type Tool } from '../model'
import { array, oneOf, record, string, type TypeOf } from '../shape'
import { STEPS } from './steps'

/** Something that the tool does with its command line, and the port does not. */
export type Part = TypeOf<typeof PART> & {
  /** For one of the steps around the parse: its ID, and why it is not translated. */
  step?: number
  reason?: string
}
const PART = record({
  kind: oneOf(
    'parser',
    'argv',
    'namespace',
    'refusal',
    'help',
    'patch',
    'override',
    'formatter',
    'config',
    'reader',
  ),
  place: string,
  text: string,
  /** The fields of the result that porting it by hand may add or change. */
  fields: array(string),
})

export type CapturedTool = Omit<TypeOf<typeof CAPTURED_TOOL>, 'parts'> & { parts: Part[] }
export const CAPTURED_TOOL = record({
  ...TOOL_FIELDS,
  parts: array(PART),
  steps: STEPS,
  /** Where the tool's main functions complain and exit, but no step does, since that is taken for the tool's work. */
  lateExits: array(string),
  /** The user's words for the tool, if it takes them out of the line before its parser gets that. */
  wordsTaken: array(string),
  /** What the port has in another way than the tool. */
  notes: array(string),
  /** The rules of ../check/rules.ts in which the tool's Python is older than 3.14. */
  oldRules: array(string),
  /** The variables that the tool has asked for on the way to its parser. */
  variablesRead: array(string),
})

export const todoOf = ({ text, place }: Part): string => (place ? `${text} (${place})` : text)

/** The variables from which ConfigArgParse takes values. */
export function sourceVariables(tool: Tool): string[] {
  return parsersIn(tool.parser).flatMap((parser) => parser.arguments.flatMap(({ env }) => env ?? []))
}

/** The minor version of Python 3. */
export function minorOf({ python }: Tool): number {
  return Number(python.split('.')[1])
}
