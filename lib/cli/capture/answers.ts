// All that the Python half sends, beside the description of the tool itself.

import { VALUE } from '../model'
import { array, boolean, nullable, number, record, string, table, tuple, union, type TypeOf } from '../shape'

/** Instead of any answer. With `showsOutput`, the tool's last lines explain it. */
export const FAILURE = record({
  failure: string,
  showsOutput: boolean,
  variablesRead: array(string),
  /** Where the tool answers --help itself, if that is why it has not reached its parser. */
  ownHelp: nullable(record({ place: string, effects: array(string) })),
})

/** The first message of a run: where the tool has stopped, and enough of its parser to compare it with another run's. */
export type Arrival = TypeOf<typeof ARRIVAL>
export const ARRIVAL = record({
  /** Null if a function has returned the parser. */
  place: nullable(string),
  /** Whether the parser was given the line, and did not just print its help. */
  isParse: boolean,
  /** What the tool has changed on the way. */
  effects: array(string),
  outline: array(record({ name: string, rules: string, values: string, help: string })),
})

/** One command's help at 80 columns. A text is null if Python cannot print it. */
export type Help = TypeOf<typeof HELP>
const HELP = record({
  real: nullable(string),
  /** With argparse's own methods, and the nearest built-in formatter. */
  stock: nullable(string),
  /** With argparse's own methods, and the tool's formatter. Null if it has none of its own. */
  own: nullable(string),
  isFormattedOtherwise: boolean,
})
export const HELPS = record({ helps: array(HELP) })

export type PythonOutcome = TypeOf<typeof OUTCOME>
const OUTCOME = union(
  record({
    values: array(tuple(string, VALUE)),
    unknown: array(string),
    /** The fields that hold an object of one of the tool's classes, which is given as its attributes. */
    objects: array(string),
    extras: array(string),
    output: string,
  }),
  record({ error: string }),
  record({ thrown: string }),
  record({ printed: string, status: number }),
  record({ crash: string }),
)

export type LineAnswer = TypeOf<typeof LINE>
const LINE = record({
  /** What the parser alone makes of the line. */
  alone: OUTCOME,
  /** What comes of it with the steps around the parse, if any of them has run. */
  whole: nullable(OUTCOME),
  /** The IDs of the steps that the line has come to, in order, whether they ran or not. */
  reached: array(number),
})
export const LINES = record({
  answers: array(LINE),
  /** The indexes of the answers that would be others without the tool's patches of argparse. */
  patched: array(number),
})

/** One command in a second run, with other values in the variables. */
export type TrialCommand = TypeOf<typeof TRIAL_COMMAND>
const TRIAL_COMMAND = record({
  path: array(string),
  help: nullable(string),
  arguments: table(table(VALUE)),
  defaults: table(VALUE),
})
export const TRIAL = record({ commands: array(TRIAL_COMMAND) })
