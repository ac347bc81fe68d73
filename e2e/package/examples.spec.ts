import { test } from '@playwright/test';
import fs from 'node:fs';
import { newProject } from '../support/installed';
import { BUNDLERS, expectModel, serve, watchErrors } from '../support/user-app';

const EXAMPLES = fs.readdirSync('examples').filter((name) => fs.existsSync(`examples/${name}/index.html`));

for (const example of EXAMPLES)
  for (const [bundler, build] of Object.entries(BUNDLERS))
    test(`the example ${example}, built with ${bundler} against the installed package, shows a model`, async ({
      page,
    }) => {
      const project = await newProject();
      fs.cpSync(`examples/${example}`, project, { recursive: true, filter: (file) => !file.endsWith('node_modules') });
      const site = await serve([await build(project), 'public/samples']);
      try {
        const errors = watchErrors(page);
        await page.setViewportSize({ width: 640, height: 480 });
        await page.goto(site.url);
        await expectModel(page, errors);
      } finally {
        site.close();
      }
    });
