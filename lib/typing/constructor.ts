// The types of the exported `ArgumentParser` classes. A class cannot infer its own type arguments this way.
// A subclass sees only the signature without a type parameter. It may define anything, so its result is open.

import type { ArgumentParser } from '../argument-parser'
import type { CheckedParserOptions, ToolOptions } from '../define/options'
import type { Only } from './chain'
import type { Setting, Untyped } from './facts'
import type { Initial } from './steps'

export interface ParserConstructor<Flavour> {
  new <const Options extends CheckedParserOptions>(
    options: Only<Options, CheckedParserOptions>,
  ): ArgumentParser<Initial<Options>, Flavour>
  new (options?: CheckedParserOptions): ArgumentParser<Untyped, Flavour>
  <const Options extends CheckedParserOptions>(
    options: Only<Options, CheckedParserOptions>,
  ): ArgumentParser<Initial<Options>, Flavour>
  (options?: CheckedParserOptions): ArgumentParser<Untyped, Flavour>
  readonly prototype: ArgumentParser<Untyped, Flavour>
}

export interface ToolParserOptions extends CheckedParserOptions, ToolOptions {}

/**
 * A new parser of `argrex/tool` has its flavour as a fact too. That closes its result, and keeps the flavour known
 * through a helper that was written for `argrex`.
 */
export interface ToolParserConstructor {
  new <const Options extends ToolParserOptions>(
    options: Only<Options, ToolParserOptions>,
  ): ArgumentParser<Initial<Options, Setting<'flavour', 'tool'>>, 'tool'>
  new <None extends []>(...none: None): ArgumentParser<Setting<'flavour', 'tool'>, 'tool'>
  new (options?: ToolParserOptions): ArgumentParser<Untyped, 'tool'>
  <const Options extends ToolParserOptions>(
    options: Only<Options, ToolParserOptions>,
  ): ArgumentParser<Initial<Options, Setting<'flavour', 'tool'>>, 'tool'>
  (): ArgumentParser<Setting<'flavour', 'tool'>, 'tool'>
  (options?: ToolParserOptions): ArgumentParser<Untyped, 'tool'>
  readonly prototype: ArgumentParser<Untyped, 'tool'>
}
