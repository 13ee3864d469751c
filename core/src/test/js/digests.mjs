// Prints the format-2 digests of a plain STEP file. It is written from the specification alone, to check IfcSeal's.
import { readFileSync } from "node:fs";
import { fromUtf8, hex } from "./bytes.mjs";
import { format2 } from "./format2.mjs";
import { idOf, readModel } from "./model.mjs";

const quoted = (id) => JSON.stringify(fromUtf8(id));

function report(file, withParts) {
  const model = readModel(readFileSync(file));
  const digests = format2(model);
  const lines = [`context ${hex(digests.context)}`, `model ${hex(digests.model)}`];
  for (const [id, { digest, hints }] of digests.objects)
    lines.push(`object ${hex(digest)} ${hex(hints)} ${quoted(id)}`);
  for (const object of withParts ? model.objects : []) {
    const parts = Object.entries(digests.parts(object)).map(([name, digest]) => `${name}=${hex(digest)}`);
    lines.push(`parts ${quoted(idOf(object))} ${parts.join(" ")}`);
  }
  return lines.join("\n");
}

const [file, ...options] = process.argv.slice(2);
if (!file || options.some((option) => option !== "--parts")) {
  console.error("usage: node digests.mjs FILE.ifc [--parts]");
  process.exitCode = 2;
} else {
  try {
    console.log(report(file, options.length > 0));
  } catch (error) {
    console.error(`${file}: ${error.message}`);
    process.exitCode = 1;
  }
}
