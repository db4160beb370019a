/** The annotations that declare codec families, and the definitions of codes. */
module dev.bitloom.model {
  requires static org.jspecify;

  exports dev.bitloom;
  exports dev.bitloom.fields;
  exports dev.bitloom.model;
}
