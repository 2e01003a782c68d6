// The declarations of argrex/python3.15, whose rule for `dest` differs. The build writes that entry point's code.

import type { ArgumentParser as Parser } from '../argument-parser'
import type { ParserConstructor } from './constructor'
import type { Untyped } from './facts'

// eslint-disable-next-line @typescript-eslint/no-restricted-imports -- only this file's declarations are used
export * from '../index'
export * as default from './python3.15'

/** Parses command lines as Python 3.15's argparse does. Define arguments with `arg` or `add_argument`. */
export declare const ArgumentParser: ArgumentParserConstructor
export type ArgumentParser<Facts = Untyped> = Parser<Facts, 'python3.15'>
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- declarations can name it
export interface ArgumentParserConstructor extends ParserConstructor<'python3.15'> {}
