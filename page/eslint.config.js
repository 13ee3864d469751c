import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  {
    files: ["src/main/**"],
    languageOptions: { globals: globals.browser },
    rules: {
      // Users' text stays text: the page builds elements, and never parses markup or code.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  // A test or benchmark also holds functions that it has the browser run.
  { files: ["src/test/**", "src/benchmark/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
