// The type of `argrex/tool`'s ArgumentParser.

import type { ArgumentParser } from '../argument-parser'
import type { CheckedParserOptions, ToolOptions } from '../define/options'
import type { Only } from './chain'
import type { Untyped } from './facts'
import type { Tool } from './flavours'
import type { Initial } from './steps'

export type ToolParser<Facts = Untyped> = ArgumentParser<Facts, 'tool'>

export interface ToolParserOptions extends CheckedParserOptions, ToolOptions {}

/** A subclass sees only the signature without a type parameter. It may define anything, so its result is open. */
export interface ToolParserConstructor {
  new <const Options extends ToolParserOptions = object>(
    options?: Only<Options, ToolParserOptions>,
  ): ArgumentParser<Initial<Options, Tool>, 'tool'>
  new (options?: ToolParserOptions): ArgumentParser<Untyped, 'tool'>
  <const Options extends ToolParserOptions = object>(
    options?: Only<Options, ToolParserOptions>,
  ): ArgumentParser<Initial<Options, Tool>, 'tool'>
  readonly prototype: ArgumentParser<Untyped, 'tool'>
}
