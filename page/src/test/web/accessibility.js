// Holds a page to axe-core's rules, in both colour schemes, and to the width of a phone.
import axe from "axe-core";
import { shoot } from "./browser.js";

async function seriousFindings(page) {
  const { violations } = await page.evaluate(`${axe.source}; axe.run({ resultTypes: ["violations"] })`);
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}

/** Also takes a screenshot of each look. */
export async function inspect(page, name) {
  const wide = page.viewportSize();
  await shoot(page, name);
  const findings = await seriousFindings(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 390, height: 1240 });
  await shoot(page, `${name}-phone-dark`);
  findings.push(...(await seriousFindings(page)));
  const width = await page.locator("html").evaluate((root) => root.scrollWidth);
  if (width > 390) findings.push(`On a phone, it is ${width} px wide.`);
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize(wide);
  page.faults.push(...findings.map((each) => `${name}: ${each}`));
}
