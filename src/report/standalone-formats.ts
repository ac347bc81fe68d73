// The formats as the package exports them. The page uses ./formats, and so loads no check for the sake of `CODES`.

import { CODES } from '../check/catalogue';
import type { Code } from '../check/finding';
import { checkArguments } from './arguments';
import { REPORT_FORMATS as FORMATS } from './formats';
import type { ReportFormat } from './formats';
import type { Pictures } from './html';
import type { Report } from './report';

const standalone = (format: ReportFormat) => ({
  mediaType: FORMATS[format].mediaType,
  write(report: Report, codes: ReadonlyMap<string, Code> = CODES, pictures?: Pictures): string {
    checkArguments(`REPORT_FORMATS.${format}.write`, { report, codes });
    return FORMATS[format].write(report, codes, pictures);
  },
});

/** The writers of a report, by file extension. `REPORT_FORMATS.html.write(report)` gives the text of the file. */
export const REPORT_FORMATS = { html: standalone('html'), csv: standalone('csv'), json: standalone('json') } as const;
