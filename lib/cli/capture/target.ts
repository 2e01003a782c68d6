// Finds the tool that the user has named, and the Python that runs it.

import { accessSync, constants, statSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { Failure } from '../failure'
import { behindShim, commandOf } from './launchers'

export interface Target {
  /** The interpreter, with any arguments of its own. */
  python: string[]
  script?: string
  module?: string
  function?: string
}

export function findTarget(given: { target?: string; module?: string; python?: string }): Target {
  const chosen = given.python === undefined ? undefined : [given.python]
  if (given.target === undefined) return { python: chosen ?? anyPython(), module: given.module }
  const { target } = given
  const [, place, name] = /^(.+):([\p{L}_][\p{L}\p{N}_.]*)$/u.exec(target) ?? []
  if (isFile(target) || isFile(join(target, '__main__.py')))
    return { python: chosen ?? interpreterOf(target) ?? anyPython(), script: target }
  if (place && isFile(place))
    return { python: chosen ?? interpreterOf(place) ?? anyPython(), script: place, function: name }
  if (place && /^[\p{L}\p{N}_.]+$/u.test(place) && !place.endsWith('.py'))
    return { python: chosen ?? anyPython(), module: place, function: name }

  const script = behindShim(onPath(target))
  if (!script) throw new Failure(`no such script or command: '${place ?? target}'; name a module with -m`)
  const python = chosen ?? interpreterOf(script)
  if (python) return { python, script }
  throw new Failure(
    `${script} does not start with the path of a Python; name one with --python, or its module with -m`,
  )
}

function anyPython(): string[] {
  const found = onPath('python3') ?? onPath('python') ?? onPath('py')
  if (!found)
    throw new Failure('no Python is on the PATH; install Python 3.8 or later, or name one with --python')
  return [found]
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

function onPath(name: string): string | undefined {
  if (basename(name) !== name) return isProgram(name) ? name : undefined
  const file = process.platform === 'win32' && !name.endsWith('.exe') ? `${name}.exe` : name
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder) => join(folder, file)).find(isProgram)
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return isFile(path)
  } catch {
    return false
  }
}

/** The Python that a script's launcher names, if it exists. */
function interpreterOf(script: string): string[] | undefined {
  const words = commandOf(script)
  const at = words.findIndex((word) => /^(python|pypy)[\d.]*[tw]?(\.exe)?$/i.test(basename(word)))
  const found = at < 0 ? undefined : onPath(words[at])
  return found ? [found, ...words.slice(at + 1)] : undefined
}
