import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import globals from 'globals';

export default [
  js.configs.recommended,
  lit['flat/recommended'],
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-console': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // Users' names must stay text, and the Content-Security-Policy forbids style attributes.
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[property.name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]',
          message: 'Use a Lit template.',
        },
        { selector: 'ImportDeclaration[source.value=/unsafe-/]', message: 'Use a Lit template.' },
        { selector: 'TemplateElement[value.raw=/\\sstyle=/]', message: 'Use a class, or bind .style.' },
      ],
    },
  },
];
