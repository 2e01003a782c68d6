import { join } from 'node:path'

import { ROOT, run, scratchFolder } from '../support/files'

const CASES: string[] = require('../bench/growth.cjs')
const scratch = scratchFolder()

// The benchmark's inputs, for their results alone: each case fails if its count is wrong or the stack overflows.
test.each(CASES)('a million: %s', (name) => {
  const seen = run(process.execPath, [join(ROOT, 'spec/bench/growth.cjs'), name, '1000000'], {
    cwd: scratch.folder,
  })
  expect(seen).toMatchObject({ status: 0, stderr: '' })
})
