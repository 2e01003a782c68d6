// Translates a script in this process, with a real Python on the other side.
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { CAPTURED_TOOL } from '../../../lib/cli/capture/captured'
import { checked, type Shape } from '../../../lib/cli/shape'
import { translateTool } from '../../../lib/cli/translate'
import { writeModule } from '../../../lib/cli/write/module'
import * as argrex from '../../../lib/index'
import * as stdlib from '../../../lib/stdlib'
import { languageService } from '../../support/compiler'
import { ROOT } from '../../support/files'

export const PRELUDE = `import argparse, copy, enum, functools, json, math, os, pathlib, re, shlex, sys, warnings
from pathlib import Path
parser = argparse.ArgumentParser(prog='tool', add_help=False)
`

/** A translation that disagrees with its original is a fault of the translator's, and fails the test unless it `mayDisagree`. */
export async function translateScript(
  source: string,
  { python = 'python3', env = {}, mayDisagree = false } = {},
) {
  const folder = mkdtempSync(join(tmpdir(), 'argrex-'))
  writeFileSync(join(folder, 'tool.py'), PRELUDE + source)
  const args = [
    '-B',
    '-Wignore',
    join(__dirname, 'driver.py'),
    join(__dirname, '../../../lib/cli'),
    join(folder, 'tool.py'),
  ]
  const child = spawn(python, args, { env: { ...process.env, PYTHONHASHSEED: '0', ...env } })
  let errors = ''
  child.stderr.on('data', (text) => (errors += text))
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  async function query<Answer>(shape: Shape<Answer>, message?: object): Promise<Answer> {
    if (message) child.stdin.write(`${JSON.stringify(message)}\n`)
    const { value } = await lines.next()
    if (value === undefined) throw new Error(errors)
    return checked(shape, JSON.parse(value), 'the answer')
  }
  try {
    const tool = await query(CAPTURED_TOOL)
    const translation = await translateTool(tool, { query })
    const disagreements = Array.from(translation.disagreements, ([code, each]) => ({
      source: tool.codes[code]?.source,
      ...each,
    })).filter(({ isEndless }) => !isEndless)
    if (!mayDisagree) expect(disagreements).toEqual([])
    const write = (isTyped: boolean) => writeModule(tool, { isTyped, entry: 'argrex', translation })
    return { tool, translation, disagreements, ...write(true), plain: write(false).text }
  } finally {
    child.kill()
    rmSync(folder, { recursive: true })
  }
}

/** The `parser` of a written module, loaded with these variables. */
export function load(plain: string, env: Record<string, string> = {}): argrex.ArgumentParser {
  const code = plain
    .replace(/^import (\{[^}]*\}) from ('.*')$/gm, 'const $1 = require($2)')
    .replace(/^export /gm, '')
  const own = Object.create(process, { env: { value: env } })
  const find = (name: string) => ({ argrex, 'argrex/stdlib': stdlib })[name] ?? require(name)
  // argrex/stdlib reads the real variables.
  const real = process.env
  process.env = env
  try {
    return new Function('require', 'process', `${code}\nreturn parser`)(find, own)
  } finally {
    process.env = real
  }
}

/** What the compiler says of these modules, with the strictest settings that `tsc --init` suggests. */
export function complaintsAbout(modules: string[]) {
  const ts = require('typescript')
  const files = new Map(modules.map((text, index) => [join(ROOT, `spec/port${index}.mts`), text]))
  const service = languageService(ts, files, {
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
    declaration: false,
  })
  return [...files].flatMap(([path, text]) =>
    [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)].map(
      ({ messageText, start = 0 }) =>
        `${ts.flattenDiagnosticMessageText(messageText, ' ')}: ${text.slice(start, start + 80)}`,
    ),
  )
}

/** The source of an action class with these lines in its `__call__`. */
export function action(name: string, ...lines: string[]) {
  const body = lines.map((line) => `        ${line}\n`).join('')
  return `class ${name}(argparse.Action):\n    def __call__(self, parser, ns, values, flag=None):\n${body}`
}
