// Imports a file as its text, as the build does for shell code.
exports.process = (text) => ({ code: `module.exports = ${JSON.stringify(text)}` })
