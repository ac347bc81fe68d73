import { readJob } from './read-job';
import { serve } from './serve';

serve({ read: readJob });
