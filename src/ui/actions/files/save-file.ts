/** Browsers read the address after the click has returned; a large file takes them a while. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export function saveFile(file: File): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}
