// Runs `argrex port` in a folder of its own.
import { join } from 'node:path'
import { ROOT, run, scratchFolder } from '../support/files'

export const CLI = join(ROOT, 'dist/cli.cjs')

export function workplace() {
  const scratch = scratchFolder()
  const port = (args: string[], env = {}) =>
    run(process.execPath, [CLI, 'port', ...args], { cwd: scratch.folder, env: { ...process.env, ...env } })
  /** Ports a script that is given as its lines. */
  const portScript = (source: string, ...args: string[]) => {
    scratch.write('tool.py', `import argparse, os, sys\n${source}\n`)
    return port(['tool.py', ...args])
  }
  return { ...scratch, port, portScript }
}

/** The report's last line. */
export const summaryOf = ({ stderr }: { stderr: string }) => stderr.trimEnd().split('\n').at(-1)!

/** The lines under one of the report's headings. */
export function sectionOf({ stderr }: { stderr: string }, heading: string) {
  return stderr.split('\n\n').find((part) => part.startsWith(heading)) ?? ''
}
