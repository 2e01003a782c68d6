// The package's entry points, as package.json lists them.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './files'

type Conditions = Record<'import' | 'require', { types: string; default: string }>
const paths: Record<string, Conditions> = require('../../package.json').exports

export const ENTRIES = Object.entries(paths)
  .filter(([path]) => path !== './package.json')
  .map(([path, conditions]) => ({
    name: `argrex${path.slice(1)}`,
    /** The file that its declarations come from. */
    source: conditions.require.types.replace('./dist/types', 'lib').replace('.d.ts', '.ts'),
    /** A flavour has the names of the main entry. */
    isFlavour: /tool|python/.test(path),
    conditions,
  }))

/** Puts the built package into a folder's node_modules. */
export function installBuilt(folder: string) {
  for (const name of ['dist', 'package.json'])
    cpSync(join(ROOT, name), join(folder, 'node_modules/argrex', name), { recursive: true })
}
