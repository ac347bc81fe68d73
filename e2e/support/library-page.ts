import { expect } from '@playwright/test';
import type { TestFile } from './files';
import type { SteplensPage } from './steplens-page';

/** The Library tool of one tab. */
export class LibraryPage {
  constructor(readonly app: SteplensPage) {}

  get pane() {
    return this.app.page.getByRole('region', { name: 'Library', exact: true });
  }

  get sheet() {
    return this.pane.getByRole('dialog');
  }

  get openModel() {
    return this.pane.getByRole('region', { name: 'Open model' });
  }

  model(name: string) {
    return this.pane.getByRole('group', { name, exact: true });
  }

  field(label: string) {
    return this.sheet.getByLabel(label, { exact: true });
  }

  /** Loads the page and opens the tool. */
  async visit(): Promise<void> {
    await this.app.visit();
    await this.app.button('Library').click();
    await this.app.button('Import a file…').waitFor();
  }

  async expand(model: string): Promise<void> {
    if ((await this.model(model).getAttribute('open')) === null) await this.model(model).getByText(model).click();
  }

  /** Presses a button of the dialog, and waits for it to close. */
  async confirm(button: string): Promise<void> {
    await this.sheet.getByRole('button', { name: button, exact: true }).click();
    await expect(this.sheet).toBeHidden();
  }

  async expectOpen(version: number): Promise<void> {
    await expect(this.openModel).toContainText(`From version ${version}`);
    await this.app.expectState('idle');
  }

  /** Looks in the inspector, and comes back. */
  async expectName(name: string, instance: string): Promise<void> {
    await this.app.button('Inspect').click();
    await expect(this.app.page.getByRole('region', { name: 'Names' })).toContainText(name + instance);
    await this.app.button('Library').click();
  }

  async chooseImport(file: TestFile): Promise<void> {
    await this.app.button('Import a file…').click();
    await this.field('File').setInputFiles({ ...file, mimeType: 'model/step' });
  }

  databases(): Promise<string[]> {
    return this.app.page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));
  }

  /** Stands in for a browser that lacks something. An init script does not reach workers. */
  async inWorkers(script: () => unknown): Promise<void> {
    const { page } = this.app;
    await expect.poll(() => page.workers().length).toBeGreaterThan(0);
    await page.workers()[0].evaluate(script);
  }
}
