// The error of a parse as a union, so that a test of `code` narrows its other fields.

import type { ArgumentError, ArgumentErrorCode, ArgumentErrorDetails } from '../errors'

/** The details that argrex always gives with a code. Those of the other codes, and all others, may be missing. */
interface Given {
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
  [Code in ArgumentErrorCode]: Code extends keyof Given
    ? ArgumentError & { code: Code } & Required<Pick<ArgumentErrorDetails, Given[Code]>>
    : ArgumentError & { code: Code }
}[ArgumentErrorCode]
