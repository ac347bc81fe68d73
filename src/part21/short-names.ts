// The standard gives each entity a short name that a file may use in place of the long one. These are the ones that
// shapes, their units and their products need.

const GEOMETRY = `CRTPNT cartesian_point  DRCTN direction  AX1PLC axis1_placement  A2PL2D axis2_placement_2d
  A2PL3D axis2_placement_3d  CTO3 cartesian_transformation_operator_3d  ELLPS ellipse  PRBL parabola  HYPRBL hyperbola
  PLYLN polyline  TRMCRV trimmed_curve  CMPCRV composite_curve  CMCRSG composite_curve_segment  BNDCRV bounded_curve
  BSPCR b_spline_curve  BSCWK b_spline_curve_with_knots  RBSC rational_b_spline_curve  BZRCRV bezier_curve
  UNFCRV uniform_curve  QSUNCR quasi_uniform_curve  SRFCRV surface_curve  SMCRV seam_curve  INTCRV intersection_curve
  OFCR3D offset_curve_3d  BNDCR boundary_curve  OTBNCR outer_boundary_curve  SRFC surface  CYLSRF cylindrical_surface
  CNCSRF conical_surface  SPHSRF spherical_surface  TRDSRF toroidal_surface  DGTRSR degenerate_toroidal_surface
  SL surface_of_linear_extrusion  SROFRV surface_of_revolution  BNDSRF bounded_surface  BSPSR b_spline_surface
  BSSWK b_spline_surface_with_knots  RBSS rational_b_spline_surface  BZRSRF bezier_surface  UNFSRF uniform_surface
  QSUNSR quasi_uniform_surface  RCTRSR rectangular_trimmed_surface  CRBNSR curve_bounded_surface  OFFSRF offset_surface`;

const TOPOLOGY = `VRTPNT vertex_point  EDGCRV edge_curve  ORNEDG oriented_edge  EDGLP edge_loop  VRTLP vertex_loop
  PLYLP poly_loop  FCBND face_bound  FCOTBN face_outer_bound  FCSRF face_surface  ADVFC advanced_face
  ORNFC oriented_face  OPNSHL open_shell  CLSSHL closed_shell  ORCLSH oriented_closed_shell  CNEDST connected_edge_set
  MNSLBR manifold_solid_brep  BRWTVD brep_with_voids  FCTBR faceted_brep  SBSM shell_based_surface_model
  EBWM edge_based_wireframe_model  GMTST geometric_set  GMCRST geometric_curve_set`;

const REPRESENTATIONS = `RPRITM representation_item  GMRPIT geometric_representation_item  RPRSNT representation
  SHPRPR shape_representation  ABSR advanced_brep_shape_representation  FBSR faceted_brep_shape_representation
  MSSR manifold_surface_shape_representation  GBSSR geometrically_bounded_surface_shape_representation
  GBWSR geometrically_bounded_wireframe_shape_representation  EBWSR edge_based_wireframe_shape_representation
  DFNRPR definitional_representation  RPRMP representation_map  MPPITM mapped_item  RPRRLT representation_relationship
  SHRPRL shape_representation_relationship  RRWT representation_relationship_with_transformation
  ITDFTR item_defined_transformation  RPRCNT representation_context  GMRPCN geometric_representation_context
  PRRPCN parametric_representation_context  GUAC global_unit_assigned_context  GC global_uncertainty_assigned_context`;

const UNITS = `NMDUNT named_unit  SUNT si_unit  CNBSUN conversion_based_unit  LNGUNT length_unit  PLANUN plane_angle_unit
  SLANUN solid_angle_unit  DMNEXP dimensional_exponents  MSWTUN measure_with_unit  LMWU length_measure_with_unit
  PAMWU plane_angle_measure_with_unit  UMWU uncertainty_measure_with_unit`;

const PRODUCTS = `APPCNT application_context  PRDCNT product_context  MCHCNT mechanical_context  PRDCT product
  PRDFCN product_definition_context  DSGCNT design_context  PRDFFR product_definition_formation
  PDFWSS product_definition_formation_with_specified_source  PRDDFN product_definition  PRDFSH product_definition_shape
  SHDFRP shape_definition_representation  NAUO next_assembly_usage_occurrence
  CDSR context_dependent_shape_representation`;

export const LONG_NAMES: ReadonlyMap<string, string> = new Map(
  [GEOMETRY, TOPOLOGY, REPRESENTATIONS, UNITS, PRODUCTS].flatMap((list) =>
    Array.from(list.matchAll(/(\w+) (\w+)/g), ([, short, long]) => [short, long.toUpperCase()] as const),
  ),
);

/** Every protocol requires an application context. Without its short name, a word such as SL is some schema's own. */
export function hasShortNames(bytes: Uint8Array): boolean {
  const sign = new TextEncoder().encode('APPCNT');
  for (let at = bytes.indexOf(sign[0]); at >= 0; at = bytes.indexOf(sign[0], at + 1)) {
    if (bytes[at + 1] === sign[1] && sign.every((byte, i) => bytes[at + i] === byte)) return true;
  }
  return false;
}
