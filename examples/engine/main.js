import { checkStep, exportPicture, headlineOf, isGrave, openStep, repairStep } from 'steplens';

const MOST_LINES = 20;

const [input, picture, heading, status, list, button, link] = ['input', 'img', 'h1', 'output', 'ul', 'button', 'a'].map(
  (tag) => document.querySelector(tag),
);
const onProgress = ({ task }) => (status.textContent = `${task}…`);
let session;

function replaceAddress(element, attribute, bytes, type) {
  URL.revokeObjectURL(element[attribute]);
  element[attribute] = URL.createObjectURL(new Blob([bytes], { type }));
  element.hidden = false;
}

// Names and messages come from the file, so they are set as text and never as HTML.
function show(report, done = []) {
  const { label, meaning } = headlineOf(report);
  heading.textContent = `${report.file}: ${label}`;
  status.textContent = meaning;
  const lines = [...done, ...report.findings.filter(isGrave).map(({ message }) => message)];
  const shown =
    lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), `${lines.length - MOST_LINES} more`] : lines;
  list.replaceChildren(...shown.map((textContent) => Object.assign(document.createElement('li'), { textContent })));
}

async function draw() {
  replaceAddress(picture, 'src', await exportPicture(session, { width: 640, height: 480 }), 'image/png');
}

async function check(source) {
  picture.hidden = link.hidden = true;
  heading.textContent = '';
  list.replaceChildren();
  session = await openStep(source, { onProgress });
  const report = await checkStep(session, { onProgress });
  show(report);
  await draw();
  button.hidden = !report.findings.some(isGrave);
}

async function repair() {
  const { report, changed, name, bytes } = await repairStep(session, { onProgress });
  show(report, changed ? report.repairs.map(({ summary }) => summary) : ['No safe repair applies.']);
  if (!changed) return;
  Object.assign(link, { download: name, textContent: `Download ${name}` });
  replaceAddress(link, 'href', bytes, 'model/step');
  await draw();
}

// A session runs one call at a time.
async function run(job) {
  input.disabled = button.hidden = true;
  await job().catch((error) => (status.textContent = error.message));
  input.disabled = false;
}

input.onchange = () => input.files[0] && run(() => check(input.files[0]));
button.onclick = () => run(repair);
run(() => check(fetch('damaged.stp')));
