// The parameter and return types of the chaining methods.

import type { ArgumentOptions } from '../actions/options'
import type { ArgumentParser } from '../argument-parser'
import type { _ArgumentGroup } from '../define/groups'
import type { Initial } from './facts'

export type Kind = 'parser' | 'group'

/** The same parser or group, with new facts. */
export type Chained<Self extends Kind, Facts> = {
  parser: ArgumentParser<Facts>
  group: _ArgumentGroup<Facts>
}[Self]

/** An inferred object is not checked for excess keys, so this makes a misspelt one an error. */
export type Only<Options, Allowed> = Options & { [Key in Exclude<keyof Options, keyof Allowed>]: never }

/** An argument's options. An action class may take more of its own. */
export type Checked<Options> = Only<Options, ArgumentOptions & OwnOptions<Options>>

type OwnOptions<Options> = Options extends { action: new (options: infer Own) => unknown } ? Own : unknown

/** Adds a subcommand's arguments with `arg`, and returns its parser. */
export type DefineCommand<Options, Own> = (
  parser: ArgumentParser<Initial<Options>>,
) => { readonly '~facts': Own } | void
