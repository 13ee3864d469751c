// The logins of the demo server.
import { readFileSync } from "node:fs";

export const demo = JSON.parse(readFileSync(`${process.env.DEMO}/demo.json`));
