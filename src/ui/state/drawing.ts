import { Drawing } from '../../view/drawing/drawing';

export const drawing = new Drawing();
