import { spawnSync } from 'node:child_process'

/** `describe`, for tests that need other programs. Without one they are skipped, but in CI they fail. */
export function describeWith(programs: string[], title: string, define: () => void) {
  const missing = programs.filter((program) => spawnSync(program, ['--version']).error)
  if (!missing.length) return describe(title, define)
  const reason = `${title}: ${missing.join(' and ')} is not installed`
  if (process.env.CI) {
    return test(title, () => {
      throw new Error(reason)
    })
  }
  process.stderr.write(`Skipped: ${reason}\n`)
  describe.skip(title, define)
}
