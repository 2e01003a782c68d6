import ts from 'typescript'
import { errorsIn, sharedCompiler } from '../support/compiler'
import { defineSuites } from './suites'

test('the type assertions hold, and the overrides in the tests are well typed', () => {
  const specs = [
    'typing/inference',
    'typing/features',
    'typing/flavours',
    'typing/slots',
    'argv/types',
    'subclassing',
    'help/formatter',
  ]
  expect(errorsIn(ts, specs)).toBe('')
})

defineSuites(sharedCompiler(ts))
