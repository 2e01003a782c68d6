// Sets up a project outside this one, where every library is found in the same way.
import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import tool from './tool.cjs'

export const ROOT = resolve(import.meta.dirname, '../..')
const MANIFEST = join(import.meta.dirname, 'peers')
const PEERS = join(MANIFEST, 'node_modules')
const CURRENT_NODE = join(PEERS, '.bin/node')
const RELEASE = { name: 'argrex-0.3.0', commit: '8ccf278' }

function installPeers() {
  const { devDependencies } = JSON.parse(readFileSync(join(MANIFEST, 'package.json'), 'utf8'))
  const versionOf = (name) => JSON.parse(readFileSync(join(PEERS, name, 'package.json'), 'utf8')).version
  const isInstalled = ([name, version]) => existsSync(join(PEERS, name)) && versionOf(name) === version
  const versions = Object.entries(devDependencies).map(([name, version]) => [name, version.split('@').at(-1)])
  if (!versions.every(isInstalled))
    execFileSync('npm', ['ci', '--silent'], { cwd: MANIFEST, stdio: 'inherit' })
  return Object.fromEntries(versions)
}

function buildRelease(folder) {
  mkdirSync(folder)
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', RELEASE.commit], { cwd: ROOT, maxBuffer: 1 << 26 }),
  })
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  execFileSync(process.execPath, ['.config/build.mjs', '--no-types'], { cwd: folder })
}

function makeHost(folder, node, caches) {
  // Some variables, such as NODE_EXTRA_CA_CERTS, slow every start.
  const env = { PATH: process.env.PATH, ...(caches && { NODE_COMPILE_CACHE: join(folder, 'cache') }) }
  const options = { cwd: folder, encoding: 'utf8', env }
  const run = (...words) => execFileSync(node, words, options)
  return {
    label: `${parseInt(run('-v').slice(1))}${caches ? ', cached' : ''}`,
    run,
    runWith: (variables, ...words) =>
      execFileSync(node, words, { ...options, env: { ...env, ...variables } }),
    canRequire: (name) => spawnSync(node, ['-r', name, '-e', ''], options).status === 0,
  }
}

export function makeProject() {
  const versions = installPeers()
  const folder = mkdtempSync(join(tmpdir(), 'argrex-bench-'))
  const modules = join(folder, 'node_modules')
  cpSync(import.meta.dirname, folder, { recursive: true, filter: (path) => path !== MANIFEST })
  for (const name of readdirSync(PEERS).filter((each) => !/^(\.|node$|node-)/.test(each)))
    cpSync(join(PEERS, name), join(modules, name), { recursive: true })
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), join(modules, 'argrex', name), { recursive: true })
  buildRelease(join(modules, RELEASE.name))
  for (const library of tool.TOOL_LIBRARIES) {
    for (const [name, text] of tool.filesOf(library)) {
      const path = join(folder, 'tools', library, name)
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, text)
    }
  }
  writeFileSync(join(folder, 'completing.mjs'), tool.completing())
  const [own, current] = [process.execPath, CURRENT_NODE].map((node) => makeHost(folder, node, false))
  return { folder, versions, own, current, cached: makeHost(folder, CURRENT_NODE, true) }
}
