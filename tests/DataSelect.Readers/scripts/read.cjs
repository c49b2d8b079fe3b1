// @ts-check
// read.cjs MODULE FILE...: lists what dotenv or ini reads from each file. RealReaders.cs describes the answers.
const { readFileSync } = require('node:fs');

const [moduleName, ...files] = process.argv.slice(2);

/** @type {{ parse(text: string): Record<string, unknown> }} */
const reader = require(moduleName);

/**
 * To npm, true and "true" are the same setting.
 * @param {unknown} value
 * @returns {string}
 */
function textOf(value) {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/**
 * @param {string} file
 * @returns {string}
 */
function answer(file) {
  try {
    const entries = Object.entries(reader.parse(readFileSync(file, 'utf8')));
    return entries.map(([name, value]) => `${name}\0${textOf(value)}\0`).join('');
  } catch (error) {
    return `\x15${error}`;
  }
}

process.stdout.write(files.map((file) => `${answer(file)}\x1e`).join(''));
