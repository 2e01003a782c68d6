// The build inlines shell code as text.

declare module '*.sh' {
  const text: string
  export default text
}

declare module '*.fish' {
  const text: string
  export default text
}

declare module '*.ps1' {
  const text: string
  export default text
}

declare module '*.nu' {
  const text: string
  export default text
}
