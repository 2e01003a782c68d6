// The error of a parse as a union, so that a test of `code` narrows its other fields.

import type { ArgumentError, ArgumentErrorCode, ArgumentErrorDetails } from '../errors'

/** The details that argrex always gives with a code. Those of the other codes, and all others, may be missing. */
interface GivenDetails {
  missing_terminator: 'value'
  too_many_uses: 'max' | 'given'
  wrong_count: 'min' | 'max' | 'given'
  unexpected_value: 'value' | 'min' | 'max' | 'given'
  invalid_choice: 'value' | 'choices'
  ambiguous_option: 'value' | 'choices'
  exclusive_conflict: 'related'
  missing_required: 'related'
  missing_one_of: 'related'
  missing_dependency: 'related'
  unrecognized_arguments: 'extras'
  argument_file: 'file'
  option_conflict: 'related'
}

/** An `ArgumentError` that narrows on `code`: with `'invalid_choice'`, it has `value` and `choices`. */
export type ParseError = {
  [Code in ArgumentErrorCode]: Code extends keyof GivenDetails
    ? ArgumentError & { code: Code } & Required<Pick<ArgumentErrorDetails, GivenDetails[Code]>>
    : ArgumentError & { code: Code }
}[ArgumentErrorCode]

/**
 * The error of `try_parse_args`. Released programs put any `ArgumentError` in its place, which `ParseError` alone would
 * refuse. The second member takes those, as the compiler compares two `ArgumentError`s by their type arguments and the
 * default is `any`. Its own `code` is `never`, so every test of `code` removes it.
 */
export type TriedError = ParseError | ArgumentError<'without a code'>
