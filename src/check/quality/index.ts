import { CREASED_SURFACE_CHECK } from './angles/creased-surface';
import { KINKED_CURVE_CHECK } from './angles/kinked-curve';
import { KNIFE_EDGE_CHECK } from './angles/knife-edge';
import { SHARP_CORNER_CHECK } from './angles/sharp-corner';
import { TANGENT_BREAK_CHECK } from './angles/tangent-break';
import { DUPLICATE_BODY_CHECK } from './duplicates/duplicate-body';
import { DUPLICATE_FACE_CHECK } from './duplicates/duplicate-face';
import { FACE_CROSSING_CHECK } from './intersections/crossing-faces';
import { LOOP_CROSSING_CHECK } from './intersections/crossing-loops';
import { NARROW_FACE_CHECK } from './small/narrow-face';
import { NARROW_SOLID_CHECK } from './small/narrow-solid';
import { TINY_EDGE_CHECK } from './small/tiny-edge';
import { TINY_FACE_CHECK } from './small/tiny-face';
import { TINY_SOLID_CHECK } from './small/tiny-solid';
import { CLOSE_KNOTS_CHECK } from './splines/close-knots';
import { HIGH_DEGREE_CHECK } from './splines/high-degree';
import { MANY_PIECES_CHECK } from './splines/many-pieces';
import { COLLAPSED_SIDE_CHECK } from './splines/nearly-collapsed-side';
import { NEEDLESS_DEGREE_CHECK } from './splines/needless-degree';
import { SHORT_PIECE_CHECK } from './splines/short-piece';
import { CURVE_TRANSITION_CHECK } from './transitions/curve-transition';
import { SURFACE_TRANSITION_CHECK } from './transitions/surface-transition';

export const QUALITY_CHECKS = [
  LOOP_CROSSING_CHECK,
  FACE_CROSSING_CHECK,
  NARROW_FACE_CHECK,
  NARROW_SOLID_CHECK,
  TINY_EDGE_CHECK,
  TINY_FACE_CHECK,
  TINY_SOLID_CHECK,
  CREASED_SURFACE_CHECK,
  KINKED_CURVE_CHECK,
  KNIFE_EDGE_CHECK,
  SHARP_CORNER_CHECK,
  TANGENT_BREAK_CHECK,
  DUPLICATE_BODY_CHECK,
  DUPLICATE_FACE_CHECK,
  CLOSE_KNOTS_CHECK,
  HIGH_DEGREE_CHECK,
  MANY_PIECES_CHECK,
  COLLAPSED_SIDE_CHECK,
  NEEDLESS_DEGREE_CHECK,
  SHORT_PIECE_CHECK,
  CURVE_TRANSITION_CHECK,
  SURFACE_TRANSITION_CHECK,
];
