import 'steplens/element';

const viewer = document.querySelector('steplens-viewer');
const input = document.querySelector('input');
const output = document.querySelector('output');

input.addEventListener('change', () => input.files.length > 0 && viewer.open(input.files));

viewer.addEventListener('check', ({ detail: report }) => (output.value = `${report.file} is ${report.verdict}.`));

viewer.addEventListener('pick', ({ detail: picked }) => {
  output.value = picked ? `Picked at ${picked.point.map((value) => value.toFixed(1)).join(', ')} mm.` : '';
});
