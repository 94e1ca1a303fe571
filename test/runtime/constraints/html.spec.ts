import { finishTest, that } from 'unprivate';
import { refuses } from '../that/support.js';

/** HTML, a tree that it fits, and trees that it does not. */
const TABLE = [
  ['<main><div class="error">no</main>', { main: { '.error': { textContent: 'no' } } }, { main: { '.error': false } }],
  ['<p><span class="error">no</p>', { 'p > span': 'no' }, { '.error': false }],
  ['<ul><li>a<li>b</ul>', { 'ul > li:last-child': /^b$/ }, { 'li li': true }],
  ['<p>a<div>b</div></p>', { '> div': 'b' }, { 'p > div': true }],
  ['<b><i>a</b>b</i>', { '> i': /^b$/, 'b > i': /^a$/ }, { i: true }],
  ['<td>a</td>', { td: 'a', '> td': true, body: false }, { td: false }],
  ['<tr><td>a<td>b', { 'tr > td + td': 'b' }, { td: true }],
  [
    '<table><tr><td>a</table>',
    { 'table > tr': 'a', 'table > tbody > tr': 'a', table: { '> tr': {} } },
    { 'table > tr': false },
  ],
  ['<table><b class="error">a</b><tr><td></table>', { '> .error': true }, { table: { '.error': {} } }],
  ['<!doctype html><title>a</title><p>b', { 'head > title': 'a', 'body > p': 'b' }, { body: false }],
  ['<body class="a"><p>b</p></body>', { '> body': { class: 'a', p: {} } }, { '> p': true }],
  ['<template><p>a</p></template>', { 'template > p': 'a', template: { p: {} } }, { p: false }],
  ['<noscript><img alt="a"></noscript>', { img: { alt: 'a' } }, { img: false }],
  ['<script>"<p>"</script><textarea><p></textarea><!-- <p> -->', { p: false, textarea: '<p>' }, { p: true }],
  ['<pre><b>a</b></pre>', { 'pre > b': 'a' }, { b: false }],
  [
    '<A HREF=a&amp;b href=c>&lt;a<br>b</A>',
    { a: { href: 'a&b', HREF: true, textContent: /^<a b$/ } },
    { a: { href: 'c' } },
  ],
  [
    '<svg viewBox="0 1"><foreignObject/><use xlink:href="#a"/></svg>',
    { 'svg[viewBox]': { viewBox: '0 1', '> foreignObject': {}, '> use': { 'xlink:href': '#a' } } },
    { use: { 'xlink:href': false } },
  ],
];

describe('htmlMatchesArray() reads HTML as a browser does', () => {
  afterEach(finishTest);

  for (const [html, fitting, ...others] of TABLE) {
    it(html, () => void that(html).htmlMatchesArray(fitting).htmlNotMatchesArrayAll(others));
  }

  it('and refuses what is no selector', () => {
    refuses(() => that('<p>').htmlMatchesArray({ 'p[': false }), /is not a CSS selector/);
  });

  it('and names the limit of its depth', () => {
    refuses(() => that('<b>'.repeat(10_000)).htmlMatchesArray({ '> b': 'text' }), /nested too deeply/);
  });
});
