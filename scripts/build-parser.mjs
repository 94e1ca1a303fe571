// Cuts TypeScript down to its parser, which loads many times faster than the whole compiler.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { MINIFY } from './copy-compiler.mjs';
import { COMPILED, writeFile } from './files.mjs';

const require = createRequire(import.meta.url);

const PARSER_USERS = /^transformer\/(rewrite\/(?!tree)|named-modules\/)/;

/**
 * Writes dist/compiler/parser.js, with the exports that the text back end and the scan of tests use.
 * @param compiled - What tsc has written, as paths from its output folder.
 */
export function buildParser(compiled) {
  const names = findUsedNames(compiled.filter((file) => PARSER_USERS.test(file)));
  const { version } = require('typescript/package.json');
  const key = createHash('sha256').update([version, names, fs.readFileSync(import.meta.filename)].join());
  const cached = path.join('build/parser', `${key.digest('hex').slice(0, 16)}.js`);
  if (!fs.existsSync(cached)) {
    const banner = `/*! The parser of TypeScript ${version}. Copyright (c) Microsoft Corporation. See LICENSE.txt. */`;
    writeFile(cached, require('esbuild').transformSync(extract(names), { ...MINIFY, banner }).code);
  }
  fs.copyFileSync(cached, 'dist/compiler/parser.js');
}

/** That code always calls the compiler `ts`. */
function findUsedNames(files) {
  const code = files.map((file) => fs.readFileSync(path.join(COMPILED, file), 'utf8')).join('\n');
  return [...new Set(code.match(/(?<=\bts\.)\w+/g))].sort();
}

/** A bundler keeps most of typescript.js, since it cannot tell that the tables and namespaces have no side effects. */
function extract(names) {
  const ts = require('typescript');
  const file = ts.createSourceFile('typescript.js', fs.readFileSync(require.resolve('typescript'), 'utf8'), {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  const wrapper = file.statements.find(ts.isExpressionStatement).expression.expression.expression;
  const declarations = listDeclarations(ts, wrapper.body.statements);
  const kept = new Set();
  const reached = new Set(names);
  const visit = (node) => {
    if (ts.isIdentifier(node)) reached.add(node.text);
    else if (ts.isPropertyAccessExpression(node) && node.expression.text === 'Diagnostics') {
      reached.add('Diagnostics').add(`Diagnostics.${node.name.text}`);
    } else
      ts.forEachChild(node, (child) =>
        child === node.name && !ts.isShorthandPropertyAssignment(node) && ts.isIdentifier(child)
          ? undefined
          : visit(child),
      );
  };
  for (const name of reached) {
    for (const statement of declarations.get(name) ?? []) {
      kept.add(statement);
      visit(statement);
    }
  }
  const print = (statement) => {
    if (statement !== declarations.get('Diagnostics')[0]) return statement.getText(file);
    const { properties } = statement.declarationList.declarations[0].initializer;
    const used = properties.filter(({ name }) => reached.has(`Diagnostics.${name.text}`));
    return `var Diagnostics = {${used.map((property) => property.getText(file))}};`;
  };
  const statements = wrapper.body.statements.filter((statement) => kept.has(statement));
  return `"use strict";\n${statements.map(print).join('\n')}\nmodule.exports = { ${names} };`;
}

/** The top-level statements by the name that they declare. A namespace is `((N) => {...})(N || (N = {}))`. */
function listDeclarations(ts, statements) {
  const declarations = new Map();
  for (const statement of statements) {
    const names = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.map(({ name }) => name)
      : [statement.name ?? statement.expression?.arguments?.[0]?.left];
    for (const { text } of names.filter(Boolean))
      declarations.set(text, [...(declarations.get(text) ?? []), statement]);
  }
  return declarations;
}
