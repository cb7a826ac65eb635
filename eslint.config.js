import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of src/. Each may import only from those before it. */
const pipeline = [
  ...['support', 'config', 'net'],
  ...['java', 'archive', 'kotlin', 'docs', 'maven', 'nuget', 'assembly'],
  ...['csharp', 'link', 'plan', 'emit', 'binding', 'transforms'],
  ...['project', 'jvm', 'verify', 'legacy'],
  ...['inspect', 'publish', 'bind', 'pack', 'explain', 'diff', 'doctor', 'cli'],
];

/** Any stage may import these: the contract of a binding. */
const sharedModules = ['binding/model'];

/** Functions from one model to the next. Only the ends of the pipeline touch the disk or the network. */
const pureStages = ['java', 'kotlin', 'csharp', 'link', 'plan', 'emit', 'binding', 'transforms'];
const inputOutput = String.raw`^node:(fs|child_process|https?|net)(\x2f|$)|^(\.\.\x2f)+(config|net|maven|nuget)\x2f`;

function importRules(folder, position) {
  // \x2f is a slash, which would end the pattern inside a selector.
  const later = [...pipeline.slice(position + 1).map((name) => `${name}\\x2f`), 'index\\.js$'].join('|');
  const shared = sharedModules.join('|').replaceAll('/', '\\x2f');
  const patterns = [
    {
      regex: String.raw`^(\.\.\x2f)+(?!(${shared})\.js$)(${later})`,
      message: `src/${folder} comes earlier in the pipeline; see eslint.config.js.`,
    },
    ...(pureStages.includes(folder) ? [{ regex: inputOutput, message: `src/${folder} does no input or output.` }] : []),
  ];
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        ...patterns.map(({ regex, message }) => ({ selector: `ImportExpression[source.value=/${regex}/]`, message })),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '**/bin', '**/obj'] },
  typescript.configs.strict,
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  pipeline.map(importRules),
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
