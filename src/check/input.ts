import type { Code } from './finding';

// Findings that no check makes: there is nothing to check, or a check itself broke.

export const EMPTY_FILE: Code = {
  code: 'input.empty',
  level: 0,
  severity: 'fatal',
  title: 'Empty file',
  explanation: 'The file has no content. The export, download or copy that made it did not finish.',
};

export const NOT_STEP: Code = {
  code: 'input.not-step',
  level: 0,
  severity: 'fatal',
  title: 'Not a STEP file',
  explanation: 'Whatever its name says, the content is not an ISO 10303-21 exchange file.',
};

export const UNREADABLE: Code = {
  code: 'input.unreadable',
  level: 0,
  severity: 'fatal',
  title: 'File cannot be read',
  explanation: 'The file does not exist, may not be read, or is too large for this machine.',
};

export const CHECK_FAILED: Code = {
  code: 'input.check-failed',
  level: 0,
  severity: 'limitation',
  title: 'A check did not finish',
  explanation: 'A fault in Steplens stopped a check. What that check looks for may be in the file unreported.',
};

export const INPUT_CODES = [EMPTY_FILE, NOT_STEP, UNREADABLE, CHECK_FAILED];
