// Node's modules are looked up when they are used, so this entry point loads none of them, and bundles for a browser.

/** @internal */
interface NodeModules {
  'node:fs': typeof import('node:fs')
  'node:net': typeof import('node:net')
  'node:os': typeof import('node:os')
}

/** @internal Left out of the declarations, which must not need Node's types. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  return process.getBuiltinModule(name) as NodeModules[Name]
}

export function isWindows(): boolean {
  return typeof process !== 'undefined' && process.platform === 'win32'
}

/** The value of an environment variable. Names such as `toString` are inherited by `process.env`, and are none. */
export function variable(name: string): string | undefined {
  const value: unknown = process.env[name]
  return typeof value === 'string' ? value : undefined
}
