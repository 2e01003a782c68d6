// The small functions that a port may need beside its parser. Types stand between « and », to be left out of JavaScript.

export const HELPERS = {
  Path: `/** The path as \`pathlib\` prints it: without \`.\` parts, and without doubled or final slashes. */
function Path(text«: string»)«: string» {
  const root = /^(\\/\\/(?!\\/)|\\/?)/.exec(text)«!»[0]
  const parts = text.split('/').filter((part) => part !== '' && part !== '.')
  return root + parts.join('/') || '.'
}`,
  loads: `/** \`json.loads\`. An error about a value names this function. */
function loads(text«: string»)«: unknown» {
  return JSON.parse(text)
}`,
  bool: `/** As in Python, every text but the empty one is true. \`type: 'bool'\` would read words such as \`no\`. */
function bool(text«: string»)«: boolean» {
  return text !== ''
}`,
  lower: `function lower(text«: string»)«: string» {
  return text.toLowerCase()
}`,
  upper: `function upper(text«: string»)«: string» {
  return text.toUpperCase()
}`,
  strip: `function strip(text«: string»)«: string» {
  return text.trim()
}`,
  range: `function range(start«: number», stop«: number», step = 1)«: number[]» {
  return Array.from({ length: Math.ceil((stop - start) / step) }, (_, index) => start + index * step)
}`,
  actionOf: `/** The argument that has this option string, or the positional of this name. */
function actionOf(owner«: ArgumentParser», name«: string») {
  return owner._actions.find(({ option_strings, dest }) => (option_strings[0] ?? dest) === name)«!»
}`,
  exclude: `/** Makes an exclusive group of arguments that were not defined side by side. */
function exclude(owner«: ArgumentParser», names«: string[]», required = false)«: void» {
  const group = owner.add_mutually_exclusive_group({ required })
  group._group_actions.push(...names.map((name) => actionOf(owner, name)))
}`,
  notPorted: `function notPorted(name«: string»)«: Error» {
  return new Error(\`\${name} is not ported yet\`)
}`,
}

export type HelperName = keyof typeof HELPERS
