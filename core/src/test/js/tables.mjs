// The schema tables and the table of links. Entity and type names are held in upper case.
import { readFileSync } from "node:fs";

const RESOURCES = new URL("../../main/resources/org/ifcseal/internal/", import.meta.url);
const BASES = new Set("REAL INTEGER NUMBER STRING BOOLEAN LOGICAL BINARY ENUMERATION SELECT".split(" "));

export const UNKNOWN_TYPE = { name: "", levels: "", base: undefined };

function lines(path) {
  const all = readFileSync(new URL(path, RESOURCES), "utf8").split(/\r?\n/);
  const used = all.filter((line) => line && !line.startsWith("#")).map((line) => line.split(" "));
  return new Map(used.map(([name, ...words]) => [name.toUpperCase(), words]));
}

// Resolves a `T` of a table to its name, its levels of aggregation and its base type.
function resolve(table, written) {
  const parts = written.toUpperCase().split(":");
  const name = parts.pop();
  const line = table.get(name);
  const inner = line?.[0] === "=" ? resolve(table, line[1]) : { levels: "", base: BASES.has(name) ? name : undefined };
  return { name, levels: parts.join("") + inner.levels, base: inner.base };
}

export class Tables {
  #entities = new Map();
  #types = new Map();
  #links = lines("digest/links.txt");
  #tables;

  constructor(label) {
    let order = ["IFC4X3", "IFC4", "IFC2X3"];
    if (label.startsWith("IFC2")) order = ["IFC2X3", "IFC4", "IFC4X3"];
    else if (/^IFC4(X[012]?)?$/.test(label)) order = ["IFC4", "IFC4X3", "IFC2X3"];
    this.#tables = order.map((name) => lines(`schema/${name}.txt`));
  }

  // The type of a typed value.
  type(name) {
    if (!this.#types.has(name)) {
      const known = this.#tables[0].get(name)?.[0] === "=";
      this.#types.set(name, known ? resolve(this.#tables[0], name) : { ...UNKNOWN_TYPE, name });
    }
    return this.#types.get(name);
  }

  entity(keyword) {
    if (!this.#entities.has(keyword)) this.#entities.set(keyword, this.#describe(keyword));
    return this.#entities.get(keyword);
  }

  #describe(keyword) {
    const table = this.#tables.find((candidate) => candidate.get(keyword)?.[0] === "<");
    const classes = [];
    const attributes = [];
    for (let name = keyword; table && name !== "-"; name = table.get(name)[1].toUpperCase()) {
      classes.push(name);
      const own = table
        .get(name)
        .slice(2)
        .filter((word) => !/^[*~]/.test(word));
      attributes.unshift(
        ...own.map((word) => ({ name: word.split(":")[0], type: resolve(table, word.slice(word.indexOf(":") + 1)) })),
      );
    }
    const positions = new Map(attributes.map(({ name }, i) => [name, i]));
    const words = this.#links.get(classes.find((name) => this.#links.has(name)));
    const option = (key) => positions.get(words.find((word) => word.startsWith(key))?.slice(key.length));
    const link = words && {
      owners: words.filter((word) => positions.has(word)).map((word) => positions.get(word)),
      content: option("content="),
      only: option("only="),
    };
    return { known: table !== undefined, classes: new Set(classes), attributes, positions, link };
  }
}
