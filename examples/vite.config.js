import { fileURLToPath } from 'node:url';

// Only puts the sample files beside the page. Steplens itself needs no configuration.
export default { publicDir: fileURLToPath(new URL('../public/samples', import.meta.url)) };
