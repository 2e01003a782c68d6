// `argrex port`: capture, write, check, report.

import { existsSync, readFileSync } from 'node:fs'
import { stderr, stdout, write } from '../host'
import { check } from './check/check'
import { Failure } from './failure'
import { loadCode, loadFile } from './check/load'
import { parsersIn, type Tool } from './model'
import { checkDestination, save } from './output'
import { startPython } from './capture/python'
import { report } from './report'
import { findTarget } from './capture/target'
import { translateTool } from './translate'
import { hasEncoding, nameOf } from './write/argument'
import { writeModule, type Ported } from './write/module'

export interface PortOptions {
  target: string | undefined
  module: string | undefined
  output: string | undefined
  python: string | undefined
  js: boolean
  check: boolean
  force: boolean
  timeout: number
}

/** Resolves to the exit status. */
export async function port(options: PortOptions, args: string[]): Promise<number> {
  const file = options.output === '-' ? undefined : options.output
  if (file !== undefined && !options.check) checkDestination(file, options.force)
  if (options.check && !existsSync(file!)) throw new Failure(`nothing to check: ${file} does not exist`)
  const target = findTarget(options)
  const edited = options.check ? await loadFile(file!) : undefined

  const python = startPython(target, args, options.timeout)
  try {
    const tool = await python.ask<Tool>()
    noteEncodings(tool)
    const translation = await translateTool(tool, python)
    const entry = 'argrex'
    // The check runs the same code without its types, which any Node can.
    const plain = writeModule(tool, { isTyped: false, entry, translation })
    const parser = edited ?? (await loadCode(plain.text))
    if (!edited) {
      const { text } =
        options.js || /\.m?js$/.test(file ?? '')
          ? plain
          : writeModule(tool, { isTyped: true, entry, translation })
      if (file === undefined) write(stdout(), text)
      else save(file, text, options.force)
    }
    tool.findings.push(...plain.findings)
    const verdict = await check(tool, parser, python)
    if (edited) write(stderr(), report({ ...tool, findings: [] }, stubsLeft(plain.stubs, file!), verdict))
    else write(stderr(), report(tool, plain.stubs, verdict))
    return verdict.differences.every((each) => each.isOfVersion) ? 0 : 1
  } finally {
    python.end()
  }
}

function stubsLeft(stubs: Ported[], file: string): Ported[] {
  const text = readFileSync(file, 'utf8')
  return stubs.filter(({ name }) =>
    ["'", '"'].some((mark) => text.includes(`notPorted(${mark}${name}${mark})`)),
  )
}

/** Only this side knows which encodings Node has. */
function noteEncodings(tool: Tool): void {
  for (const argument of parsersIn(tool.parser).flatMap((parser) => parser.arguments)) {
    const encoding = argument.type && 'file' in argument.type && argument.type.encoding
    if (!encoding || hasEncoding(encoding)) continue
    const text = `the file is in ${encoding}, which Node's streams lack, so it is left as bytes`
    argument.remarks.push(text)
    tool.findings.push({ kind: 'unwritten', where: nameOf(argument), text })
  }
}
