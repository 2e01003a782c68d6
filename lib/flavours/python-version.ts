// The code of argrex/python3.8 to argrex/python3.15. The build bundles this file once for each of them.

import { python, type Exports } from './python'

/** The build defines it: 12 for argrex/python3.12. */
declare const PYTHON_MINOR: number

export * from '../index'
export * as default from './python-version'

export const {
  ArgumentParser,
  HelpFormatter,
  RawDescriptionHelpFormatter,
  RawTextHelpFormatter,
  ArgumentDefaultsHelpFormatter,
  MetavarTypeHelpFormatter,
  ParagraphHelpFormatter,
}: Exports = python(PYTHON_MINOR)
