package org.ifcseal.change.format;

/** The words that format 1 of the change record reserves. */
final class JsonKeys {
  static final String INSERT = "insert";
  static final String DELETE = "delete";
  static final String MODIFY = "modify";
  static final String SHARED = "shared";
  static final String COPY = "copy";
  static final String LOOSE = "loose";
  static final String STANDING = "standing";
  static final String REPLACE = "replace";
  static final String LINKS = "links";
  static final String HOLDER = "holder";
  static final String COUNT = "count";
  static final String AT = "at";
  static final String REF = "ref";
  static final String RANK = "rank";
  static final String OBJECT = "object";
  static final String ENUM = "enum";
  static final String BINARY = "binary";
  static final String LITERAL = "literal";

  /** Follows the name of a type that has another number of parameters than one. */
  static final String PARAMETERS = "()";

  private JsonKeys() {}
}
