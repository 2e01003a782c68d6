// Finds the tool that the user has named, and the Python that runs it.

import { accessSync, constants, statSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { isWindows } from '../../internal'
import { Failure } from '../failure'
import { behindShim, commandOf, foreignLauncher, scriptOf } from './launchers'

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
  if (isFile(target) || isFile(join(target, '__main__.py'))) {
    const script = runnableBy(target)
    return { python: chosen ?? interpreterOf(script) ?? anyPython(), script }
  }
  if (place && isFile(place))
    return { python: chosen ?? interpreterOf(place) ?? anyPython(), script: place, function: name }
  if (place && /^[\p{L}\p{N}_.]+$/u.test(place) && !place.endsWith('.py'))
    return { python: chosen ?? anyPython(), module: place, function: name }

  const launcher = behindShim(onPath(target) ?? batchFileOf(target))
  if (!launcher) throw new Failure(`no such script or command: '${place ?? target}'; name a module with -m`)
  const script = runnableBy(launcher)
  const python = chosen ?? interpreterOf(script)
  if (python) return { python, script }
  throw new Failure(
    `${script} does not start with the path of a Python; name one with --python, or its module with -m`,
  )
}

/** The script that Python runs for this launcher, which is most often the launcher itself. */
function runnableBy(launcher: string): string {
  const foreign = foreignLauncher(launcher)
  if (!foreign) return scriptOf(launcher)
  const example = foreign.module ? `, as in -m ${foreign.module}` : ''
  throw new Failure(
    `${launcher} is a ${foreign.kind}, not Python; name the module that it starts with -m${example}, and its Python with --python`,
  )
}

function anyPython(): string[] {
  const all = (isWindows() ? ['python', 'py', 'python3'] : ['python3', 'python', 'py']).flatMap(allOnPath)
  // Windows comes with aliases in this folder that only advertise the Store, until Python is installed from there.
  const found = all.find((path) => !/[\\/]Microsoft[\\/]WindowsApps[\\/]/i.test(path)) ?? all[0]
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
  return allOnPath(name)[0]
}

function allOnPath(name: string): string[] {
  return placesOf(isWindows() && !/\.exe$/i.test(name) ? `${name}.exe` : name).filter(isProgram)
}

/** It is looked for only to say that it cannot be ported. */
function batchFileOf(name: string): string | undefined {
  const files = /\.(bat|cmd)$/i.test(name) ? [name] : [`${name}.cmd`, `${name}.bat`]
  return isWindows() ? files.flatMap(placesOf).find(isFile) : undefined
}

function placesOf(file: string): string[] {
  if (basename(file) !== file) return [file]
  // On Windows, a folder of the PATH may stand in quotes.
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.map((folder) => join(isWindows() ? folder.replaceAll('"', '') : folder, file))
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
  } catch {
    return false
  }
  try {
    return statSync(path).isFile()
  } catch (error) {
    // A Python from the Store or the install manager is an app execution alias, which can be run but not examined.
    return isWindows() && (error as NodeJS.ErrnoException).code === 'EACCES'
  }
}

/** The Python that a script's launcher names, if it exists. */
function interpreterOf(script: string): string[] | undefined {
  const words = commandOf(script)
  const at = words.findIndex((word) => /^(python|pypy)[\d.]*[tw]?(\.exe)?$/i.test(basename(word)))
  const found = at < 0 ? undefined : onPath(words[at])
  return found ? [found, ...words.slice(at + 1)] : undefined
}
