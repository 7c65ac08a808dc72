// For the JavaScript that tsc makes of src/. tsc itself finds unknown and unused names.

const faults = `array-callback-return consistent-return default-case-last eqeqeq for-direction
  no-async-promise-executor no-cond-assign no-constant-binary-expression no-constant-condition
  no-dupe-else-if no-empty no-eval no-fallthrough no-implied-eval no-invalid-regexp
  no-loss-of-precision no-misleading-character-class no-new-func no-promise-executor-return
  no-self-assign no-self-compare no-shadow no-sparse-arrays no-template-curly-in-string
  no-throw-literal no-unmodified-loop-condition no-unreachable no-unsafe-finally
  no-unsafe-optional-chaining no-useless-escape no-var prefer-const use-isnan valid-typeof`;

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "srcdoc"];

export default [
  {
    rules: {
      ...Object.fromEntries(faults.split(/\s+/).map((name) => [name, "error"])),
      complexity: ["error", 25],
      "no-restricted-properties": [
        "error",
        ...markup.map((property) => ({ property, message: "Users' text must stay text." })),
      ],
      "no-restricted-globals": ["error", "fetch", "XMLHttpRequest", "WebSocket", "localStorage"],
    },
  },
  // It stores the list, and only on request.
  {
    files: ["**/memory.js"],
    rules: { "no-restricted-globals": ["error", "fetch", "XMLHttpRequest", "WebSocket"] },
  },
];
