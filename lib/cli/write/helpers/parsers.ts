// What a port does to its parser, and to the functions that it gives it.

export const PARSERS = {
  named: `/** Gives a type function the name that Python's errors have for it. */
function named«<T>»(name«: string», type«: (text: string) => T»)«: (text: string) => T» {
  return Object.defineProperty((text«: string») => type(text), 'name', { value: name })
}`,
  actionOf: `/** The argument that has this option string, or the positional of this name. */
function actionOf(owner«: ArgumentParser», name«: string») {
  return owner._actions.find(({ option_strings, dest }) => (option_strings[0] ?? dest) === name)«!»
}`,
  orderSections: `/** Puts the groups in this order in help, after the two that every parser has. */
function orderSections(owner«: ArgumentParser», titles«: string[]»)«: void» {
  const groups = owner._action_groups.splice(2)
  owner._action_groups.push(...titles.flatMap((title) => groups.filter((group) => group.title === title)))
}`,
  exclude: `/** Makes an exclusive group of arguments that were not defined side by side. */
function exclude(owner«: ArgumentParser», names«: string[]», required = false)«: void» {
  const group = owner.add_mutually_exclusive_group({ required })
  group._group_actions.push(...names.map((name) => actionOf(owner, name)))
}`,
}
