import { readIges } from '../../formats/iges/reader';
import { readVdafs } from '../../formats/vdafs/reader';
import { checkJob } from './check-job';
import { readJob } from './read-job';
import { serve } from './serve';

serve({ read: (job) => readJob(job, { readers: { IGES: readIges, 'VDA-FS': readVdafs } }), check: checkJob });
