// Runs Windows' own Node and Python under Wine, through the `on-windows` that .ci/install puts on PATH.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'

export const describeOnWindows = (title: string, define: () => void) =>
  describeWith([['on-windows', 'node', '--version']], `on Windows, ${title}`, define)

/** The path under which a Windows program sees one of this machine's. */
export const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`

/** A folder in which the built package is installed, and Windows programs run. */
export function windowsProject() {
  const project = scratchFolder()
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), project.path(`node_modules/argrex/${name}`), { recursive: true })

  const start = (words: string[], variables: Record<string, string> = {}) =>
    run('on-windows', words, { cwd: project.folder, env: { ...process.env, ...variables }, timeout: 110_000 })

  const printedBy = (words: string[], variables?: Record<string, string>) => {
    const { status, stdout, stderr } = start(words, variables)
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    return stdout
  }

  return {
    ...project,
    start,
    printedBy,
    /** Runs an ES module that prints JSON. */
    node: (code: string, variables?: Record<string, string>) =>
      JSON.parse(printedBy(['node', project.write('program.mjs', code)], variables)),
    /** Runs a script that prints JSON. */
    python: (code: string, variables?: Record<string, string>) =>
      JSON.parse(printedBy(['python', project.write('program.py', code)], variables)),
  }
}
