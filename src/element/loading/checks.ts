// The checks and the readers of other formats. They are a file of their own, which is fetched when first needed.
export { default } from './full-worker?worker&inline';
