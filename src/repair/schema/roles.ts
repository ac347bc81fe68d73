// What an instance is for, told by the supertypes that the integrated resources of ISO 10303 give every protocol.
// A schema says what is allowed, but not what a designer would miss.

/** It says how things are shown, and nothing of what they are. */
export const PRESENTATION =
  /STYLE|COLOUR|FONT|MARKER|(^|_)PRESENTATION_|^DRAUGHTING_(MODEL|CALLOUT)$|^CAMERA_|^PLANAR_EXTENT$|^TEXT_LITERAL$/;

/** Curves, surfaces, topology and bodies. */
export const SHAPE_ITEM =
  /^((GEOMETRIC|TOPOLOGICAL)_REPRESENTATION_ITEM|MAPPED_ITEM|COMPOSITE_CURVE_SEGMENT|SURFACE_PATCH)$/;

/** It is a shape even if nothing refers to it. */
export const BODY = /^(SOLID_MODEL|SHELL_BASED_SURFACE_MODEL|FACE_BASED_SURFACE_MODEL|TESSELLATED_(SOLID|SHELL))$/;

/** It gathers, sizes or places shapes. */
export const STRUCTURE =
  /^(SHAPE_REPRESENTATION|GLOBAL_UNIT_ASSIGNED_CONTEXT|ASSEMBLY_COMPONENT_USAGE|CONTEXT_DEPENDENT_SHAPE_REPRESENTATION|REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT|DOCUMENT_FILE)$/;

/** A requirement on the part, which means something else once a piece of it is gone. */
export const REQUIREMENT =
  /TOLERANCE|^DATUM|^GENERAL_DATUM_REFERENCE$|^DIMENSIONAL_(SIZE|LOCATION|CHARACTERISTIC_REPRESENTATION)$/;
