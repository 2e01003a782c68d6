// Finds the tool that the user has named, and the Python that runs it.

import { accessSync, constants, readFileSync, statSync } from 'node:fs'
import { spawnSync } from 'node:child_process'
import { basename, delimiter, join } from 'node:path'
import { Failure } from '../failure'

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
  const own = interpreterOf(script)
  if (!own) throw new Failure(`${script} does not start with the path of a Python; name its module with -m`)
  return { python: chosen ?? own, script }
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

function startOf(path: string): string {
  try {
    return readFileSync(path).subarray(0, 2048).toString()
  } catch {
    return ''
  }
}

/** What pyenv and asdf put on the PATH is a shell script that asks them for the real one. */
function behindShim(path: string | undefined): string | undefined {
  const manager = path && /^exec "?(\S*(?:pyenv|asdf))"? exec /m.exec(startOf(path))?.[1]
  if (!manager) return path
  return spawnSync(manager, ['which', basename(path)], { encoding: 'utf8' }).stdout?.trim() || undefined
}

/** The Python that a script's first line names, if it exists. Pip names one with a long path on the second line. */
function interpreterOf(script: string): string[] | undefined {
  const start = startOf(script)
  const indirect = /^'''exec' (?:"(.+?)"|'(.+?)'|(\S+)) "\$0"/m.exec(start)
  const words = indirect
    ? indirect.slice(1).filter(Boolean)
    : (/^#!(.*)/.exec(start)?.[1].trim().split(/\s+/) ?? [])
  const at = words.findIndex((word) => /^(python|pypy)[\d.]*t?(\.exe)?$/.test(basename(word)))
  const found = at < 0 ? undefined : onPath(words[at])
  return found ? [found, ...words.slice(at + 1)] : undefined
}
