// Builds the page's elements. Strings only ever become text nodes, so a user's title or name cannot act as markup.
"use strict";

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(child => child != null));
  return node;
}

/** A labelled drop-down. Options are [value, text] pairs whose values are whole numbers. */
function selector(title, options, chosen, onChange) {
  const select = element(
    "select",
    { name: title, onchange: () => onChange(Number(select.value)) },
    ...options.map(([value, text]) => element("option", { value, selected: value === chosen }, text)));
  return element("label", {}, title, select);
}

function tableElement({ title, headers, rows }) {
  const isNumeric = headers.map((_, column) => rows.every(row => /^[-+\d.,eE %]*$/.test(row[column])));
  const cell = tag => (text, column) =>
    element(tag, { className: isNumeric[column] ? "number" : text.length < 24 ? "short" : "" }, text);
  const table = element(
    "table",
    {},
    element("caption", {}, title),
    element("thead", {}, element("tr", {}, ...headers.map(cell("th")))),
    element("tbody", {}, ...rows.map(row => element("tr", {}, ...row.map(cell("td"))))));
  return element("div", { className: "table" }, table);
}
