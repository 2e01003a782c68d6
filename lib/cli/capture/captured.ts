// What the Python half says of a tool beside the definitions of its parser.

import { parsersIn, type ParserModel, type Tool } from '../model'

export interface CapturedTool extends Tool {
  parts: Part[]
  /** What the port has in another way than the tool. */
  notes: string[]
  /** The rules of ../check/rules.ts in which the tool's Python is older than 3.14. */
  oldRules: string[]
  /** The variables that the tool has asked for on the way to its parser. */
  variablesRead: string[]
}

/** Something that the tool does with its command line, and the port does not. */
export interface Part {
  kind:
    | 'parser'
    | 'argv'
    | 'namespace'
    | 'refusal'
    | 'help'
    | 'patch'
    | 'override'
    | 'formatter'
    | 'config'
    | 'reader'
  place: string
  text: string
  /** The fields of the result that porting it by hand may add or change. */
  fields: string[]
}

/** One command's help at 80 columns. A text is null if Python cannot print it. */
export interface Help {
  real: string | null
  /** With argparse's own methods, and the nearest built-in formatter. */
  stock: string | null
  isFormattedOtherwise: boolean
}

/** The tool's own formatter class, if the command has one. */
export function customFormatter({ formatter }: ParserModel): { name: string; place: string } | null {
  return (formatter as { custom?: { name: string; place: string } | null }).custom ?? null
}

/** The variables from which ConfigArgParse takes values. */
export function sourceVariables(tool: Tool): string[] {
  return parsersIn(tool.parser).flatMap((parser) => parser.arguments.flatMap(({ env }) => env ?? []))
}

/** The minor version of Python 3. */
export function minorOf({ python }: Tool): number {
  return Number(python.split('.')[1])
}
